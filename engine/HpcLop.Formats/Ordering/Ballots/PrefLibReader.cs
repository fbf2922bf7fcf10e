using System.Globalization;
using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Reads PrefLib's orders (soc, soi, toc, toi) and weighted graphs (wmd), in the current and the older layout.</summary>
internal sealed class PrefLibReader(InputSource source, OrderingReadOptions options, LineReader lines)
{
    // Blanks, and what a spreadsheet adds when it saves the lines again.
    private const string Padding = " \t,;\"\u00A0";

    private readonly SortedDictionary<long, string> names = [];
    private readonly Dictionary<string, string> facts = [];
    private string type = "";
    private int firstId;
    private long count = -1;
    private long voters = -1;
    private long edges = -1;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head.Past(" \t\r\n\""u8);
        if (head.IndexOf("NUMBER ALTERNATIVES"u8) >= 0 || head.IndexOf("# ALTERNATIVE NAME"u8) >= 0)
        {
            return head.IndexOf((byte)'#') >= 0;
        }

        // The older layout: a count, then "1,name", "2,name" and so on.
        int end = head.IndexOfAny((byte)'\r', (byte)'\n');
        return end is > 0 and < 1000 && char.IsAsciiDigit((char)head[0])
            && head[end..].Past(" \t\r\n\""u8)
            is [(byte)'0' or (byte)'1', (byte)',' or (byte)';' or (byte)'"' or (byte)'\t' or (byte)' ', ..] rest
            && (rest[1] > ' ' || rest[1..].Past(" \t"u8) is [(byte)',' or >= (byte)'A', ..]) && IsOlderLayout(source);
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        return new PrefLibReader(source, options, lines).Read();
    }

    private static bool IsOlderLayout(InputSource source)
    {
        string[] top = [.. source.FirstLines().Select(line => line.AsSpan().Trim(Padding).ToString()).Where(line => line != "")];
        if (top.Length < 3 || Numbers(top[0]) is not ([> 0] or [> 0, _]))
        {
            return false;
        }

        // Names are not rows of numbers, and a line of three numbers follows them.
        long size = Numbers(top[0])![0];
        long firstId = SplitName(top[1]).Id;
        return top.Skip(1).Take((int)Math.Min(size, top.Length - 2))
            .Select((line, at) => SplitName(line) is (long id, string name)
                && id == firstId + at && name.Length > 0 && (size == 2 || Numbers(name) is not { Count: > 1 })).All(fits => fits)
            && (size + 1 < top.Length
            ? top[size + 1].Count(letter => letter is ',' or ';' or '\t') == 2
            : Numbers(SplitName(top[1]).Name) is null);
    }

    private static (long Id, string Name) SplitName(ReadOnlySpan<char> line)
    {
        int cut = line.IndexOfAny(",;\t");
        return cut > 0 && Whole(line[..cut]) is long id and >= 0 ? (id, Unpadded(line[cut..]).ToString()) : (-1, "");
    }

    /// <summary>A name may end in a quote, so quotes go only from a text that starts with one.</summary>
    private static ReadOnlySpan<char> Unpadded(ReadOnlySpan<char> text)
    {
        text = text.Trim(" \t,;\u00A0");
        return text is ['"', '#', ..] ? Fields.Unquote(text) : text is ['"', ..] ? text.Trim(Padding) : text;
    }

    private static long Whole(ReadOnlySpan<char> text) =>
        long.TryParse(text.Trim(Padding), NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1;

    private static List<long>? Numbers(string line) =>
        line.Split([',', ';', '\t']).Select(part => Whole(part)).ToList() is List<long> numbers && !numbers.Contains(-1)
            ? numbers
            : null;

    private bool Next(out ReadOnlySpan<char> line, bool skipsComments = false)
    {
        while (lines.TryReadFilled(out line) && ((line = Unpadded(line)).IsEmpty || (skipsComments && line[0] == '#')))
        {
            // Nothing but padding, or a comment.
        }

        return !line.IsEmpty;
    }

    private OrderingInput Read()
    {
        bool more;
        ReadOnlySpan<char> line;
        while ((more = Next(out line)) && line[0] == '#')
        {
            TakeFact(line[1..]);
        }

        type = facts.GetValueOrDefault("DATA TYPE", "").ToLowerInvariant();
        count = Fact("NUMBER ALTERNATIVES");
        voters = Fact("NUMBER VOTERS");
        edges = Fact("NUMBER EDGES");
        bool older = count < 0 && names.Count == 0;
        if (older)
        {
            ReadOlderHeader(line);
            more = Next(out line);
        }

        string[] labels = Labels();
        bool graph = type == "wmd" || edges >= 0;
        if (!graph && type is not ("" or "soc" or "soi" or "toc" or "toi" or "cat"))
        {
            throw source.Error($"PrefLib's data type {NumberText.Quote(type)} is none of soc, soi, toc, toi, cat and wmd");
        }

        if (!more && (!graph || edges != 0))
        {
            throw lines.Error("the file is truncated: it ends after its header");
        }

        string layout = $"PrefLib{(type.Length > 0 ? " " : "")}{type}{(older ? ", older layout" : "")}";
        return graph ? ReadGraph(line, labels, layout) : ReadOrders(line, labels, layout);
    }

    private void TakeFact(ReadOnlySpan<char> line)
    {
        int colon = line.IndexOf(':');
        string key = colon < 0 ? "" : line[..colon].Trim().ToString().ToUpperInvariant();
        string value = line[(colon + 1)..].Trim().ToString();
        if (!key.StartsWith("ALTERNATIVE NAME", StringComparison.Ordinal))
        {
            facts[key] = value;
        }
        else if (Whole(key.AsSpan("ALTERNATIVE NAME".Length)) is long id && (id < 0 || !names.TryAdd(id, value)))
        {
            throw lines.Error($"{NumberText.Quote(key)} is repeated or has no number");
        }
    }

    private long Fact(string key) => !facts.TryGetValue(key, out string? text) ? -1
        : Whole(text) is long number and >= 0
            ? number
            : throw source.Error($"{key} is {NumberText.Quote(text)}, which is not a count");

    private void ReadOlderHeader(ReadOnlySpan<char> line)
    {
        List<long> sizes = Numbers(line.ToString()) is { Count: 1 or 2 } numbers
            ? numbers
            : throw lines.Error("expected PrefLib's header: '# NUMBER ALTERNATIVES', or in the older layout their number");
        count = sizes[0];
        edges = sizes.Count == 2 ? sizes[1] : -1;
        ArcList.CheckCount(count, source.Name, lines.Error);
        while (names.Count < count)
        {
            (long id, string name) = Next(out line)
                ? SplitName(line)
                : throw lines.Error("the file is truncated among the names");
            if (id < 0 || !names.TryAdd(id, name))
            {
                throw lines.Error("expected a new number and a name, as in '1,name'");
            }
        }

        if (edges < 0)
        {
            List<long> totals = Next(out line) && Numbers(line.ToString()) is { Count: 3 } three
                ? three
                : throw lines.Error("expected three counts: voters, their sum, and distinct orders");
            bool graph = options.Format == "wmd" || source.Name.EndsWith(".wmd", StringComparison.OrdinalIgnoreCase);
            (voters, edges) = graph ? (-1, totals[2]) : (totals[1], -1L);
        }
    }

    private string[] Labels()
    {
        count = count < 0 ? names.Count : count;
        firstId = names.ContainsKey(0) ? 0 : 1;
        ArcList.CheckCount(count, source.Name, lines.Error);
        long last = names.Keys.LastOrDefault(firstId);
        return last >= count + firstId
            ? throw source.Error($"alternative {last} is named, but the header says that there are {count}")
            : [.. Enumerable.Range(firstId, (int)count)
                .Select(id => names.GetValueOrDefault(id) is { Length: > 0 } name ? name : $"{id}")];
    }

    private OrderingInput ReadOrders(ReadOnlySpan<char> line, string[] labels, string layout)
    {
        BallotPile pile = new(source.Name, options, lines.Error) { ItemsAreDeclared = true };
        Array.ForEach(labels, label => pile.Declare(label));
        for (bool more = true; more; more = Next(out line, skipsComments: true))
        {
            int cut = line.IndexOfAny(":,;\t");
            long repeats = Whole(cut < 0 ? line : line[..cut]);
            if (repeats < 0 || (cut < 0 && facts.Count > 0))
            {
                throw lines.Error($"expected a count and an order, as in '3: 2,1,4', not {NumberText.Quote(line)}");
            }

            int ranked = ParseOrder(cut < 0 ? [] : line[(cut + 1)..], pile, labels);
            pile.EndBallot(repeats, lines.Number);
            if (type is "soc" or "toc" && ranked < count)
            {
                throw lines.Error($"the order has {ranked} of the {count} items, but type {type} ranks all: it is truncated");
            }
        }

        lines.CheckTotal(voters, pile.Voters, "voters");
        return pile.Count(layout, "preflib");
    }

    /// <summary>Returns the number of its items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ParseOrder(ReadOnlySpan<char> text, BallotPile pile, string[] labels)
    {
        int ranked = 0;

        // Where the open group of tied items starts, or -1.
        int group = -1;
        for (int at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                int start = at;
                long id = text[at] - '0';
                while (at + 1 < text.Length && char.IsAsciiDigit(text[at + 1]))
                {
                    id = Math.Min((id * 10) + (text[++at] - '0'), int.MaxValue);
                }

                int item = Item(id - firstId, text[start..(at + 1)]);
                pile.Add(item, group >= 0 && ranked > group);
                ranked += pile.Repeats == 0 ? 1 : throw lines.Error(NumberText.Quote(labels[item]) + " is repeated on a ballot");
            }
            else if (text[at] == (group < 0 ? '{' : '}'))
            {
                group = group < 0 ? ranked : -1;
            }
            else if (text[at] != ',' && !Padding.Contains(text[at]))
            {
                throw lines.Error($"expected the number of an alternative, not {NumberText.Quote(text[at..])}");
            }
        }

        return group < 0 ? ranked : throw lines.Error("a brace is opened and never closed");
    }

    private int Item(long item, ReadOnlySpan<char> text) => item >= 0 && item < count
        ? (int)item
        : throw lines.Error($"{NumberText.Quote(text)} is not one of the {count} alternatives");

    private OrderingInput ReadGraph(ReadOnlySpan<char> line, string[] labels, string layout)
    {
        List<(int From, int To, decimal Weight)> arcs = [];
        for (bool more = !line.IsEmpty; more; more = Next(out line, skipsComments: true))
        {
            arcs.Add(ParseArc(line));
        }

        lines.CheckTotal(edges, arcs.Count, "edges");

        // Older graphs name their items from 1 but number them from 0 in the arcs.
        firstId = arcs.Exists(arc => arc.From == 0 || arc.To == 0) ? 0 : firstId;
        WeightMatrix matrix = WeightMatrix.For(labels.Length, arcs.Count, source.Name);
        foreach ((int from, int to, decimal weight) in arcs)
        {
            if (Math.Max(from, to) - firstId >= count)
            {
                throw source.Error($"the edges use both 0 and {count}, but there are only {count} alternatives");
            }

            matrix.Add(matrix.Cell(from - firstId, to - firstId), weight);
        }

        string summary = $"{Prose.Count(count, "item")} from {Prose.Count(arcs.Count, "weighted edge")} ({layout})";
        return new(matrix.Build(RowLabels.Numbered(labels)), "preflib", summary, [$"the items count from {firstId}"]);
    }

    private (int, int, decimal) ParseArc(ReadOnlySpan<char> line)
    {
        Span<Range> parts = stackalloc Range[4];
        int found = line.Split(parts, line.Contains(';') ? ';' : line.Contains('\t') ? '\t' : ',');
        if (found != 3 || !NumberText.TryParse(line[parts[2]].Trim(Padding), out decimal weight, out NumberStyle style))
        {
            throw lines.Error($"expected an edge, as in '1,2,0.5', not {NumberText.Quote(line)}");
        }

        if (style == NumberStyle.CommaOrGroup && options.DecimalMark != ',')
        {
            throw lines.Error($"{NumberText.Quote(line[parts[2]])} {DecimalMark.Doubt}").Or(
                "it is a decimal", "--decimal", "comma");
        }

        (long from, long to) = (Whole(line[parts[0]]), Whole(line[parts[1]]));
        Item(from == count ? 0 : from, line[parts[0]]);
        Item(to == count ? 0 : to, line[parts[1]]);
        return ((int)from, (int)to, weight);
    }
}
