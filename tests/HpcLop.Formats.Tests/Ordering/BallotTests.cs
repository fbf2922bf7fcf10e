namespace HpcLop.Formats.Tests;

public sealed class BallotTests
{
    [Theory]
    [InlineData(
        "# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|# ALTERNATIVE NAME 3: C|2: 1,2,3|"
        + "1: 2,{1,3}|1: 2,3")]
    [InlineData("3|1,A|2,B|3,C|4,4,3|2,1,2,3|1,2,{1,3}|1,2,3")]
    [InlineData("3;;;|1;A;;|2;B;;|3;C;;|4;4;3;|2;1;2;3|1;2;{1;3}|1;2;3;")]
    [InlineData("A > B > C|A>B>C|B > A = C|B > C")]
    [InlineData("Our vote|2: A > B > C|1: B > A ~ C|1: B > C")]
    [InlineData("2: A, B, C|1: B, {A, C}|1: B, C")]
    [InlineData("A,B,C|A,B,C|B,A=C|B,C")]
    [InlineData("count,1st,2nd,3rd|2,A,B,C|1,B,A=C,|1,B,C,")]
    [InlineData("voter,first,second,third|v1,A,B,C|v2,A,B,C|v3,B,A=C,|v4,B,C,")]
    [InlineData("A B C|A B C|B A=C|B C")]
    [InlineData("voter,A,B,C|v1,1,2,3|v2,1,2,3|v3,2,1,2|v4,,1,2|v5,,,1")]
    public void CountsStrictPreferences(string text) =>
        Assert.Equal("A,B,C: 0 2 2/1 0 4/0 0 0", Sample.Read(text).Show());

    [Theory]
    [InlineData(
        "# NUMBER EDGES: 2|# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|"
        + "# ALTERNATIVE NAME 3: C|1,2,0.5|3,1,2",
        "A,B,C: 0 0.5 0/0 0 0/2 0 0")]
    [InlineData("3,2|1,A|2,B|3,C|0,1,0.5|2,0,2", "A,B,C: 0 0.5 0/0 0 0/2 0 0")]
    [InlineData("2,1,3|2,3,1|1,2,3|2,1,3|3,2,1", "1,2,3: 0 1 3/4 0 4/2 1 0")]
    public void ReadsGraphsAndNumbers(string text, string expected) =>
        Assert.Equal(expected, Sample.Read(text).Show());

    [Theory]
    [InlineData(
        "# NUMBER VOTERS: 5|# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|"
        + "# ALTERNATIVE NAME 3: C|2: 1,2,3",
        "truncated")]
    [InlineData(
        "# DATA TYPE: soc|# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|"
        + "# ALTERNATIVE NAME 3: C|2: 1,2",
        "line 6")]
    [InlineData(
        "# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|# ALTERNATIVE NAME 3: C|1: 1,4",
        "'4' is not one of the 3")]
    [InlineData(
        "# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|# ALTERNATIVE NAME 3: C|1: 1,2,1",
        "'A' is repeated")]
    [InlineData(
        "# NUMBER ALTERNATIVES: 3|# ALTERNATIVE NAME 1: A|# ALTERNATIVE NAME 2: B|# ALTERNATIVE NAME 3: C|1: {1,2",
        "brace")]
    [InlineData("# NUMBER ALTERNATIVES: 1000000000|1: 1", "limit")]
    public void NamesTheCauseOfARefusal(string text, string cause) =>
        Assert.Contains(cause, Sample.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void UnrankedItemsCanCountAsLast()
    {
        Assert.Equal(
            "A,B,C: 0 1 2/0 0 2/0 0 0",
            Sample.Read("A > B|A = B > C", new() { UnrankedLast = true }).Show());
        Assert.True(Sample.Read("A > B").IsBallots);
    }
}
