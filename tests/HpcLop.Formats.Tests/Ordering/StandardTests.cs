namespace HpcLop.Formats.Tests;

/// <summary>The corners of the formats that have a standard.</summary>
public sealed class StandardTests
{
    private const string Vote = "Ann>Bo 2, Ann>Cy 2, Bo>Ann 1, Bo>Cy 2, Cy>Ann 1, Cy>Bo 1";
    private const string Names = "0|\"Ann\"|\"Bo\"|\"Cy\"|\"Title\"";

    [Theory]
    [InlineData("a.abif", "ABIF 1.0 {\"type\": \"ordinal\"}|ballot_type: ordinal|2:Ann>Bo>Cy|1:Cy>Bo>Ann")]
    [InlineData("a", "ABIF|2 * Ann > Bo > Cy|1: Cy > Bo > Ann")]
    [InlineData("a", "2: Ann>Bo>Cy: {\"ward\": \"N > S\"}|1:Cy>Bo>Ann: {\"ward\": 2}")]
    [InlineData("a", "2:Ann/5,Bo/2,Cy/0|1:Ann/-1,Bo/0,Cy/1|4:")]
    [InlineData("a.abif", "a: [Ann]|[Bo]: b|2:a/5,b/2,Cy|1:a*1,b*2,\"Cy\"*4")]
    [InlineData("a.blt", "3 1|2\t1\t2\t3\t0|1\t3\t2\t1\t0|" + Names)]
    [InlineData("a.blt", "3 1 /* a|note */ 2 1 2|3 0 1 3 2 1 0|0|\"Ann\" \"Bo\"|\"Cy\" \"Title\"")]
    [InlineData("a", "3 1|(x) 1 2 3 0|(y) 1 2 3 0|(z 1) 3 2 1 0|" + Names)]
    [InlineData("a", "3 1|(x) 1 1 2 3 0|(y) 1 1 2 3 0|(z) 1 3 2 1 0|" + Names)]
    [InlineData("a", "4 1|[nick a b c d]|[tie a b c d]|[withdrawn d]|2 d a b c 0|1 c b a 0|0|\"Ann\"|\"Bo\"|\"Cy\"|\"Di\"|\"T\"")]
    [InlineData("a.blt", "3 1|2 1 2 3 0|1 3 2 1 0|0|\"Ann\" \"Reds\"|\"Bo\" \"\"|\"Cy\" \"Blues\"|\"Ward 1\"")]
    [InlineData("a.blt", "3 1|2.0 1 2 3 0|0 1 0|1 3 2 1 0|0|Ann # first|Bo|Cy|The title")]
    public void ReadsTheElection(string name, string text) => Assert.Equal(Vote, Sample.Typed(text, "", name).Arcs());

    [Theory]
    [InlineData("5:[Lee, Ann]>[Roe, Bo]|2:[Roe, Bo]>[Lee, Ann]", "Lee, Ann,Roe, Bo: 0 5/2 0")]
    [InlineData("=a:[Jo]|=b:[Jo]|3:b>a", "Jo,Jo (2): 0 0/3 0")]
    [InlineData("# NUMBER ALTERNATIVES: 2|# ALTERNATIVE NAME 1: 12\"|# ALTERNATIVE NAME 2: \"Al\"|1: 2,1",
        "12\",\"Al\": 0 0/1 0")]
    [InlineData("2|1,Jo \"J\"|2,Al|1,1,1|1,2,1", "Jo \"J\",Al: 0 0/1 0")]
    [InlineData("c----|p sp 2 1|c-|a 1 2 5", "1,2: 0 5/0 0")]
    [InlineData("%%MatrixMarket matrix array unsigned-integer general|2 2|0|1|5|0", "1,2: 0 5/1 0")]
    [InlineData("<g:graphml xmlns:g='u'><g:graph><g:edge source='a' target='b'/></g:graph></g:graphml>", "a,b: 0 1/0 0")]
    [InlineData("<graphml><key id='f' for='edge' attr.name='weight'/><key id='i' for='edge' attr.name='weight'/><graph>"
        + "<edge source='a' target='b'><data key='i'>5</data></edge><edge source='b' target='a'><data key='f'>2.5</data></edge>"
        + "</graph></graphml>", "a,b: 0 5/2.5 0")]
    [InlineData("<graphml><graph edgedefault='directed'><node id='a'><graph edgedefault='undirected'/></node>"
        + "<edge source='a' target='b'/></graph></graphml>", "a,b: 0 1/0 0")]
    [InlineData("digraph{a->b->c;c->a[weight=2.5];d}", "a,b,c,d: 0 1 0 0/0 0 1 0/2.5 0 0 0/0 0 0 0")]
    [InlineData("/* x */ Digraph \"g\" {|rankdir=LR; node [shape=box]|{edge [weight=3] a:n -> {b \"c d\"}}|b -> a // y|}",
        "a,b,c d: 0 3 3/1 0 0/0 0 0")]
    [InlineData("strict digraph {a -> b; a -> b [weight=\"4\"]; a -> b}", "a,b: 0 4/0 0")]
    [InlineData("digraph {0 [label=\"x\"]; 1 [label=<<b>y</b>>]; subgraph s {1 -> 0}}", "x,<b>y</b>: 0 0/1 0")]
    [InlineData("a --> b --> c --> a|d <- c", "a,b,c,d: 0 1 0 0/0 0 1 0/1 0 0 1/0 0 0 0")]
    [InlineData("{\"a\": [\"b\", \"c\"], \"b\": [\"a\"], \"d\": []}", "a,b,c,d: 0 1 1 0/1 0 0 0/0 0 0 0/0 0 0 0")]
    [InlineData("{\"1\": [2], \"2\": [1, 3]}", "1,2,3: 0 1 0/1 0 1/0 0 0")]
    public void ReadsTheItemsAndWeights(string text, string expected) => Assert.Equal(expected, Sample.Read(text).Show());

    [Theory]
    [InlineData("a.abif", "Ann,Bo|Bo,Ann", "line 1: expected ABIF's")]
    [InlineData("a.abif", "2:Ann,Bo", "need ratings")]
    [InlineData("a.blt", "Ann > Bo|Bo > Ann", "line 1: expected BLT's")]
    [InlineData("a.blt", "3 1|2 1 2 3 0|1 3 2", "truncated")]
    [InlineData("a.blt", "3 1|2 1 4 0|" + Names, "line 2: '4' is not one of the 3")]
    [InlineData("a.blt", "3 1|(x) 1 2 0|(y) 1 3 0|" + Names, "its count or its first candidate")]
    [InlineData("a.graphml", "a,b|b,c", "not well-formed")]
    [InlineData("a", "<graphml><graph edgedefault='undirected'><node id='a'><graph edgedefault='directed'/></node>"
        + "<edge source='a' target='b'/></graph></graphml>", "no direction")]
    [InlineData("a", "graph G {|a -- b|}", "no direction")]
    [InlineData("a", "digraph {|a -> b|b -> ", "line 3: the file is truncated")]
    [InlineData("a", "{\"ann\": [\"x\", \"y\"], \"bo\": [\"y\", \"x\"]}", "no key is in any list")]
    [InlineData("a", "2|0 3e-31|1e-40 0", "too small")]
    [InlineData("a", "a,b,1.5e-28|b,c,2e-28|c,a,1e-29", "too small")]
    public void NamesTheCauseOfARefusal(string name, string text, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Sample.Typed(text, "", name)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("2|0 1|1e-31 0")]
    [InlineData("2|0 1|1.00000000000000000000000000000001 0")]
    [InlineData(",a,b|a,0,1e-3|b,1e-400,0")]
    public void NothingIsOptimalWhereDigitsAreDropped(string text)
    {
        OrderingInput input = Sample.Read(text);
        Assert.Contains("rounded", input.Summary, StringComparison.Ordinal);
        Assert.Equal(SolveStatus.Feasible, Solver.Solve(input.Problem, new() { Threads = 1, Seed = 1 }).Status);
    }
}
