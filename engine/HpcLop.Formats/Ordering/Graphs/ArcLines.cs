namespace HpcLop.Formats;

/// <summary>
/// Reads arcs written with arrows ("a -> b", "a -> b: 3", "a -> b, c", "a -> b -> c") or as networkx writes them
/// ("a b {'weight': 3}").
/// </summary>
internal sealed class ArcLines(ArcList arcs, OrderingReadOptions options, LineReader lines)
{
    private readonly List<(int Node, bool PointsBack)> chain = [];

    // Whether every chain so far could as well be a ranking of three or more.
    private bool areRankings = true;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head[..Math.Min(source.Head.Length, 1 << 13)];
        if (head.IndexOfAny("<>{"u8) < 0 && head.IndexOf([(byte)0xE2, (byte)0x86]) < 0)
        {
            return false;
        }

        string[] top = [.. source.FirstLines().Select(line => Clean(line).ToString()).Where(line => line != "").Take(300)];
        bool HasArrow(string line) => Arrow(line).At is int at and > 0 && !line.AsSpan(0, at).ContainsAny(",;{}<");
        return top.Length > 0 && (Array.TrueForAll(top, line => Attributes(line) > 0)
            || (2 * top.Count(HasArrow) > top.Length
                && Array.TrueForAll(top, line => HasArrow(line) || !line.AsSpan().ContainsAny(",;{}<"))));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        ArcList arcs = new(source.Name, lines.Error) { WeightName = options.WeightColumn };
        ArcLines reader = new(arcs, options, lines);
        List<string> loners = [];
        string layout = "arrows";
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            line = Clean(line);
            if (Arrow(line).At > 0)
            {
                reader.ReadChain(line);
            }
            else if (Attributes(line) is int brace and > 0)
            {
                layout = "networkx's edge list";
                List<string> ends = Fields.Split(line[..brace].TrimEnd(",; \t"), line[brace - 1] is ',' or ';' or '\t'
                    ? line[brace - 1] : ' ');
                arcs.Add(
                    ends.Count == 2
                        ? arcs.Node(ends[0])
                        : throw lines.Error("expected two nodes before the braces; a name cannot hold the delimiter"),
                    arcs.Node(ends[1]),
                    reader.WeightIn(line[(brace + 1)..^1]),
                    lines.Number);
            }
            else if (!line.IsEmpty)
            {
                loners.Add(arcs.Count == 0 || !line.ContainsAny(" \t,")
                    ? NumberText.Quote(line)
                    : throw lines.Error("expected an arc, as in 'a -> b'"));
            }
        }

        if (reader.areRankings && reader.chain.Count > 0 && arcs.Count > arcs.Nodes && options.Format is null)
        {
            throw source.Error("each line may be a chain of arcs or a ranking")
                .Or("a name precedes the next", "--format", "arcs").Or("it comes before all that follow", "--format", "lines");
        }

        OrderingInput input = arcs.Build("comparisons", layout);
        input.Options["--format"] = "arcs";
        Plausibility.Check(input, options.Format is not null, source.Error);
        input.Warn(loners.Count > 0 ? $"left out lines without an arc: {Prose.List(loners, 3)}" : null);
        return input;
    }

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> line)
    {
        line = (line.Contains('\u00A0') ? line.ToString().Replace('\u00A0', ' ') : line).Trim().TrimEnd(";, \t");
        line = line.Count('"') == 2 ? Fields.Unquote(line) : line;
        return line is ['#' or '%', ..] or ['/', '/', ..] ? []
            : line.IndexOf(" # ", StringComparison.Ordinal) is int comment and > 0 ? line[..comment].TrimEnd() : line;
    }

    /// <summary>Where the first arrow starts and ends, or -1.</summary>
    private static (int At, int End) Arrow(ReadOnlySpan<char> line)
    {
        for (int at = line.IndexOfAny("-=<→←"); at >= 0 && at < line.Length; at++)
        {
            int length = line[at..] switch
            {
                ['-', '-', '>', ..] or ['<', '-', '-' or '>', ..] => 3,
                ['-' or '=', '>', ..] or ['<', '-', ..] => 2,
                ['→' or '←', ..] => 1,
                _ => 0,
            };
            if (length > 0)
            {
                return (at, at + length);
            }
        }

        return (-1, -1);
    }

    /// <summary>Where a Python dictionary at the end of the line starts, or -1.</summary>
    private static int Attributes(ReadOnlySpan<char> line) =>
        line is [.., '}'] && line.IndexOf('{') is int brace and > 2 && line[brace..] is "{}" or ['{', '\'' or '"', ..]
            ? brace
            : -1;

    private void ReadChain(ReadOnlySpan<char> line)
    {
        chain.Clear();
        bool areNumbered = false;
        for ((int at, int end) = Arrow(line); at >= 0; (at, end) = Arrow(line))
        {
            ReadOnlySpan<char> name = Fields.Unquote(line[..at]);
            if (name.IsEmpty || line[at..end] is ['<', .., '>'])
            {
                throw lines.Error("an arrow needs a name before it, and cannot point in both directions");
            }

            chain.Add((arcs.Node(name), line[at] is '<' or '←'));
            areNumbered = char.IsAsciiDigit(name[^1]) && name.Contains(' ');
            line = line[end..].Trim();
        }

        // The last arrow may have several names after it.
        decimal weight = StripWeight(ref line, areNumbered);
        for (int link = 1; link < chain.Count; link++)
        {
            Add(chain[link - 1], chain[link].Node, weight);
        }

        bool isRanking = chain.Count > 1 && chain.DistinctBy(link => link.Node).Count() == chain.Count;
        foreach (string name in Fields.Split(line, ',').FindAll(name => name.Length > 0))
        {
            int node = arcs.Node(name);
            Add(chain[^1], node, weight);
            isRanking = isRanking && !chain.Contains((node, false));
        }

        areRankings &= isRanking;
    }

    private void Add((int Node, bool PointsBack) link, int next, decimal weight) =>
        arcs.Add(link.PointsBack ? next : link.Node, link.PointsBack ? link.Node : next, weight, lines.Number);

    /// <summary>The weight follows in brackets, or after a colon, a comma or a blank, unless names end in numbers.</summary>
    private decimal StripWeight(ref ReadOnlySpan<char> rest, bool areNumbered)
    {
        int open = rest is [.., ']' or ')' or '}'] ? rest.LastIndexOfAny("[({") : -1;
        int cut = open > 0 ? open : rest.LastIndexOfAny(":,=\t ");
        ReadOnlySpan<char> last = open > 0 ? rest[(open + 1)..^1].Trim() : rest[(cut + 1)..];
        bool isList = open < 0 && cut > 0 && rest.Contains(',') && NumberText.TryParse(rest[..cut].TrimEnd(", "), out _, out _);
        if (open > 0 && last.ContainsAny("=:"))
        {
            rest = rest[..open];
            return WeightIn(last);
        }

        if (cut <= 0 || isList || !NumberText.TryParse(last, out _, out _)
            || (areNumbered && rest[cut] == ' ' && rest[cut - 1] is not (':' or ',' or '=')))
        {
            return 1;
        }

        arcs.SawWeight = true;
        rest = rest[..cut].TrimEnd(":,= \t");
        return options.WeightColumn == "none" ? 1 : arcs.Weight(last);
    }

    /// <summary>The weight among attributes such as "'weight': 3, 'color': 'red'" or "weight=3"; 1 if it is not there.</summary>
    private decimal WeightIn(ReadOnlySpan<char> text)
    {
        List<(string Key, string Value)> attributes = [];
        foreach (Range range in text.Split(','))
        {
            // NumPy 2 prints a number as np.float64(0.5).
            int cut = text[range].IndexOfAny(':', '=');
            ReadOnlySpan<char> value = text[range][(cut + 1)..].Trim(" '\"");
            value = value is ['n', 'p', '.', .., ')'] ? value[(value.IndexOf('(') + 1)..^1] : value;
            attributes.Add((text[range][..Math.Max(cut, 0)].Trim(" '\"").ToString(), value.ToString()));
        }

        return arcs.WeightAmong(attributes) ?? 1;
    }
}
