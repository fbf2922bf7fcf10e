using System.Globalization;

namespace HpcLop.Formats.Tests;

public sealed class SparseListTests
{
    private const int Nodes = 50_000;

    [Theory]
    [InlineData("winner,loser", "n{0},n{1}", "")]
    [InlineData("", "n{0} -> n{1}", "")]
    [InlineData("", "n{0} > n{1}", "")]
    [InlineData("", "{0} {1}", "")]
    [InlineData("p sp 50000 50000", "a {0} {1} 1", "")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general|50000 50000 50000", "{0} {1}", "")]
    [InlineData("# DATA TYPE: wmd|# NUMBER ALTERNATIVES: 50000", "{0},{1},1", "")]
    [InlineData("# DATA TYPE: soi|# NUMBER ALTERNATIVES: 50000", "1: {0},{1}", "")]
    [InlineData(
        "<graphml><graph edgedefault=\"directed\">", "<edge source=\"{0}\" target=\"{1}\"/>", "</graph></graphml>")]
    public void EveryKindOfListHoldsOnlyItsArcs(string top, string row, string bottom)
    {
        IEnumerable<string> rows = Enumerable.Range(1, Nodes).Select(node => Fill(row, node, (node % Nodes) + 1));
        LinearOrdering problem = Sample.Read(string.Join('|', [top, .. rows, bottom]).Trim('|')).Problem;
        Assert.Equal((Nodes, Nodes), (problem.Count, problem.ArcCount));
        Assert.Equal(Nodes - 1, problem.Score([.. Enumerable.Range(0, Nodes)]));
    }

    [Theory]
    [InlineData("", "{0} {1}", "", 3000)]
    [InlineData("# a graph|# of ours", "{0}\t{1}", "", 100)]
    [InlineData("loser,winner", "{0},{1}", "", 3000)]
    [InlineData("weight;from;to", "{2}.25;{0};{1}", "7.125;1;2", 3000)]
    [InlineData("from,to,weight", "{0}000000001, {1}000000001, -{2}\r", "", 3000)]
    [InlineData("from,to,weight", "{0},{1},{2}", "1,2,0.1234567890123456789012", 3000)]
    [InlineData("from,to", "{0},{1}", "007,oak", 3000)]
    [InlineData("from,to,weight", "{0},{1},{2}", "1,2,", 3000)]
    public void ALongListIsStreamedAsItsTableWouldBeRead(string top, string row, string bottom, int nodes)
    {
        IEnumerable<string> rows = SmallGraphs.Arcs(4, nodes, 60_000.0 / nodes)
            .Select(arc => Fill(row, arc.From + 1, arc.To + 1, arc.Weight));
        byte[] text = Sample.Bytes(string.Join('|', [top, .. rows, bottom]).Trim('|'));
        OrderingInput streamed = Sample.Read(text);
        OrderingInput table = new TableReader(InputSource.Open(new MemoryStream(text), "input")).Read(new(), out _);
        int[] order = [.. Enumerable.Range(0, table.Problem.Count)];

        Assert.StartsWith(table.Summary, streamed.Summary);
        Assert.Equal(table.Problem.Labels, streamed.Problem.Labels);
        Assert.Equal(table.Problem.Score(order), streamed.Problem.Score(order));
        Assert.Equal(
            new OrderExplanation(table.Problem, order).BackwardArcs(), new OrderExplanation(streamed.Problem, order)
                .BackwardArcs());
    }

    [Fact]
    public void ShortBallotsKeepTheirVotesWhenALongOneFollows()
    {
        LinearOrdering problem =
            Sample.Read($"# DATA TYPE: soi|# NUMBER ALTERNATIVES: 300|4: 2,1|3: {string.Join(',', Enumerable.Range(1, 300))}")
                .Problem;
        Assert.Equal((false, 3m, 4m), (problem.IsSparse, problem[0, 1], problem[1, 0]));
    }

    private static string Fill(string row, params object[] values) => string.Format(CultureInfo.InvariantCulture, row, values);
}
