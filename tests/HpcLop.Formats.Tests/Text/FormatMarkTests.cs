using System.Text;

namespace HpcLop.Formats.Tests;

public sealed class FormatMarkTests
{
    [Theory]
    [InlineData("graph [|  directed 1|  node [ id 0 ]|]", "GML")]
    [InlineData("Creator \"igraph\"|Version 1|graph|[|node|[|id 0|]|]", "GML")]
    [InlineData("% a net|*Vertices 2|*Arcs|1 2 1", "Pajek")]
    [InlineData("[Event \"Open\"]|[White \"A\"]||1. e4 1-0", "PGN")]
    [InlineData("<?xml version=\"1.0\"?>|<gexf>", "GEXF")]
    [InlineData("<!DOCTYPE HTML>|<html>", "HTML")]
    [InlineData("c a formula|p cnf 2 1|1 -2 0", "CNF")]
    [InlineData("* #variable= 2 #constraint= 1|min: 1 x1;", "OPB")]
    [InlineData("version https://git-lfs.github.com/spec/v1|size 3", "git lfs pull")]
    [InlineData("%PDF-1.7|", "PDF")]
    [InlineData("PAR1\u0015\0\u0015", "Parquet")]
    [InlineData("SQLite format 3\0", "SQLite")]
    [InlineData("\u0080\u0004\u0095\u0010\0\0", "pickle")]
    [InlineData("m.txt\0\0\0\0ustar\0", "tar")]
    public void EveryCommandNamesAFormatThatNoneReads(string text, string name) =>
        Assert.All(["solve", "qubo", "ilp"], (string command) => Assert.Contains(name, Refusal(Bytes(text), command)));

    [Fact]
    public void NamesAnOpenDocumentSpreadsheet() => Assert.Contains("(ods)", Refusal(
        PackingTests.Zip(("mimetype", Bytes("application/vnd.oasis.opendocument.spreadsheet")), ("content.xml", [60])), "solve"));

    [Theory]
    [InlineData("\\ a model|Maximize| x|Subject To| x <= 1|End", "ilp")]
    [InlineData("NAME m|ROWS| N c|", "ilp")]
    [InlineData("c a model|p qubo 0 1 1 0|0 0 1", "qubo")]
    [InlineData("# vartype=SPIN|0 1 1", "qubo")]
    [InlineData("# FILE NAME: a.soc|# ALTERNATIVE NAME 1: A|1: 1", "solve")]
    public void AFileForAnotherCommandSaysWhich(string text, string reader) => Assert.All(
        ["solve", "qubo", "ilp"],
        (string command) =>
            Assert.EndsWith(command == reader ? "no mark" : $"use 'hpclop {reader}'", Refusal(Bytes(text), command)));

    [Theory]
    [InlineData("graph,tree,3|tree,graph,1")]
    [InlineData("graph tree 3|digraph graph 1")]
    [InlineData("PAR1,PAR2|PAR2,PAR3")]
    [InlineData("Max,Ann|Ann,Bo")]
    [InlineData("name,a,b|a,0,1|b,1,0")]
    [InlineData("[[0, 1], [2, 0]]")]
    [InlineData("[\"event\", \"white\"]")]
    [InlineData("c d 1|p q 2")]
    [InlineData("#")]
    public void LeavesTablesAlone(string text) => Assert.Equal("no mark", Refusal(Bytes(text), "solve"));

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text.Replace('|', '\n'));

    private static string Refusal(byte[] bytes, string command) =>
        Record.Exception(() => FormatMarks.RefuseForeign(InputSource.Open(new MemoryStream(bytes), "input"), command))?.Message
            ?? "no mark";
}
