using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using HpcLop.Formats;

namespace HpcLop.Cli.Tests;

public sealed class DenseQuboCommandTests : CommandTest
{
    private const int Count = 270;

    private static readonly string[] Search = ["--minimize", "--seed", "1", "--threads", "1", "--iterations", "2000", "--json"];
    private static readonly long[] Cells = [.. SeededMatrix.Create(Count, 1).Cast<long>()];

    [Theory]
    [InlineData("--method", "xqx")]
    [InlineData("--method", "bifurcation")]
    [InlineData("--spin", "--fix=2=1")]
    public void NumPyAndTextAndAListGiveOneResult(params string[] options)
    {
        string list = Write("q.coo", string.Concat(Cells.Select((cell, at) => $"{at / Count} {at % Count} {cell}\n")));
        string[] files =
            [Npy("i8", Cells), Npy("i1", [.. Cells.Select(cell => (sbyte)cell)]), Text(Cells.Select(cell => $"{cell}"))];
        string[] fromZero = [.. options.Select(option => option.Replace("=2=", "=1=", StringComparison.Ordinal))];

        JsonElement listed = Solve(list, fromZero);
        Assert.All(files, file => Assert.Equal($"{listed.GetProperty("x")}", $"{Solve(file, options).GetProperty("x")}"));
        Assert.All(files, file => Assert.Equal($"{listed.GetProperty("value")}", $"{Solve(file, options).GetProperty("value")}"));
    }

    [Theory]
    [InlineData("300")]
    [InlineData("0.25")]
    [InlineData("0.12345678901234568")]
    [InlineData("9007199254740993")]
    [InlineData("1.00000000000000000000001")]
    public void ALateNumberOfAWiderKindLosesNothing(string last)
    {
        string file = Text([.. Cells[..^2].Select(cell => $"{cell}"), last, "0"]);
        Qubo problem = QuboFile.Read(file, new QuboReadOptions { Sense = Sense.Minimize }).Problem;
        decimal expected = Cells[..^2].Sum() + decimal.Parse(last, CultureInfo.InvariantCulture);
        decimal error = Math.Abs(problem.Score([.. Enumerable.Repeat(1, Count)]) - expected);
        Assert.InRange(error, 0, problem.IsRounded ? 1e-15m : 0);
    }

    [Fact]
    public void ADamagedFileIsRefusedByName()
    {
        string nan = Npy("f4", [.. Cells.Select((cell, at) => at == Count + 2 ? float.NaN : cell)]);
        string cut = Npy("i8", Cells[..^1]);

        Assert.Contains($"{nan}: the entry at [1, 2] of the matrix is NaN", Run("qubo", nan, "--minimize").Error);
        Assert.Contains("this .npy file is truncated", Run("qubo", cut, "--minimize").Error);
        Assert.Contains("--minimize or --maximize", Run("qubo", nan).Error);
        Assert.Contains("read as the format dense", Run("qubo", nan, "--format", "maxcut").Error);
    }

    [Fact]
    public void SamplesAreListedAndScored()
    {
        string file = Npy("i8", Cells);
        JsonElement result = Solve(file, "--samples", "3");
        JsonElement[] samples = [.. result.GetProperty("samples").EnumerateArray()];

        Assert.Equal(3, samples.Length);
        Assert.Equal(result.GetProperty("value").GetInt64(), samples.Min(sample => sample.GetProperty("value").GetInt64()));
        Assert.All(samples, sample =>
        {
            int[] x = [.. sample.GetProperty("x").EnumerateArray().Select(bit => bit.GetInt32())];
            Assert.Equal(
                Cells.Select((cell, at) => cell * x[at / Count] * x[at % Count]).Sum(), sample.GetProperty("value").GetInt64());
        });
        Assert.Contains("The values of 3 samples", Run(["qubo", file, .. Search[..^1], "--samples", "3"]).Succeeded().Output);
    }

    private static JsonElement Solve(string file, params string[] options) =>
        JsonElement.Parse(Run(["qubo", file, .. Search, .. options]).Succeeded().Output);

    private string Text(IEnumerable<string> cells) =>
        Write("q.txt", string.Join('\n', cells.Chunk(Count).Select(row => string.Join(' ', row))));

    private string Npy<T>(string type, T[] cells)
        where T : unmanaged
    {
        File.WriteAllBytes(PathOf($"{type}.npy"), [.. NpyHeader.Format(Count, type), .. MemoryMarshal.AsBytes(cells.AsSpan())]);
        return PathOf($"{type}.npy");
    }
}
