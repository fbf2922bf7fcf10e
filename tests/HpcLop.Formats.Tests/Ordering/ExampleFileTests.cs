namespace HpcLop.Formats.Tests;

public sealed class ExampleFileTests
{
    [Theory]
    [InlineData("economy.csv", "6 items from C4:H9; left out 4 columns and 4 rows")]
    [InlineData("vote.txt",
        "5 items from 45 ballots (one ranking a line); unranked items are not compared (see --unranked last)")]
    [InlineData("league.csv",
        "6 items from 15 comparisons ('Home' against 'Away', score in 'Score'); left out 2 draws; left out column 'Round'")]
    public void IsReadAsTheManualSays(string file, string summary)
    {
        Assert.Equal(summary, OrderingFile.Read(Repository.Example(file)).Summary);
        Assert.Contains(
            summary, File.ReadAllText(Path.Combine(Repository.Root, "docs", "examples.md")), StringComparison.Ordinal);
    }
}
