using System.Globalization;
using HpcLop.Formats.Programs;

namespace HpcLop.Formats.Tests.Programs;

/// <summary>Programs as modelling tools write them: through doubles, and with variables that only the rows pin down.</summary>
public sealed class ToolsProgramTests
{
    [Theory]
    [InlineData("0.10000000000000001", "0.1")]
    [InlineData("0.30000000000000004", "0.3")]
    [InlineData("-2.999999999999999556", "-3")]
    [InlineData("0.09999999999999432", "0.1")]
    [InlineData("1234.5678899999999", "1234.56789")]
    [InlineData("0.333333333333", "1/3")]
    [InlineData("-0.16666666666666666", "-0.5/3")]
    [InlineData("0.47619047619", "10/21")]
    [InlineData("0.000999000999000999", "1/1001")]
    [InlineData("0.3333333333", "0.3333333333")]
    [InlineData("1234567890.12", "1234567890.12")]
    [InlineData("1000000000000.001", "1000000000000.001")]
    [InlineData("1000000000001", "1000000000001")]
    [InlineData("0.707106781187", "")]
    public void ALongNumberIsWhatItStoodFor(string written, string meant) => Assert.Equal(
        meant,
        Doubles.Recover(decimal.Parse(written, CultureInfo.InvariantCulture)) is (decimal above, long below)
            ? above.ToString(CultureInfo.InvariantCulture) + (below == 1 ? "" : $"/{below}")
            : "");

    [SeededProperty(MaxTest = 200)]
    public void ANumberKeepsEveryDigit(int seed)
    {
        Random random = new(seed);
        double number = Math.Round(random.NextDouble() - 0.5, random.Next(16)) * Math.Pow(10, random.Next(-6, 16));
        string text = number.ToString(random.GetItems(["G17", "e12", "E18", "R", "F3"], 1)[0], CultureInfo.InvariantCulture);
        using LineReader lines = new(InputSource.Open(ProgramText.Stream(text), "number"));
        Assert.Equal(decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture), ProgramNumber.Parse(text, lines));
    }

    [SeededProperty(MaxTest = 40)]
    public void ProgramsWrittenFromDoublesGiveTheirExactTwinsOptima(int seed)
    {
        const int Unit = 2 * 3 * 5 * 7 * 10;
        Random random = new(seed);
        int[] Draw() => [.. random.GetItems([1, 3, 6, 7, 10, 21, 100], 6).Select(below => random.Next(-20, 60) * Unit / below)];
        int[] point = random.GetItems([0, 1], 6);
        (int[] costs, int[] equal, int[] most) = (Draw(), Draw(), Draw());
        int best = Points(6).Where(x => Dot(equal, x) == Dot(equal, point) && Dot(most, x) <= Dot(most, point))
            .Max(x => Dot(costs, x));
        foreach (string format in (string[])["G17", "G12", "G15", "E12", "R"])
        {
            string Number(int whole) => (whole / (double)Unit).ToString(format, CultureInfo.InvariantCulture);
            string Sum(int[] row) => string.Concat(row.Select((whole, index) => $" + {Number(whole)} x{index}"));
            ProgramResult result = Solve($"max|{Sum(costs)}|st|{Sum(equal)} = {Number(Dot(equal, point))}|"
                + $"{Sum(most)} <= {Number(Dot(most, point))}|bin|x0 x1 x2 x3 x4 x5|end", out List<string> warnings);
            Assert.Equal((SolveStatus.Optimal, decimal.Round((decimal)best / Unit, 15)), (result.Status, result.Value));
            Assert.Empty(warnings);
        }
    }

    [Theory]
    [InlineData("max|a + b|st|0.707106781187 a + 0.707106781187 b = 1.41421356237|bin|a b", 2)]
    [InlineData("max|a + b|st|1234567890.12 a + 1234567890.12 b <= 2469135780.23|bin|a b", 1)]
    [InlineData("max|a|st|0.333333333333 a + 10 <= 10.3333333333|bin|a", 1)]
    [InlineData("max|n|bounds|n <= 2.9999999999999996|gen|n", 3)]
    [InlineData("max|3 a + 9 one|st|one = 1|bin|a", 12)]
    [InlineData("max|3 a + 2 k|st|2 k = 5|a + k <= 3|bin|a", 5)]
    [InlineData("max|a + k|st|k >= 4|k <= 4|bin|a", 5)]
    [InlineData("max|a + 3 k|st|3 k = 1|bin|a", 2)]
    [InlineData("max|a + 2 k|bounds|k = 0.5|bin|a", 2)]
    [InlineData("max|2 a + 3 b + 4 c|st|a + b + c + 0.5 r = 2.5|bounds|r <= 3|bin|a b c", 7)]
    [InlineData("max|a + b|st|0.333333333333 a + b - r = 0|bounds|r <= 0.333333333333|bin|a b", 1)]
    [InlineData("min|a + b|st|a + b + r - s >= 3|bounds|r <= 1.5|bin|a b", 2)]
    [InlineData("min|z|st|2 z - 3 a + 5 b = 1|z + a >= 0|bounds|z free|bin|a b", -0.5)]
    [InlineData("max|n|st|n - 2 m <= 0|3 m + a <= 10|gen|n m|bin|a", 6)]
    [InlineData("min|n|st|n + 7 a = 2|bounds|n free|gen|n|bin|a", -5)]
    [InlineData("max|n|st|0.1 n <= 0.3|bounds|n <= 1e12|gen|n", 3)]
    public void GivesTheOptimumAndExportsIt(string model, double optimum)
    {
        ProgramResult result = Solve($"{model}|end", out _);
        Assert.Equal((SolveStatus.Optimal, (decimal)optimum), (result.Status, result.Value));
        BinaryProgram program = Read($"{model}|end").Problem;
        Assert.Equal(result.Value, Solve(ProgramText.Written(text => ProgramFile.WriteLp(program, text)), out _).Value, 12);
        Assert.Equal(result.Value, Solve(ProgramText.Written(text => ProgramFile.WriteMps(program, text)), out _).Value, 12);
    }

    [Theory]
    [InlineData("max|a|st|k = 2|bounds|k <= 1|bin|a|end")]
    [InlineData("max|a|st|a + n <= -1|gen|n|bin|a|end")]
    [InlineData("max|a|st|a + r = 0.5|bounds|r <= 0.25|bin|a|end")]
    public void WhatTheRowsPinDownMayBeInfeasible(string model) =>
        Assert.Equal(SolveStatus.Infeasible, Solve(model, out _).Status);

    [Theory]
    [InlineData("max|a + r|st|a + r <= 1.5|bin|a|end", "'r' is continuous")]
    [InlineData("max|a|st|a + r <= 1.5|a - r <= 0.5|bin|a|end", "'r' is continuous")]
    [InlineData("min|n|st|n - m >= 0|gen|n m|end", "no row bounds it")]
    public void RefusesWhatTheRowsLeaveOpen(string model, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(model)).Message);

    [Theory]
    [InlineData("max|a + b + c|st|share: 0.333333 a + 0.333333 b + 0.333333 c = 1|bin|a b c|end", "value 3 ")]
    [InlineData("max|a + b + c|st|share: 0.3333334 a + 0.3333334 b + 0.3333334 c <= 1|bin|a b c|end", "value 3 ")]
    [InlineData("max|a + b - c|st|share: 0.3333334 a + 0.3333334 b + 0.3333334 c <= 1|bin|a b c|end", null)]
    [InlineData("max|a + b + c|st|share: 0.33334 a + 0.33334 b + 0.33334 c <= 1|bin|a b c|end", null)]
    public void WarnsOnlyWhereTheUsualToleranceChangesTheAnswer(string model, string? warning)
    {
        Solve(model, out List<string> warnings);
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, given => Assert.Matches($"{warning}.*row share", given));
    }

    [Fact]
    public void SaysSoAndShowsARowInItsOwnUnits()
    {
        ProgramInput read = Read("max|a|st|r: 0.333333333333 a + 0.666666666667 b <= 0.5|bin|a b|end");
        Assert.Contains("0.333333333333 as 1/3", read.Summary);
        Assert.Equal("r: 1, but must be at most 0.5", Assert.Single(read.Problem.Check([1, 1])).ToString());
    }

    [Theory]
    [InlineData("1", 54)]
    [InlineData("0.333333333333", 18)]
    public void AStoredRecastsBoundIsWithinTheObjectivesRange(string cost, int most)
    {
        BinaryProgram program = Read($"max|{cost} a + {cost} b + {cost} c|st|9001 a + 70001 b + 333 c <= 500000|"
            + "bounds|a <= 18|b <= 18|c <= 18|gen|a b c|end").Problem;
        ProgramResult result =
            Solver.Solve(program, new() { Storage = QStorage.Packed, Iterations = 200, Threads = 1, Seed = 1 });
        Assert.InRange(result.Bound!.Value, result.Value, most);
    }

    private static ProgramInput Read(string text) => ProgramFile.Read(ProgramText.Stream(text.Replace('|', '\n')), "model");

    private static ProgramResult Solve(string text, out List<string> warnings)
    {
        warnings = [];
        return Solver.Solve(Read(text).Problem, new() { Threads = 1, Seed = 1, OnWarning = warnings.Add });
    }

    private static int Dot(int[] row, int[] x) => row.Zip(x, (coefficient, value) => coefficient * value).Sum();

    private static IEnumerable<int[]> Points(int count) =>
        Enumerable.Range(0, 1 << count).Select(bits => Enumerable.Range(0, count).Select(bit => (bits >> bit) & 1).ToArray());
}
