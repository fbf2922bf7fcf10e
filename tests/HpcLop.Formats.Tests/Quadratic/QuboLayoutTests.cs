using System.Text.RegularExpressions;
using static HpcLop.Formats.Tests.Quadratic.QuboText;

namespace HpcLop.Formats.Tests.Quadratic;

/// <summary>QUBOs and graphs as other tools and people save them.</summary>
public sealed partial class QuboLayoutTests
{
    // The values of the matrix 1.5 0 2 / 0 -3 0 / 0 4 5.
    private const string Values = "0 1.5 -3 -1.5 5 8.5 6 9.5";
    private const string PathCut = "0 2 5 3 3 5 2 0";

    [Theory]
    [InlineData(",a,b,c|a,1.5,0,2|b,0,-3,0|c,0,4,5", "a b c")]
    [InlineData("My model||Q;c;a;b|a;2;1,5;|b;;;-3|c;5;;4", "a b c")]
    [InlineData("\"a\",\"b\",\"c\"|\"a\",1.5,0,2|\"b\",0,-3,0|\"c\",0,4,5", "a b c")]
    [InlineData("a,b,c|1.5,0,2|0,-3,0|0,4,5", "a b c")]
    [InlineData("a 1.5 0 2|b 0 -3 0|c 0 4 5", "a b c")]
    [InlineData(",0,1,2|0,1.5,0,2|1,0,-3,0|2,0,4,5", "0 1 2")]
    [InlineData("0,1,2|1.5,0,2|0,-3,0|0,4,5", "0 1 2")]
    [InlineData("    0  1  2|0 1.5  0  2|1 0 -3 0|2 0 4 5", "0 1 2")]
    [InlineData("1.5,,2|,-3,|,4,5", "")]
    [InlineData("1.5\t\t2|\t-3\t|\t4\t5", "")]
    [InlineData("1,5 0 2|0 -3 0|0 4 5", "")]
    [InlineData("\"1,5\",0,2|0,-3,0|0,4,5", "")]
    [InlineData("0;0;1,5|1;1;-3|2;2;5|0;2;2|2;1;4", "0 1 2")]
    [InlineData("value,i,j|1.5,0,0|-3,1,1|5,2,2|2,0,2|4,2,1", "0 1 2")]
    [InlineData(",row,col,data|0,0,0,1.5|1,1,1,-3|2,2,2,5|3,0,2,2|4,2,1,4", "0 1 2")]
    [InlineData("# format: mqlib|3;5;|1;1;1,5|2;2;-3|3;3;5|1;3;1|2;3;2", "")]
    public void ReadsTables(string text, string names)
    {
        QuboInput read = Read(text, null, Sense.Minimize);
        Assert.Equal((Values, names), (Show(read), string.Join(' ', read.Names ?? [])));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void ARowThatSumsOthersIsAVariable() =>
        Assert.Equal(3, Read(",a,b,c|a,1,2,3|b,2,4,6|c,3,6,9", null, Sense.Minimize).Problem.Count);

    [Fact]
    public void ReadsAWorkbook()
    {
        byte[] book = Sample.Xlsx("notes", "|,,a,b,c|,a,1.5,,2|,b,,-3|,c,,4,5");
        QuboInput Sheet(string? sheet) =>
            QuboFile.Read(new MemoryStream(book), "q", new() { Sense = Sense.Minimize, Sheet = sheet });
        Assert.Contains("--sheet S2", Assert.Throws<InputException>(() => Sheet(null)).Message);
        Assert.Equal(Values, Show(Sheet("S2")));
    }

    [Fact]
    public void AsksWhetherACommaGroupsThousands()
    {
        QuboInput Marked(char? mark) =>
            QuboFile.Read(Stream("1,250;0|0;2"), "q", new() { Sense = Sense.Minimize, DecimalMark = mark });
        Assert.Contains("--decimal", Assert.Throws<InputException>(() => Marked(null)).Message);
        Assert.Equal(("0 1.25 2 3.25", "0 1250 2 1252"), (Show(Marked(',')), Show(Marked('.'))));
    }

    [Theory]
    [InlineData("0 1 2|1 2 3")]
    [InlineData("1 2 2|3 2 3|2 1 2|2 3 3")]
    [InlineData("3 2|0 1 2|1 2 3")]
    [InlineData("0 1 {'weight': 2}|1 2 {'weight': 3.0}")]
    [InlineData("source,target,weight|0,1,2|1,2,3")]
    [InlineData("3,2,|1,2,2|2,3,3")]
    [InlineData("0 2 0|2 0 3|0 3 0")]
    [InlineData(",a,b,c|a,,2,|b,,,3|c,,,")]
    [InlineData("c a path|p edge 3 2|e 1 2 2|e 2 3 3")]
    [InlineData("%%MatrixMarket matrix coordinate integer symmetric|3 3 2|2 1 2|3 2 3")]
    [InlineData("%%MatrixMarket matrix array real general|3 3|0|2|0|2|0|3|0|3|0")]
    public void CutsAGraphInAnyLayout(string text) => Assert.Equal(PathCut, Show(Read(text, "maxcut")));

    [Theory]
    [InlineData("c offset : 10.0|c scale : 0.5|p qubo 0 1 1 0|0 0 -4", "q", "5 3")]
    [InlineData("# ObjectiveOffset -7|# Vars Non-zeros|2 2|1 1 1|1 2 3", "q", "-7 -6 -7 0")]
    [InlineData("# scale : 2|# offset : 1|# format: mqlib|1 1|1 1 3", "q", "2 8")]
    [InlineData("# offset : 1,5|0;0;2,5", "q", "0 2.5")]
    [InlineData("# format: mqlib|# constant: 9|1 1|1 1 3", "q", "0 3")]
    [InlineData("2 2|1 1 1|1 2 3", "q.qh", "2 -2 -4 4")]
    [InlineData("2 2|0 0 1|0 1 3", "q.qh", "2 -2 -4 4")]
    [InlineData("# vartype=SPIN|2 2|1 1 1|1 2 3", "q", "2 -2 -4 4")]
    [InlineData("0 0 0.10000000000000001|1 1 2.000000000000000111e-01", "q", "0 0.1 0.2 0.3")]
    public void AppliesWhatTheFileStates(string text, string name, string values) =>
        Assert.Equal(values, Show(Read(text, name: name)));

    [Theory]
    [InlineData("# offset = 4|0 0 1", "not applied")]
    [InlineData("0 1 2|1 2 3", "--format maxcut")]
    [InlineData("2 2|1 1 1|1 2 3", "counting twice")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric|2 2 1|2 1", "--format maxcut")]
    [InlineData("0 1 2 3|1 5 0 0|2 0 5 0|3 0 0 5", "--format labelled")]
    [InlineData(",x,y|a,1,2|b,3,4", "by position")]
    [InlineData("p,r,s|0,0,1|0,1,1", "two indexes")]
    public void WarnsOfADoubt(string text, string doubt) =>
        Assert.Contains(doubt, Assert.Single(Read(text, null, Sense.Minimize).Warnings));

    [Theory]
    [InlineData("0,1,2|1,2,-7|0,4,1|0,0,2", "labelled coo")]
    [InlineData("a,b,c|1,2,-7|0,4,1|0,0,2", "labelled coo")]
    [InlineData(",1,2|1,,4|2,4,", "dense labelled")]
    [InlineData("3|1 1 -3|2 1 4|3 3 1|2 2 1", "coo coo-spin")]
    [InlineData("3 2|1 2 3|2 3 1", "maxcut mqlib biqmac coo-spin")]
    [InlineData("3 2|0 1 3|1 2 1", "maxcut coo coo-spin")]
    [InlineData("3 2|0 0 3|1 2 1", "coo coo-spin")]
    [InlineData("# an Ising chain|2 2|1 1 1|1 2 3", "biqmac coo-spin")]
    [InlineData("from,to,weight|0,1,2|1,2,3", "maxcut coo coo-spin")]
    public void EveryFormatThatARefusalOffersReadsTheFileItsOwnWay(string text, string formats)
    {
        string message = Assert.Throws<InputException>(() => Read(text, null, Sense.Minimize)).Message;
        string[] offered = [.. FormatOption().Matches(message).Select(match => match.Groups[1].Value)];
        Assert.Equal(formats, string.Join(' ', offered));
        Assert.Distinct(offered.Select(format => Read(text, format, format is "dense" or "labelled" ? Sense.Minimize : null))
            .Select(read => $"{read.Problem.Sense} {Show(read)}"));
    }

    [Theory]
    [InlineData("x x -1|y y -2|x y 3|y z 1", "mqlib", "is no index")]
    [InlineData("x y|y z|z x|x w", null, "--format maxcut")]
    [InlineData(",a,a,b|a,1,2,3|a,3,4,5|b,1,1,1", null, "repeated")]
    [InlineData("winner,loser|A,B|B,C|C,A", null, "hpclop solve")]
    [InlineData(",a,b|a,1,two|b,3,4", null, "line 2: in cell C2, 'two' is not a number")]
    [InlineData(",a,b|a,1|b,3,4", null, "line 2: the row is ragged")]
    [InlineData(",a,b,d|a,1,2,0|b,3,4,0|c,1,1,1", null, "'c' has no column")]
    [InlineData("0,0,1|0,,2|1,1,3|1,2,3", null, "line 2: in cell B2, a number is missing")]
    [InlineData("i,j,q|2,1,|1,1,3", null, "line 2: in cell C2, a number is missing")]
    [InlineData("# scale : -1|0 0 1", null, "positive")]
    [InlineData("0 1 2|1 0 3", "maxcut", "no directions")]
    [InlineData("4 5|1 2|2 3", "maxcut", "ends after 2 of the 5")]
    public void RefusesWithTheCause(string text, string? format, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text, format, Sense.Minimize)).Message);

    [GeneratedRegex(@"--format ([a-z-]+)")]
    private static partial Regex FormatOption();

    private static string Show(QuboInput read) => string.Join(' ', AllValues(read.Problem));
}
