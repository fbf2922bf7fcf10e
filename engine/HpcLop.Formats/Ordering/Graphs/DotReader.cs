using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>Reads a directed graph in Graphviz's DOT, with its chains, subgraphs, ports and default attributes.</summary>
internal sealed partial class DotReader
{
    private const int MostDepth = 100;

    private readonly Tokens tokens;
    private readonly ArcList arcs;
    private readonly Dictionary<int, string> labels = [];

    // A strict graph has one arc for each pair, with the last weight that was given. Null in other graphs.
    private Dictionary<(int From, int To), (decimal Weight, int Line)>? merged;

    private DotReader(InputSource source, OrderingReadOptions options)
    {
        tokens = new(source, Word());
        arcs = new(source.Name, tokens.Error) { WeightName = options.WeightColumn };
    }

    public static bool Recognises(InputSource source) => FormatMarks.NameOf(source) == FormatMarks.Dot;

    public static OrderingInput Read(InputSource source, OrderingReadOptions options) => new DotReader(source, options).Read();

    // A quoted text, a comment, HTML in balanced brackets, an edge's sign, a name or a number, or any other sign.
    [GeneratedRegex("""
        (?s:"(?>[^"\\]|\\.)*"|/\*.*?\*/)|(?://|#).*|<(?>[^<>]|<(?<in>)|>(?<-in>))*>|-[->]|-?[\w.\P{IsBasicLatin}-[\s]]+|\S
        """)]
    private static partial Regex Word();

    private OrderingInput Read()
    {
        merged = tokens.TryTake("strict") ? [] : null;
        if (tokens.TryTake("graph"))
        {
            throw tokens.Error("the edges of a DOT 'graph' have no direction, so they favour no order; write a 'digraph'");
        }

        tokens.Expect("digraph");
        ReadBody(1, 0);
        if (tokens.Next is not ("" or ";"))
        {
            throw tokens.Unexpected("the end of the file, after its one graph");
        }

        foreach (((int from, int to), (decimal weight, int line)) in merged ?? [])
        {
            arcs.Add(from, to, weight, line);
        }

        arcs.Rename(labels);
        return arcs.Build("comparisons", "Graphviz DOT");
    }

    /// <summary>Reads any name and the statements in braces, and returns the nodes that they mention.</summary>
    private HashSet<int> ReadBody(decimal usualWeight, int depth)
    {
        _ = tokens.Next == "{" ? "" : ReadName();
        tokens.Expect(depth < MostDepth ? "{" : throw tokens.Error($"subgraphs are nested more than {MostDepth} deep"));
        HashSet<int> nodes = [];
        while (!tokens.TryTake("}"))
        {
            if (tokens.TryTake("edge"))
            {
                usualWeight = arcs.WeightAmong(ReadAttributes()) ?? usualWeight;
            }
            else if (tokens.TryTake("node") || tokens.TryTake("graph"))
            {
                ReadAttributes();
            }
            else if (!tokens.TryTake(";"))
            {
                nodes.UnionWith(ReadChain(usualWeight, depth));
            }
        }

        return nodes;
    }

    private IEnumerable<int> ReadChain(decimal usualWeight, int depth)
    {
        int line = tokens.Line;
        List<List<int>> ends = [];
        do
        {
            ends.Add(tokens.TryTake("subgraph") || tokens.Next == "{" ? [.. ReadBody(usualWeight, depth + 1)] : ReadNodes());
        }
        while (tokens.TryTake("->"));
        List<(string Key, string Value)> attributes = ReadAttributes();
        if (ends is [[int node]] && attributes.FindLast(attribute => attribute.Key == "label").Value is string label)
        {
            labels[node] = label;
        }

        decimal? weight = ends.Count > 1 ? arcs.WeightAmong(attributes) : null;
        foreach ((int from, int to) in ends.Zip(ends.Skip(1)).SelectMany(
            link => link.First.SelectMany(_ => link.Second, (from, to) => (from, to))))
        {
            if (merged is null)
            {
                arcs.Add(from, to, weight ?? usualWeight, line);
            }
            else if (weight is not null || !merged.ContainsKey((from, to)))
            {
                merged[(from, to)] = (weight ?? usualWeight, line);
            }
        }

        return ends.SelectMany(end => end);
    }

    /// <summary>Nodes that commas part, without their ports. An attribute of the graph, as in rankdir=LR, is none.</summary>
    private List<int> ReadNodes()
    {
        List<int> nodes = [];
        do
        {
            string name = ReadName();
            nodes.AddRange(tokens.Next == "=" ? [] : [arcs.Node(name)]);
            while (tokens.TryTake("=") || tokens.TryTake(":"))
            {
                ReadName();
            }
        }
        while (tokens.TryTake(","));
        return nodes;
    }

    private List<(string Key, string Value)> ReadAttributes()
    {
        List<(string Key, string Value)> attributes = [];
        while (tokens.TryTake("["))
        {
            while (!tokens.TryTake("]"))
            {
                attributes.Add((ReadName(), tokens.TryTake("=") ? ReadName() : "true"));
                _ = tokens.TryTake(",") || tokens.TryTake(";");
            }
        }

        return attributes;
    }

    private string ReadName()
    {
        string name = "";
        do
        {
            name += tokens.Next switch
            {
                ['"', .., '"'] or ['<', .., '>'] => tokens.Take()[1..^1].Replace("\\\n", "", StringComparison.Ordinal),
                [.., char last] when char.IsLetterOrDigit(last) || last is '_' or '.' or > '~' => tokens.Take(),
                _ => throw tokens.Unexpected("a name in DOT"),
            };
        }
        while (tokens.TryTake("+"));
        return name.Replace("\\\"", "\"", StringComparison.Ordinal);
    }
}
