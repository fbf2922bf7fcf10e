namespace HpcLop.Formats.Tests;

public sealed class MatrixTests
{
    [Theory]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("x,C,A,B|A,3,9,5|B,7,2,9|C,9,4,1")]
    [InlineData("A,B,C|A,NA,5,3|B,2,NA,7|C,4,1,NA")]
    [InlineData("A,B,C|0,5,3|2,0,7|4,1,0")]
    [InlineData("A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("  A B C|A - 5 3|B 2 - 7|C 4 1 -")]
    [InlineData("\tA\tB\tC|A\tX\t5\t3|B\t2\tX\t7|C\t4\t1\tX")]
    [InlineData("C,B,A,name|3,5,0,A|7,0,2,B|0,1,4,C")]
    [InlineData(",a,b,c|A,,5,3|B,2,,7|C,4,1,")]
    [InlineData("A,B,C,|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("sep=;|Flows, 2020||;A;B;C;|A;0;5;3;||B;2;0;7;|C;4;1;0;|Source: ours, 2021")]
    [InlineData(",P,Q,R|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData(",1,2,3|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("name,1,2,3|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData(",A,B,C,Total|A,0,5,3,8|B,2,0,7,9|C,4,1,0,5|Total,6,6,10,22")]
    [InlineData(",A,B,C,Z|A,0,5,3,8|B,2,0,7,9|C,4,1,0,5|Z,6,6,10,22")]
    [InlineData(",Z,A,B,C|Z,22,6,6,10|A,8,0,5,3|B,9,2,0,7|C,5,4,1,0")]
    [InlineData(",A,B,C,Z|A,0,5,3,8|B,2,0,7,9|C,4,1,0,5")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7|C,4,1,0|Z,6,6,10")]
    [InlineData(",P,Q,R,Y,H|A,0,5,3,8,9|B,2,0,7,9,9|C,4,1,0,5,9|Z,6,6,10,22,27|V,1,1,1,,")]
    [InlineData(",A,B,AB,C,All|A,0,5,5,3,8|B,2,0,2,7,9|AB,2,5,7,10,17|C,4,1,5,0,5|All,6,6,12,10,22")]
    [InlineData(",A,B,C,Final demand|A,0,5,3,20|B,2,0,7,30|C,4,1,0,9|Value added,7,8,9,0")]
    [InlineData(",P,Q,R,Final demand,Output|A,0,5,3,20,28|B,2,0,7,30,39|C,4,1,0,9,14|Value added,22,33,4,,|Output,28,39,14,,")]
    [InlineData(",A,B,C,Exports,Imports|A,0,5,3,20,1|B,2,0,7,30,2|C,4,1,0,9,3|Imports,7,8,9,1,1|Wages,3,3,3,,")]
    [InlineData(
        "Table 1,,,,,|Year,2020,,,,|,,Farms,Mines,Mills,Homes|Code,Name,A,B,C,P3|A,Crops,0,5,3,9|B,Ores,2,0,7,9|"
        + "C,Flour,4,1,0,9|D1,Pay,1,1,1,|K1,Wear,2,2,2,")]
    [InlineData("no,name,A,B,C|1,A,0,5,3|2,B,2,0,7|3,C,4,1,0")]
    [InlineData("name,id,A,B,C|A,11,0,5,3|B,12,2,0,7|C,13,4,1,0")]
    [InlineData(",A,Bee,C|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData(",,1,2,3,Sum|1,A,0,5,3,8|2,B,2,0,7,9|3,C,4,1,0,5")]
    [InlineData(",A,B,C|,1,2,3|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("3|A,0,5,3|B,2,0,7|C,4,1,0")]
    [InlineData("from,A,B,C,Out,Net|A,,5,3,8,-2|B,2,,7,9,-3|C,4,1,,5,5|Out,6,6,10,,")]
    public void FindsTheLabelledBlock(string text) =>
        Assert.Equal("A,B,C: 0 5 3/2 0 7/4 1 0", Sample.Read(text).Show());

    [Theory]
    [InlineData("0,5,3|2,0,7|4,1,0", "1,2,3: 0 5 3/2 0 7/4 1 0")]
    [InlineData("3,,|0,5,3|2,0,7|4,1,0", "1,2,3: 0 5 3/2 0 7/4 1 0")]
    [InlineData("9 5 3|2 9 7|4 1 9", "1,2,3: 0 5 3/2 0 7/4 1 0")]
    [InlineData("0 1,5 3|2 0 7|4 1 0", "1,2,3: 0 1.5 3/2 0 7/4 1 0")]
    [InlineData(",5,3|,,7|,,", "1,2,3: 0 5 3/0 0 7/0 0 0")]
    [InlineData(",0,1,2|0,0,5,3|1,2,0,7|2,4,1,0", "0,1,2: 0 5 3/2 0 7/4 1 0")]
    [InlineData("0,1,2|0,5,3|2,0,7|4,1,0", "0,1,2: 0 5 3/2 0 7/4 1 0")]
    [InlineData(",30,10,20|10,3,0,5|20,7,2,0|30,0,4,1", "10,20,30: 0 5 3/2 0 7/4 1 0")]
    [InlineData("0,5,3,8|2,0,7,9|4,1,0,5|6,6,10,22", "1,2,3: 0 5 3/2 0 7/4 1 0")]
    [InlineData(
        ",D01,D03,D02,HFCE,EXPO|T_01,0,3,5,1,1|T_02,2,7,0,1,1|T_03,4,0,1,1,1|VALU,1,2,3,0,0",
        "T_01,T_02,T_03: 0 5 3/2 0 7/4 1 0")]
    [InlineData(
        ",111,11FF,211,F01|111,0,5,3,9|11FF,2,0,7,9|211,4,1,0,9|V01,1,1,1,|V02,2,1,1,",
        "111,11FF,211: 0 5 3/2 0 7/4 1 0")]
    [InlineData("Team 1,Team 2,Team 3|0,5,3|2,0,7|4,1,0", "Team 1,Team 2,Team 3: 0 5 3/2 0 7/4 1 0")]
    [InlineData("s1,,2,3|s2,2,,7|s3,4,1,", "s1,s2,s3: 0 2 3/2 0 7/4 1 0")]
    [InlineData(",A|A,5", "A: 0")]
    [InlineData(",A,B|A,0,1|B,2,0", "A,B: 0 1/2 0")]
    [InlineData("0,1|2,0", "1,2: 0 1/2 0")]
    [InlineData(",NA,ZA|NA,,1|ZA,2,", "NA,ZA: 0 1/2 0")]
    [InlineData(",A,B,C|A,,1,2|B,,,3|C,,,", "A,B,C: 0 1 2/0 0 3/0 0 0")]
    [InlineData(",A,B,C|A,0,0,0|B,0,0,0|C,0,0,0", "A,B,C: 0 0 0/0 0 0/0 0 0")]
    [InlineData(",Total Oil,B,C|Total Oil,0,5,3|B,2,0,7|C,4,1,0", "Total Oil,B,C: 0 5 3/2 0 7/4 1 0")]
    [InlineData(",home,away,C|home,0,5,3|away,2,0,7|C,4,1,0", "home,away,C: 0 5 3/2 0 7/4 1 0")]
    [InlineData(",5\" disk,B|5\" disk,0,1|B,2,0", "5\" disk,B: 0 1/2 0")]
    [InlineData(",<b>A</b>,=B|<b>A</b>,0,1|=B,2,0", "<b>A</b>,=B: 0 1/2 0")]
    [InlineData(";A;B|A;0;1.234,5|B;2.000;0", "A,B: 0 1234.5/2000 0")]
    [InlineData(",A,B|A,0,\"1,234\"|B,0.5,0", "A,B: 0 1234/0.5 0")]
    [InlineData(";A;B|A;0;1\u00A0234|B;(2,5);0", "A,B: 0 1234/-2.5 0")]
    [InlineData(",A,B|A,0,1.234|B,2,0", "A,B: 0 1.234/2 0")]
    [InlineData(",A,B,C|A,-,2-1,0-0|B,0-3,-,1-0|C,1-1,2-0,-", "A,B,C: 0 2 0/0 0 1/0 1 0")]
    [InlineData(
        ",,N,N,S,S|,,a,b,a,b|N,a,0,1,2,9|N,b,4,0,5,6|S,a,7,8,0,9|S,b,1,2,3,0",
        "N a,N b,S a,S b: 0 1 2 9/4 0 5 6/7 8 0 9/1 2 3 0")]
    public void ReadsOtherShapes(string text, string expected) =>
        Assert.Equal(expected, Sample.Read(text).Show());

    [Theory]
    [InlineData(",A,B|A,0,\"1,234\"|B,2,0", "--decimal")]
    [InlineData(";A;B|A;0;1.234|B;2;0", "--decimal")]
    [InlineData(";A;B|A;0;1.5|B;2,5;0", "use one mark")]
    [InlineData(",A,B,A|A,0,5,3|B,2,0,7|A,4,1,0", "repeated")]
    [InlineData("A,A,C|0,5,3|2,0,7|4,1,0", "repeated")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0|C,4,1,0", "line 3: the row is ragged")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7,5|C,4,1,0", "line 3: the row is ragged")]
    [InlineData(",A,B,C|A,0,5,3,5|B,2,0,7|C,4,1,0", "line 2: the row is ragged")]
    [InlineData("0,5,3,1|2,0,7|4,1,0,1|1,1,1,0", "line 2: the row is ragged")]
    [InlineData("0,5,3|2,0|4,1,0", "line 2: the row is ragged")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,oops|C,4,1,0", "line 3: in cell D3, 'oops' is not a number")]
    [InlineData("0,5,3|2,0,oops|4,1,0", "'oops' is not a number")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7", "column 'C' has no row")]
    [InlineData(",A,B|A,0,5|B,2,0|C,4,2", "row 'C' has no column")]
    [InlineData(",A,B,Sea|A,0,5,3|B,2,0,7|C,4,1,0", "--by-position")]
    [InlineData("0,5,3,1|2,0,7,1|4,1,0,1", "not square")]
    [InlineData("0,5,3|2,0,7", "not square")]
    [InlineData("1,2,5|2,3,1|3,1,2", "--format")]
    [InlineData(",A,B|A,0,\"1|B,2,0", "quote")]
    [InlineData("0,1,2,3|1,0,5,3|2,2,0,7|3,4,1,0", "--header")]
    [InlineData("just some words", "--format")]
    [InlineData(",A,B|A,0,1|B,2,0||,A,B|A,0,3|B,4,0", "--range B6:C7")]
    public void NamesTheCauseOfARefusal(string text, string cause) =>
        Assert.Contains(cause, Sample.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void OptionsSettleWhatTheFileLeavesOpen()
    {
        Assert.Equal(
            "A,B: 0 1234/2 0",
            Sample.Read(",A,B|A,0,\"1,234\"|B,2,0", new() { DecimalMark = '.' }).Show());
        Assert.Equal(
            "A,B: 0 1.234/2 0",
            Sample.Read(",A,B|A,0,\"1,234\"|B,2,0", new() { DecimalMark = ',' }).Show());
        Assert.Equal(
            "A,B,A (2): 0 5 3/2 0 7/4 1 0",
            Sample.Read(",A,B,A|A,0,5,3|B,2,0,7|A,4,1,0", new() { ByPosition = true }).Show());
        Assert.Equal(
            "A,B,C: 0 5 3/2 0 0/4 1 0",
            Sample.Read(",A,B,C|A,0,5,3|B,2|C,4,1,0", new() { PadRows = true }).Show());
        Assert.Equal(
            "1,2,3: 0 5 3/2 0 7/4 1 0",
            Sample.Read("0,1,2,3|1,0,5,3|2,2,0,7|3,4,1,0", new() { Header = true }).Show());
        Assert.Equal(
            "A,B: 0 3/4 0",
            Sample.Read(",A,B|A,0,1|B,2,0||,B,A|A,3,0|B,0,4", new() { Range = "B6:C7" }).Show());
        Assert.Equal(
            "A,B: 0 3/4 0",
            Sample.Read(",A,B|A,0,1|B,2,0||,B,A|A,3,0|B,0,4", new() { Range = "A5:C7" }).Show());
        Assert.Equal(
            "1,2,3: 0 2 5/2 0 1/3 1 0",
            Sample.Read("1,2,5|2,3,1|3,1,2", new() { Format = "matrix" }).Show());
    }

    [Fact]
    public void AddsDecimalsExactly()
    {
        Assert.Equal(0.3m, Sample.Read("0,0.1,0.2|0,0,0|0,0,0").Problem.Score([0, 1, 2]));
    }

    [Fact]
    public void SaysWhenTheSearchIsRounded()
    {
        OrderingInput input = Sample.Read("0,1e15,1e-9|0,0,0|0,0,0");
        Assert.Equal(1_000_000_000_000_000.000_000_001m, input.Problem.Score([0, 1, 2]));
        Assert.Contains("rounded", input.Summary, StringComparison.Ordinal);
    }
}
