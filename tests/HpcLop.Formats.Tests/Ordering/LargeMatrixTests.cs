using System.Globalization;
using System.Text;

namespace HpcLop.Formats.Tests;

/// <summary>NumPy's files, and text that is long enough to be parsed on all cores.</summary>
public sealed class LargeMatrixTests : IDisposable
{
    private const int Count = 150;

    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData("|i1", -1)]
    [InlineData("|u1", 2)]
    [InlineData("<i2", -300)]
    [InlineData(">u2", 600)]
    [InlineData("<i4", 1)]
    [InlineData("<u4", 40_000_000)]
    [InlineData(">i8", -1e11)]
    [InlineData("<u8", 7)]
    [InlineData("<f2", 0.5)]
    [InlineData("<f4", 0.25)]
    [InlineData(">f8", -0.125)]
    public void ReadsEveryTypeInEitherAxisOrder(string type, double unit)
    {
        foreach (bool isByColumn in (bool[])[false, true])
        {
            LinearOrdering problem = Read(Npy(type, isByColumn, (row, column) => unit * Weight(row, column)));

            AssertWeights(problem, (row, column) => (decimal)unit * Weight(row, column));
        }
    }

    [Fact]
    public void ANumberThatIsNotFiniteIsRefusedByItsPlace() =>
        Assert.Contains("[3, 140]", Refusal(Npy("<f4", true, (row, column) => (row, column) == (3, 140) ? double.NaN : 1)));

    [Theory]
    [InlineData("(150, 150)", "(150, 149)", "square")]
    [InlineData("(150, 150)", "(151, 151)", "truncated")]
    [InlineData("(150, 150)", "(149, 149)", "damaged")]
    [InlineData("(150, 150), ", "(9999999,9999999)", "limit")]
    [InlineData("<i4", "<c8", "type")]
    [InlineData("descr", "dXscr", "damaged")]
    public void ADamagedHeaderIsRefusedByName(string sound, string damaged, string cause)
    {
        string file = Encoding.Latin1.GetString(Npy("<i4", false, (_, _) => 1)).Replace(sound, damaged, StringComparison.Ordinal);

        Assert.Contains(cause, Refusal(Encoding.Latin1.GetBytes(file)));
    }

    [Fact]
    public void AFileThatIsCutShortAnywhereIsRefused()
    {
        byte[] whole = Npy("<i2", false, (_, _) => 1);

        Assert.All((int[])[6, 7, 9, 40, 128, whole.Length - 1], length => Assert.Contains("truncated", Refusal(whole[..length])));
    }

    [Fact]
    public void WhatIsWrittenReadsBack()
    {
        using MemoryStream stream = new();
        NpyWriter.Write(LinearOrdering.FromFunction(Count, (row, column) => 1000 * Weight(row, column)), stream);

        AssertWeights(Read(stream.ToArray()), (row, column) => 1000 * Weight(row, column));
    }

    /// <summary>The odd cell comes late, when the others are stored already.</summary>
    [Theory]
    [InlineData("7")]
    [InlineData("-70000")]
    [InlineData("123456789012")]
    [InlineData("0.125")]
    [InlineData("2e3")]
    [InlineData("+5")]
    public void LongTextIsWidenedOrRescaledForALateCell(string cell)
    {
        decimal odd = decimal.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture);

        AssertWeights(Read(LongText(cell)), (row, column) => (row, column) == (1190, 3) ? odd : Weight(row, column));
    }

    [Fact]
    public void AFaultInLongTextNamesItsLine() => Assert.Contains("line 1192: '1x'", Refusal(LongText("1x")));

    public void Dispose() => folder.Dispose();

    private static int Weight(int row, int column) => ((row * 31) + (column * 17)) % 101;

    private static void AssertWeights(LinearOrdering problem, Func<int, int, decimal> expected) => Assert.DoesNotContain(
        Enumerable.Range(0, problem.Count * problem.Count).Select(cell => Math.DivRem(cell, problem.Count)),
        at => problem[at.Quotient, at.Remainder] != (at.Quotient == at.Remainder ? 0 : expected(at.Quotient, at.Remainder)));

    private static byte[] LongText(string odd) =>
        Encoding.ASCII.GetBytes("1200\n" + string.Join('\n', Enumerable.Range(0, 1200).Select(
        row => string.Join(
            ' ', Enumerable.Range(0, 1200).Select(column => (row, column) == (1190, 3) ? odd : $"{Weight(row, column)}")))));

    private static byte[] Npy(string type, bool isByColumn, Func<int, int, double> weight)
    {
        string header =
            $"{{'descr': '{type}', 'fortran_order': {isByColumn}, 'shape': ({Count}, {Count}), }}".PadRight(117) + "\n";
        List<byte> file = [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header)];
        for (int cell = 0; cell < Count * Count; cell++)
        {
            double value = isByColumn ? weight(cell % Count, cell / Count) : weight(cell / Count, cell % Count);
            byte[] bytes = type[1..] switch
            {
                "f2" => BitConverter.GetBytes((Half)value),
                "f4" => BitConverter.GetBytes((float)value),
                "f8" => BitConverter.GetBytes(value),
                _ => BitConverter.GetBytes((long)value)[..(type[2] - '0')],
            };
            file.AddRange(type[0] == '>' ? Enumerable.Reverse(bytes) : bytes);
        }

        return [.. file];
    }

    private LinearOrdering Read(byte[] bytes)
    {
        string path = folder.PathOf($"matrix{Directory.GetFiles(folder.Root).Length}");
        File.WriteAllBytes(path, bytes);
        return OrderingFile.Read(path).Problem;
    }

    private string Refusal(byte[] bytes)
    {
        string message = Assert.Throws<InputException>(() => Read(bytes)).Message;
        Assert.StartsWith(folder.Root, message);
        return message;
    }
}
