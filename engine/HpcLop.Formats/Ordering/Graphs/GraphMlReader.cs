using System.Xml;

namespace HpcLop.Formats;

/// <summary>
/// Reads the directed graph of a GraphML file. A document type is refused, so that nothing is fetched or expanded.
/// </summary>
internal sealed class GraphMlReader(InputSource source, OrderingReadOptions options, XmlReader xml)
{
    private readonly List<Key> keys = [];
    private readonly List<Edge> edges = [];
    private readonly List<(string Id, string? Label)> nodes = [];

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static bool Recognises(InputSource source) =>
        source.Head.Past(" \t\r\n"u8) is [(byte)'<', ..] && source.Head.IndexOf("<graphml"u8) >= 0;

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
        Collect();
        List<Key> numbers = keys.FindAll(key => key.Domain is "edge" or "all"
            && edges.Exists(edge => edge.Data.ContainsKey(key.Id)));
        Key? weight = keys.Find(key => key.Domain is "edge" or "all"
            && key.Name.Equals(options.WeightColumn ?? "weight", StringComparison.OrdinalIgnoreCase));
        if (weight is null && options.WeightColumn != "none"
            && (options.WeightColumn is not null || numbers.Exists(key => key.IsNumber)))
        {
            throw source.Error($"the edges have no {NumberText.Quote(options.WeightColumn ?? "weight")}; " + Offer.Of([
                new("--weight none", "each arc counts one"),
                .. numbers.Where(key => key.IsNumber).Select(
                    key => new Offer($"--weight {Prose.Argument(key.Name)}", "that weighs them"))]));
        }

        int line = 1;
        ArcList arcs = new(source.Name, cause => InputException.At(source.Name, line, cause));
        nodes.ForEach(node => arcs.Node(node.Id));
        if (nodes.TrueForAll(node => node.Label is { Length: > 0 })
            && nodes.DistinctBy(node => node.Label).Count() == nodes.Count)
        {
            nodes.ForEach(node => arcs.Rename(arcs.Node(node.Id), node.Label!));
        }

        foreach (Edge edge in edges)
        {
            line = edge.Line;
            string? amount = weight is null ? null : edge.Data.GetValueOrDefault(weight.Id) ?? weight.Default;
            arcs.Add(arcs.Node(edge.Source), arcs.Node(edge.Target), amount is null ? 1 : arcs.Weight(amount), line);
        }

        OrderingInput input = arcs.Build("comparisons", weight is null
            ? "GraphML"
            : $"GraphML, weighted by {NumberText.Quote(weight.Name)}");
        if (numbers.FindAll(key => key != weight) is [_, ..] others)
        {
            input.Remark($"left out {Prose.List(others.Select(key => NumberText.Quote(key.Name)), 4)}");
        }

        return input;
    }

    private void Collect()
    {
        (bool directed, int graphs) = (true, 0);
        (string owner, string element, string key) = ("", "", "");
        while (xml.Read())
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                Take(owner, element, key, xml.Value.Trim());
            }

            if (xml.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            element = xml.LocalName;
            owner = element is "key" or "graph" or "node" or "edge" ? element : owner;
            switch (element)
            {
                case "key":
                    keys.Add(new(Needed("id"), xml["for"] ?? "all", xml["attr.name"] ?? Needed("id"),
                        xml["attr.type"] is "int" or "long" or "float" or "double"));
                    break;
                case "graph":
                    directed = xml.Depth == 1 && ++graphs > 1
                        ? throw Error("there is a second graph; save each in a file of its own")
                        : xml["edgedefault"] != "undirected";
                    break;
                case "node":
                    nodes.Add((Needed("id"), null));
                    break;
                case "edge" when xml["directed"] is string own ? own is "true" or "1" : directed:
                    edges.Add(new(Needed("source"), Needed("target"), Line, []));
                    break;
                case "edge" or "hyperedge":
                    throw Error("the edge has no direction, so it favours no order; save the graph as a directed one");
                case "data":
                    key = Needed("key");
                    break;
            }
        }
    }

    private void Take(string owner, string element, string key, string text)
    {
        if (owner == "key" && element == "default")
        {
            keys[^1] = keys[^1] with { Default = text };
        }
        else if (owner == "edge" && element == "data")
        {
            edges[^1].Data[key] = text;
        }
        else if (owner == "node" && (element == "NodeLabel"
            || (element == "data" && keys.Find(one => one.Id == key)?.Name.ToLowerInvariant() is "name" or "label")))
        {
            nodes[^1] = (nodes[^1].Id, text);
        }
    }

    private string Needed(string attribute) => xml[attribute] ?? throw Error($"<{xml.LocalName}> has no {attribute}");

    private InputException Error(string cause) => InputException.At(source.Name, Line, cause);

    private sealed record Key(string Id, string Domain, string Name, bool IsNumber, string? Default = null);

    private sealed record Edge(string Source, string Target, int Line, Dictionary<string, string> Data);
}
