using System.Buffers;
using System.Globalization;
using System.Text;

namespace HpcLop.Formats;

/// <summary>Reads one ranking a line, written "A > B = C" or "A, {B, C}", with an optional count in front: "3: A > B".</summary>
internal sealed class RankingLines
{
    private static readonly SearchValues<char> CountLetters = SearchValues.Create("0123456789 ");

    private readonly Dictionary<string, int> items = [];
    private readonly Ballot ballot = new();

    /// <summary>Most lines have a > between names, braces, or a count and a colon.</summary>
    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head[..Math.Min(source.Head.Length, 1 << 14)];
        if (head.IndexOfAny(">:{"u8) < 0)
        {
            return false;
        }

        string[] lines = [.. Encoding.UTF8.GetString(head).Split(['\r', '\n']).Select(line => Clean(line).ToString())
            .Where(line => line.Length > 0)];
        int signs = lines.Count(
            line => line.IndexOf('>') > 0 && !line.Contains('<') && !line.Contains("->", StringComparison.Ordinal));
        int tabular = lines.Count(line => line.AsSpan().ContainsAny(",;\t"));
        int counted = lines.Count(line =>
            CountEnd(line) is int colon and > 0 && line.AsSpan(colon) is not [':', >= '0' and <= '9', >= '0' and <= '9', ..]);
        bool braces = lines.Any(line =>
            line.Contains(",{", StringComparison.Ordinal) || line.Contains(", {", StringComparison.Ordinal) || line[0] == '{')
            && lines.All(line => !line.Contains('"') && !line.Contains(':'));
        return lines.Length > 0
            && ((signs > 0 && (tabular == 0 || 4 * signs > 3 * lines.Length)) || 4 * counted > 3 * lines.Length || braces);
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        // The first pass finds the items, and the second counts.
        RankingLines reader = new();
        bool signs = source.Head.IndexOf((byte)'>') >= 0;
        using (LineReader lines = new(source))
        {
            reader.Pass(lines, signs, options, null);
        }

        List<string> labels = [.. reader.items.Keys];
        if (labels.TrueForAll(label => int.TryParse(label, CultureInfo.InvariantCulture, out _)))
        {
            labels = [.. labels.OrderBy(label => int.Parse(label, CultureInfo.InvariantCulture))];
            foreach ((int item, string label) in labels.Index())
            {
                reader.items[label] = item;
            }
        }

        using LineReader again = new(source);
        BallotBox box = new(labels, source.Name, options.UnrankedLast, again.Error);
        int titles = reader.Pass(again, signs, options, box);
        OrderingInput input = box.Close("rankings", "one ranking a line");
        if (titles > 0)
        {
            input.Warn($"left out {Prose.Count(titles, "title line")}");
        }

        return input;
    }

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> line)
    {
        line = line.Trim().TrimEnd(",; \t");
        line = line.Count('"') == 2 ? Fields.Unquote(line) : line;
        return Dialect.IsComment(line) ? [] : line;
    }

    private static int CountEnd(ReadOnlySpan<char> line) =>
        line.IndexOfAnyExcept(CountLetters) is int end and > 0 && line[end] == ':' ? end : -1;

    /// <summary>Returns the number of title lines.</summary>
    private int Pass(LineReader lines, bool signs, OrderingReadOptions options, BallotBox? box)
    {
        int titles = 0;
        bool started = false;
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            line = Clean(line);
            if (line.IsEmpty)
            {
                continue;
            }

            // Before the first ranking, a lone name is a title unless it also appears in one.
            bool lone = !line.ContainsAny(signs ? ">=" : ",;\t") && CountEnd(line) < 0;
            if (!started && ((options.Header == true && titles == 0)
                || (lone && options.Header is null && !items.ContainsKey(line.ToString()))))
            {
                titles++;
                continue;
            }

            started = true;
            long voters = 1;
            int end = CountEnd(line) is int colon and > 0 ? colon
                : signs && line.IndexOfAnyExcept(CountLetters) is int comma and > 0 && line[comma] is ',' or ';' or '\t'
                    ? comma
                    : -1;
            if (end > 0 && !long.TryParse(line[..end], CultureInfo.InvariantCulture, out voters))
            {
                throw lines.Error($"{NumberText.Quote(line[..end])} is not a count of voters");
            }

            Parse(line[(end + 1)..], signs, lines);
            box?.Add(ballot, voters);
        }

        return titles;
    }

    private void Parse(ReadOnlySpan<char> line, bool signs, LineReader lines)
    {
        ballot.Clear();
        string separators = signs ? ">=~" : line.ContainsAny(",;\t")
            ? ",;\t="
            : line.ContainsAny("={") || !line.Trim().Contains(' ') ? "=" : " ";
        bool inBraces = false;
        bool tied = false;
        for (line = line.Trim(); !line.IsEmpty;)
        {
            inBraces |= line[0] == '{';
            line = line.TrimStart("{ ");
            int from = line is ['"', ..] ? line[1..].IndexOf('"') + 1 : 0;
            int length = line[from..].IndexOfAny(inBraces ? ",;=}" : separators) is int cut and >= 0 ? from + cut : line.Length;
            ReadOnlySpan<char> name = Fields.Unquote(line[..length]);
            if (signs && from == 0 && name.ContainsAny(",;\t"))
            {
                throw lines.Error($"{NumberText.Quote(name)} may be one name or several; quote a name, and write a tie with =");
            }

            if (!name.IsEmpty)
            {
                ballot.Add(Item(name, lines), tied && ballot.Items.Count > 0);
            }

            char separator = length < line.Length ? line[length] : '\n';
            inBraces &= separator != '}';
            tied = inBraces || separator is '=' or '~';
            line = line[Math.Min(length + 1, line.Length)..].TrimStart();
        }

        if (inBraces)
        {
            throw lines.Error("a brace is opened and never closed");
        }
    }

    private int Item(ReadOnlySpan<char> name, LineReader lines)
    {
        if (!items.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int item)
            && Names.Canonical(name) is string label && !items.TryGetValue(label, out item))
        {
            items[label] = item = items.Count < LinearOrdering.MaxItems
                ? items.Count
                : throw lines.Error($"the ballots pass the limit of {LinearOrdering.MaxItems} items");
        }

        return item;
    }
}
