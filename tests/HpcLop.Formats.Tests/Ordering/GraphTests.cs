namespace HpcLop.Formats.Tests;

public sealed class GraphTests
{
    private const string GraphMl = "<?xml version=\"1.0\"?>|<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">";

    [Theory]
    [InlineData("1 2 {'weight': 2.5}|2 3 {}|3 1 {'color': 'red', 'weight': np.float64(4.0)}")]
    [InlineData("# made by networkx|1,2,{'weight': 2.5}|2,3,{'weight': 1}|3,1,{'weight': 4}")]
    [InlineData("1 -> 2: 2.5|2->3|3 → 1 [weight=4];")]
    [InlineData("2 <- 1 2.5|2 --> 3 (1)|3 -> 1 4")]
    [InlineData("c|c a graph|p sp 3 3|a 1 2 2.5|a 2 3 1|a 3 1 4")]
    [InlineData("%%MatrixMarket matrix coordinate real general|% note|3 3 4|1 2 2.5|2 3 1|3 1 4e0|2 2 9")]
    [InlineData("%%MatrixMarket matrix array real general|3 3|0|0|4|2.5|0|0|0|1|0")]
    [InlineData(GraphMl + "<key id=\"d0\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"><default>1</default></key>"
        + "<key id=\"v\" for=\"node\" attr.name=\"name\"/><graph edgedefault=\"directed\">"
        + "<node id=\"n0\"><data key=\"v\">1</data></node><node id=\"n1\"><data key=\"v\">2</data></node>"
        + "<node id=\"n2\"><data key=\"v\">3</data></node><edge source=\"n0\" target=\"n1\"><data key=\"d0\">2.5</data></edge>"
        + "<edge source=\"n1\" target=\"n2\"/><edge source=\"n2\" target=\"n0\"><data key=\"d0\">4</data></edge>"
        + "</graph></graphml>")]
    [InlineData("% sym|1 2 2.5 1500000000|2 3 1 1500000100|3 1 1 1500000200|3 1 1 1500000300|3 1 2 1500000400")]
    [InlineData("{\"source\": 1, \"target\": 2, \"weight\": 2.5}|{\"target\": 3, \"source\": 2, \"weight\": 1, \"x\": {}}|"
        + "{\"source\": 3, \"target\": 1, \"weight\": 4}")]
    public void ReadsTheGraph(string text) => Assert.Equal("1>2 2.5, 2>3 1, 3>1 4", Sample.Read(text).Arcs());

    [Theory]
    [InlineData("%%MatrixMarket matrix coordinate integer skew-symmetric|2 2 1|2 1 3", "1,2: 0 -3/3 0")]
    [InlineData("%%MatrixMarket matrix array integer skew-symmetric|3 3|1|2|3", "1,2,3: 0 -1 -2/1 0 -3/2 3 0")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric|3 3 1|2 1", "1,2,3: 0 1 0/1 0 0/0 0 0")]
    [InlineData("Task 1 -> Task 2|Task 2 -> Task 3", "Task 1,Task 2,Task 3: 0 1 0/0 0 1/0 0 0")]
    [InlineData("1 -> 2, 3|2 -> 3", "1,2,3: 0 1 1/0 0 1/0 0 0")]
    public void ReadsOtherGraphs(string text, string expected) => Assert.Equal(expected, Sample.Read(text).Show());

    [Theory]
    [InlineData("<?xml version=\"1.0\"?>|<!DOCTYPE graphml [<!ENTITY a \"b\">]>|<graphml/>", "line 2: a DOCTYPE")]
    [InlineData(GraphMl + "<graph edgedefault=\"undirected\"><edge source=\"a\" target=\"b\"/></graph></graphml>",
        "no direction")]
    [InlineData(GraphMl + "<graph><edge source=\"a\" target=\"b\"/>", "truncated")]
    [InlineData("p sp 3 3|a 1 2 1|a 2 3 1", "truncated")]
    [InlineData("p sp 3 1|a 1 4 1", "line 2: '4' is not one of the nodes")]
    [InlineData("p edge 3 1|e 1 2", "hpclop qubo")]
    [InlineData("%%MatrixMarket matrix coordinate real general|2 3 1|1 2 1", "square")]
    [InlineData("%%MatrixMarket matrix coordinate real general|2 2 2|1 2 1", "truncated")]
    [InlineData("a b {'weight': 'high'}", "line 1: the weight 'high'")]
    [InlineData("{\"winner\": \"a\", \"loser\": \"b\"}|{\"winner\": \"a\", ", "line 2")]
    [InlineData("a <-> b|b -> c", "both directions")]
    public void NamesTheCauseOfARefusal(string text, string cause) =>
        Assert.Contains(cause, Sample.Refusal(text), StringComparison.Ordinal);
}
