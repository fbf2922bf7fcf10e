using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Collects the nodes and arcs for every reader of graphs, and then makes the problem.</summary>
internal sealed class ArcList(string name, Func<string, InputException> error)
{
    private const double BytesPerNode = 200;

    private readonly Dictionary<string, int> nodes = [];
    private readonly List<string> labels = [];
    private readonly WeightMatrix arcs = WeightMatrix.OfArcs(name);
    private readonly List<string> preview = [];
    private readonly SortedSet<string> otherKeys = new(StringComparer.Ordinal);
    private int loops;

    /// <summary>The attribute that --weight names, for formats whose arcs have attributes.</summary>
    public string? WeightName { get; init; }

    public bool SawWeight { get; set; }

    public int Nodes => labels.Count;

    /// <summary>The arcs that were added, with those from a node to itself.</summary>
    public long Count { get; private set; }

    /// <summary>Refuses a header's number of items if it is past the limit or the memory.</summary>
    public static void CheckCount(long count, string file, Func<string, InputException> fault)
    {
        if (count < 1 || count > LinearOrdering.MaxSparseItems)
        {
            throw fault($"the header claims {count} items, but the limit is 1 to {LinearOrdering.MaxSparseItems}");
        }

        MemoryBudget.Require(BytesPerNode * count, $"{file}: naming {count} items", "check the header");
    }

    /// <summary>The node of that id, which is added if it is new.</summary>
    public int Node(ReadOnlySpan<char> id)
    {
        if (nodes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out int node))
        {
            return node;
        }

        string label = Names.Canonical(id);
        if (!nodes.TryGetValue(label, out node))
        {
            nodes[label] = node = labels.Count < LinearOrdering.MaxSparseItems ? labels.Count
                : throw error($"the graph passes the limit of {LinearOrdering.MaxSparseItems} items");
            labels.Add(label);
        }

        return node;
    }

    /// <summary>Adds the nodes 1 to n, which <see cref="Node"/> does not find.</summary>
    public void Number(long count)
    {
        CheckCount(count, name, error);
        for (int node = 1; node <= count; node++)
        {
            labels.Add(node.ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>The node with a number from 1 to n.</summary>
    public int Numbered(ReadOnlySpan<char> word) => int.TryParse(word, null, out int number) && number > 0 && number <= Nodes
        ? number - 1
        : throw error($"{NumberText.Quote(word)} is not one of the nodes 1 to {Nodes}");

    /// <summary>Calls the nodes by their labels, if those tell them all apart.</summary>
    public void Rename(Dictionary<int, string> names)
    {
        bool areWhole = names.Values.Where(label => label.Length > 0).Distinct().Count() == Nodes;
        foreach ((int node, string label) in areWhole ? names : [])
        {
            labels[node] = Names.Canonical(label);
        }
    }

    /// <summary>The weight among an arc's attributes, or null. Other numbers are noted, as they may be meant.</summary>
    public decimal? WeightAmong(IEnumerable<(string Key, string Value)> attributes)
    {
        decimal? weight = null;
        foreach ((string key, string value) in attributes)
        {
            if (key.Equals(WeightName ?? "weight", StringComparison.OrdinalIgnoreCase))
            {
                weight = Weight(value);
                SawWeight = true;
            }
            else if (otherKeys.Count < 20 && !otherKeys.Contains(key) && NumberText.TryParse(value, out _, out _))
            {
                otherKeys.Add(key);
            }
        }

        return weight;
    }

    /// <summary>A weight as programs write it, with a decimal point.</summary>
    public decimal Weight(ReadOnlySpan<char> word) =>
        NumberText.TryParse(word.Trim(), out decimal weight, out NumberStyle style)
            && style is not (NumberStyle.Comma or NumberStyle.CommaOrGroup)
            ? weight
            : throw error($"the weight {NumberText.Complaint(word.Trim().ToString())}");

    public void Add(int from, int to, decimal weight, int line)
    {
        if (preview.Count < OrderingInput.PreviewRows)
        {
            preview.Add(FormattableString.Invariant(
                $"{(line > 0 ? $"line {line}: " : "")}{labels[from]} over {labels[to]}, weight {weight}"));
        }

        (Count, loops) = (Count + 1, loops + (from == to ? 1 : 0));
        if (from != to)
        {
            arcs.Add(arcs.Cell(from, to), weight);
        }
    }

    /// <summary>Nodes stand in the order of first appearance, but if all are numbers they are sorted.</summary>
    public OrderingInput Build(string format, string layout)
    {
        if (!SawWeight && WeightName is not (null or "none"))
        {
            throw new InputException($"{name}: no arc has the attribute {NumberText.Quote(WeightName)}");
        }

        (string[] sorted, int[] items) = labels.Count > 0 ? RowLabels.InOrder(labels, true) : throw error("there are no nodes");
        arcs.Renumber(items);

        OrderingInput input = new(
            arcs.Build(sorted),
            format,
            $"{Prose.Count(sorted.Length, "item")} from {Prose.Count(Count, "arc")} ({layout})",
            ["an arc's weight is gained by putting its source before its target, and repeats add up"])
        {
            Rows = preview,
        };
        input.LeftOut(loops, "arc", " from an item to itself");
        input.Warn(Names.NearTwins(labels));
        string? left = otherKeys.Count == 0 ? null : $"left out {Prose.List(otherKeys.Select(key => NumberText.Quote(key)), 4)}";
        input.Remark(SawWeight || WeightName is not null ? left : null);
        input.Warn(
            SawWeight || WeightName is not null || left is null ? null : $"{left}, so that each arc counts one (see --weight)");
        return input;
    }
}
