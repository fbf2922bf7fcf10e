namespace HpcLop.Formats.Tests;

public sealed class WorkbookTests
{
    private const string Flows = "Title||,A,B,C,Total|A,0,5,3,8|B,2,0,7,9|C,4,1,0,5";
    private const string Expected = "A,B,C: 0 5 3/2 0 7/4 1 0";

    [Fact]
    public void FindsTheTableAmongNotesAndCoefficients()
    {
        const string Coefficients = ",A,B,C|A,0,0.5,0.3|B,0.2,0,0.7|C,0.4,0.1,0";
        OrderingInput input = Sample.Read(Sample.Xlsx("Contents|1,Flows|2,Shares", Coefficients, Flows));
        Assert.Equal(Expected, input.Show());
        Assert.Contains("of sheet 'S2'", input.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void ListsSeveralTablesWithTheOptionThatPicksEach()
    {
        byte[] book = Sample.Xlsx(",A,B|A,0,1|B,2,0", Flows);
        Assert.Contains("--sheet S2 --range B4:D6", Sample.Refusal(book), StringComparison.Ordinal);
        Assert.Equal(Expected, Sample.Read(book, new() { Sheet = "S2", Range = "B4:D6" }).Show());
        Assert.Equal(Expected, Sample.Read(book, new() { Sheet = "2" }).Show());
        Assert.Contains("'S1', 'S2'", Sample.Refusal(book, new() { Sheet = "other" }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#REF!", "in cell C2, '#REF!'")]
    [InlineData("=1+1", "formula without a saved value")]
    public void RefusesACellThatOnlyLooksBlank(string cell, string cause) =>
        Assert.Contains(cause, Sample.Refusal(Sample.Xlsx($",A,B|A,0,{cell}|B,2,0")), StringComparison.Ordinal);

    [Fact]
    public void ReadsAListAndBinaryFractions()
    {
        Assert.Equal("A,B: 0 0.3/0 0", Sample.Read(Sample.Xlsx("from,to,weight|A,B,0.30000000000000004")).Show());
    }

    [Theory]
    [InlineData("@XFD1048576 note")]
    [InlineData("@XFD3 7,@XFD4 8")]
    [InlineData("@A1048576 7")]
    public void MemoryFollowsTheCells(string strays)
    {
        byte[] book = Sample.Xlsx($"{Flows}|{strays}");
        long before = GC.GetAllocatedBytesForCurrentThread();
        OrderingInput input = Sample.Read(book);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        Assert.Equal(Expected, input.Show());
        Assert.Contains("far from the table", input.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void RefusesScoresThatBecameTimesOfDay() => Assert.Contains(
        "times of day", Sample.Refusal(Sample.Xlsx("Team 1,FT,Team 2|A,0.084h,B|B,0.125h,C")), StringComparison.Ordinal);

    [Fact]
    public void ReadsTheOlderBinaryFormat()
    {
        // BIFF2 records: the start of a sheet, its size, a number for each cell, and the end.
        static byte[] Number(byte row, byte column, double value) =>
            [3, 0, 15, 0, row, 0, column, 0, 0, 0, 0, .. BitConverter.GetBytes(value)];
        byte[] start = [9, 0, 4, 0, 2, 0, 0x10, 0, 0, 0, 8, 0, 0, 0, 2, 0, 0, 0, 2, 0];
        byte[] book = [.. start, .. Number(0, 0, 0), .. Number(0, 1, 1.5), .. Number(1, 0, 2), .. Number(1, 1, 0), 10, 0, 0, 0];
        Assert.Equal("0 1.5/2 0", Sample.Read(book).Rows());
    }
}
