using System.Text;

namespace HpcLop.Formats;

/// <summary>
/// Reads one arc a line, written with an arrow ("a -> b", "a -> b: 3", "a -> b, c") or as networkx writes it
/// ("a b {'weight': 3}").
/// </summary>
internal sealed class ArcLines(ArcList arcs, OrderingReadOptions options, LineReader lines)
{
    private static readonly string[] Arrows = ["-->", "->", "→", "=>", "<-", "←"];

    private readonly SortedSet<string> otherKeys = new(StringComparer.Ordinal);
    private bool sawWeight;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head[..Math.Min(source.Head.Length, 1 << 13)];
        if (head.IndexOfAny("<>{"u8) < 0 && head.IndexOf([(byte)0xE2, (byte)0x86]) < 0)
        {
            return false;
        }

        string[] top = [.. Encoding.UTF8.GetString(head).Split(['\r', '\n']).Select(line => Clean(line).ToString())
            .Where(line => line.Length > 0).SkipLast(head.Length < source.Head.Length ? 1 : 0)];
        bool HasArrow(string line) => Arrow(line).At is int at and > 0 && !line.AsSpan(0, at).ContainsAny(",;{}<");
        return top.Length > 0 && (Array.TrueForAll(top, line => Attributes(line) > 0)
            || (2 * top.Count(HasArrow) > top.Length
                && Array.TrueForAll(top, line => HasArrow(line) || !line.AsSpan().ContainsAny(",;{}<"))));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        ArcList arcs = new(source.Name, lines.Error);
        ArcLines reader = new(arcs, options, lines);
        List<string> loners = [];
        string layout = "arrows";
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            line = Clean(line);
            if (Arrow(line).At > 0)
            {
                reader.ReadArrow(line);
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
                    ? line.ToString()
                    : throw lines.Error("expected an arc, as in 'a -> b'"));
            }
        }

        if (!reader.sawWeight && options.WeightColumn is not (null or "none"))
        {
            throw source.Error($"no arc has the attribute {NumberText.Quote(options.WeightColumn)}");
        }

        OrderingInput input = arcs.Build("comparisons", layout);
        Plausibility.Check(input, options.Format is not null, source.Error);
        if (reader.otherKeys.Count > 0)
        {
            string keys = Prose.List(reader.otherKeys.Select(key => NumberText.Quote(key)), 4);
            Action<string> say = reader.sawWeight || options.WeightColumn is not null ? input.Remark : input.Warn;
            say($"left out {keys}{(reader.sawWeight ? "" : ", so that each arc counts one (see --weight)")}");
        }

        if (loners.Count > 0)
        {
            input.Warn($"left out {Prose.Count(loners.Count, "line")} without an arc, from {NumberText.Quote(loners[0])}");
        }

        return input;
    }

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> line)
    {
        line = (line.Contains('\u00A0') ? line.ToString().Replace('\u00A0', ' ') : line).Trim().TrimEnd(";, \t");
        line = line.Count('"') == 2 ? Fields.Unquote(line) : line;
        return line is ['#' or '%', ..] or ['/', '/', ..] ? []
            : line.IndexOf(" # ", StringComparison.Ordinal) is int comment and > 0 ? line[..comment].TrimEnd() : line;
    }

    private static (int At, string Sign) Arrow(ReadOnlySpan<char> line)
    {
        foreach (string arrow in line.ContainsAny("<>→←") ? Arrows : [])
        {
            if (line.IndexOf(arrow, StringComparison.Ordinal) is int at and >= 0)
            {
                return (at, arrow);
            }
        }

        return (-1, "");
    }

    /// <summary>Where a Python dictionary at the end of the line starts, or -1.</summary>
    private static int Attributes(ReadOnlySpan<char> line) =>
        line is [.., '}'] && line.IndexOf('{') is int brace and > 2 && line[brace..] is "{}" or ['{', '\'' or '"', ..]
            ? brace
            : -1;

    private void ReadArrow(ReadOnlySpan<char> line)
    {
        (int at, string sign) = Arrow(line);
        ReadOnlySpan<char> rest = line[(at + sign.Length)..].Trim();
        if (line[at - 1] == '<' || Arrow(rest).At >= 0)
        {
            throw lines.Error("a line may hold one arrow, in one direction; write an arc to a line, or "
                + Offer.Of("--format lines", "each line is a ranking"));
        }

        // The weight follows in brackets, or after a colon, a comma or a blank.
        decimal weight = 1;
        int open = rest is [.., ']' or ')' or '}'] ? rest.LastIndexOfAny("[({") : -1;
        int cut = open > 0 ? open : rest.LastIndexOfAny(":,=\t ");
        ReadOnlySpan<char> last = open > 0 ? rest[(open + 1)..^1].Trim() : rest[(cut + 1)..];
        bool numbered = NumberText.TryParse(rest[..Math.Max(cut, 0)].TrimEnd(", "), out _, out _);
        if (open > 0 && last.ContainsAny("=:"))
        {
            weight = WeightIn(last);
            rest = rest[..open];
        }
        else if (cut > 0 && NumberText.TryParse(last, out _, out _) && !(numbered && open < 0 && rest.Contains(','))
            && !(rest[cut] == ' ' && rest[cut - 1] is not (':' or ',' or '=') && line[..at].Trim().Contains(' ')
                && line[..at].Trim() is [.., >= '0' and <= '9']))
        {
            sawWeight = true;
            weight = options.WeightColumn == "none" ? 1 : arcs.Weight(last);
            rest = rest[..cut].TrimEnd(":,= \t");
        }

        int node = arcs.Node(Fields.Unquote(line[..at]));
        foreach (string name in Fields.Split(rest, ',').Where(name => name.Length > 0))
        {
            int other = arcs.Node(name);
            (int from, int to) = sign is "<-" or "←" ? (other, node) : (node, other);
            arcs.Add(from, to, weight, lines.Number);
        }
    }

    /// <summary>The weight among attributes such as "'weight': 3, 'color': 'red'" or "weight=3"; 1 if it is not there.</summary>
    private decimal WeightIn(ReadOnlySpan<char> attributes)
    {
        decimal weight = 1;
        foreach (Range range in attributes.Split(','))
        {
            ReadOnlySpan<char> pair = attributes[range];
            int cut = pair.IndexOfAny(':', '=');
            ReadOnlySpan<char> key = cut < 0 ? [] : pair[..cut].Trim(" '\"");
            if (key.Equals(options.WeightColumn ?? "weight", StringComparison.OrdinalIgnoreCase))
            {
                // NumPy 2 prints a number as np.float64(0.5).
                ReadOnlySpan<char> value = pair[(cut + 1)..].Trim(" '\"");
                weight = arcs.Weight(value is ['n', 'p', '.', .., ')'] ? value[(value.IndexOf('(') + 1)..^1] : value);
                sawWeight = true;
            }
            else if (!key.IsEmpty && otherKeys.Count < 20)
            {
                otherKeys.Add(key.ToString());
            }
        }

        return weight;
    }
}
