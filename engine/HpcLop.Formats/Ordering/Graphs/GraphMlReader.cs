using System.Xml;

namespace HpcLop.Formats;

/// <summary>Reads a directed graph in GraphML. A document type is refused, so nothing is fetched or expanded.</summary>
internal sealed class GraphMlReader(InputSource source, OrderingReadOptions options, XmlReader xml)
{
    private readonly Dictionary<string, Key> keys = [];
    private readonly List<Edge> edges = [];
    private readonly List<string> nodes = [];
    private readonly Dictionary<string, string> labels = [];

    // The elements that are open, each with its id or key or, for a graph, its edgedefault.
    private readonly List<(string Name, string? Id)> path = [];
    private int graphs;

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static bool Recognises(InputSource source) =>
        source.Head.Past(" \t\r\n"u8) is [(byte)'<', ..]
            && (source.Head.IndexOf("<graphml"u8) >= 0 || source.Head.IndexOf(":graphml"u8) >= 0);

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        if (source.Head.IndexOf("<!DOCTYPE"u8) is int at and >= 0)
        {
            throw InputException.At(source.Name, source.Head[..at].Count((byte)'\n') + 1,
                "a DOCTYPE (DTD) is not read; delete it");
        }

        using TextReader text = source.OpenText();
        try
        {
            while (text.Peek() is >= 0 and <= ' ')
            {
                text.Read();
            }

            using XmlReader xml = XmlReader.Create(text, new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true });
            return new GraphMlReader(source, options, xml).Read();
        }
        catch (XmlException error)
        {
            throw InputException.At(source.Name, Math.Max(1, error.LineNumber),
                "the GraphML is damaged or truncated: it is not well-formed XML");
        }
    }

    private OrderingInput Read()
    {
        while (xml.Read())
        {
            path.RemoveRange(Math.Min(xml.Depth, path.Count), Math.Max(0, path.Count - xml.Depth));
            if (xml.NodeType == XmlNodeType.Element)
            {
                Open();
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                Take(xml.Value.Trim());
            }
        }

        // networkx declares one attribute under several keys, one for each type of its values.
        int line = 1;
        ArcList arcs =
            new(source.Name, cause => InputException.At(source.Name, line, cause)) { WeightName = options.WeightColumn };
        List<(string, string)> usual = [.. keys.Values.Where(key => key is { Domain: "edge" or "all", Default: not null })
            .Select(key => (key.Name, key.Default!))];
        nodes.ForEach(node => arcs.Node(node));
        arcs.Rename(
            labels.DistinctBy(label => arcs.Node(label.Key)).ToDictionary(label => arcs.Node(label.Key), label => label.Value));
        foreach (Edge edge in edges)
        {
            line = edge.Line;
            decimal weight = arcs.WeightAmong(edge.Data) ?? arcs.WeightAmong(usual) ?? 1;
            arcs.Add(arcs.Node(edge.Source), arcs.Node(edge.Target), weight, line);
        }

        List<string> numbers = [.. keys.Values.Where(key => key.IsNumber).Select(key => key.Name).Distinct()
            .Where(name => !arcs.SawWeight && edges.Exists(edge => edge.Data.Exists(data => data.Key == name)))];
        return numbers.Count > 0 && options.WeightColumn is null
            ? throw source.Error("the edges have no 'weight'").Or("each arc counts one", "--weight", "none")
                .Or(numbers.Select(name => new Offer("that weighs them", new() { ["--weight"] = name })))
            : arcs.Build("comparisons", arcs.SawWeight ? "GraphML, with weights" : "GraphML");
    }

    private void Open()
    {
        path.Add((xml.LocalName, xml.LocalName == "graph" ? xml["edgedefault"] : xml["id"] ?? xml["key"]));
        switch (path)
        {
            case [(not "graphml", _)]:
                throw Error($"expected <graphml>, not {NumberText.Quote(xml.Name)}");
            case [_, ("key", _)]:
                bool isNumber = xml["attr.type"] is "int" or "long" or "float" or "double";
                keys[Needed("id")] = new(xml["for"] ?? "all", xml["attr.name"] ?? Needed("id"), isNumber);
                break;
            case [_, ("graph", _)] when ++graphs > 1:
                throw Error("there is a second graph; save each in a file of its own");
            case [.., ("graph", _), ("node", _)]:
                nodes.Add(Needed("id"));
                break;
            case [.., ("graph", _) graph, ("edge", _)] when (xml["directed"] ?? graph.Id) is "true" or "1" or "directed" or null:
                edges.Add(new(Needed("source"), Needed("target"), Line, []));
                break;
            case [.., ("graph", _), ("edge" or "hyperedge", _)]:
                throw Error("the edge has no direction, so it favours no order; save the graph as a directed one");
            case [.., ("data", _)]:
                path[^1] = ("data", keys.GetValueOrDefault(Needed("key"))?.Name ?? Needed("key"));
                break;
        }
    }

    private void Take(string text)
    {
        if (path is [_, ("key", string id), ("default", _)])
        {
            keys[id] = keys[id] with { Default = text };
        }
        else if (path is [.., ("graph", _), ("edge", _), ("data", string name)])
        {
            edges[^1].Data.Add((name, text));
        }
        else if (path is [.., ("NodeLabel", _)] or [.., ("node", _), ("data", "name" or "label" or "Name" or "Label")]
            && path.FindLast(element => element.Name == "node").Id is string node)
        {
            labels[node] = text;
        }
    }

    private string Needed(string attribute) => xml[attribute] ?? throw Error($"<{xml.LocalName}> has no {attribute}");

    private InputException Error(string cause) => InputException.At(source.Name, Line, cause);

    private sealed record Key(string Domain, string Name, bool IsNumber, string? Default = null);

    private sealed record Edge(string Source, string Target, int Line, List<(string Key, string Value)> Data);
}
