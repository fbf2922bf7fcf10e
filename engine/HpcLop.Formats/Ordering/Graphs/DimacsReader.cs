namespace HpcLop.Formats;

/// <summary>Reads a DIMACS graph: comments "c", a line "p kind nodes arcs", and lines "a from to weight".</summary>
internal static class DimacsReader
{
    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> text = PastComments(source);

        return text is [(byte)'p', (byte)' ' or (byte)'\t', ..] && text.IndexOfAny((byte)'\r', (byte)'\n') is int length and > 0
            && Fields.Split(System.Text.Encoding.UTF8.GetString(text[..length]), ' ') is [_, _, string nodes, string arcs]
            && long.TryParse(nodes, null, out _) && long.TryParse(arcs, null, out _)
            && text[length..].Past(" \t\r\n"u8) is [(byte)'a' or (byte)'e' or (byte)'n', <= (byte)' ', ..] or [(byte)'c', ..];
    }

    /// <summary>The start of the file, after any lines that begin with c.</summary>
    public static ReadOnlySpan<byte> PastComments(InputSource source)
    {
        ReadOnlySpan<byte> text = source.Head.Past(" \t\r\n"u8);
        while (text is [(byte)'c', ..] && text.IndexOfAny((byte)'\r', (byte)'\n') is int end and > 0)
        {
            text = text[end..].Past(" \t\r\n"u8);
        }

        return text;
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        ArcList arcs = new(source.Name, lines.Error);
        long stated = -1;
        int others = 0;
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            switch (line[0] == 'c' ? [] : Fields.Split(line, ' '))
            {
                case []:
                    break;
                case ["p", _, string nodes, string count] when stated < 0 && long.TryParse(nodes, null, out long size)
                    && long.TryParse(count, null, out stated):
                    arcs.Number(size);
                    break;
                case ["n", ..]:
                    others++;
                    break;
                case ["a", string from, string to, ..] words when stated >= 0:
                    arcs.Add(arcs.Numbered(from), arcs.Numbered(to), Weight(words, options.WeightColumn, arcs, lines),
                        lines.Number);
                    break;
                case ["e", ..]:
                    throw lines.Error("'e' is an edge without a direction, so every order is as good; write arcs as 'a from to', "
                        + "or cut the graph with 'hpclop qubo --format maxcut'");
                default:
                    throw lines.Error(
                        $"expected 'p kind nodes arcs' and then arcs 'a from to weight', not {NumberText.Quote(line)}");
            }
        }

        lines.CheckTotal(stated, arcs.Count, "arcs");
        OrderingInput input = arcs.Build("comparisons", "DIMACS");
        input.LeftOut(others, "line", " on nodes");

        return input;
    }

    private static decimal Weight(List<string> words, string? asked, ArcList arcs, LineReader lines) =>
        asked == "none" || (asked is null && words.Count == 3) ? 1
        : asked is null && words.Count == 4 ? arcs.Weight(words[3])
        : int.TryParse(asked, null, out int word) && word > 3 && word <= words.Count ? arcs.Weight(words[word - 1])
        : throw lines.Error($"the arc has {Prose.Count(words.Count - 3, "number")} after its ends")
            .Or("each arc counts one", "--weight", "none").Or(words.Skip(3).Select(
                (text, at) => new Offer($"{NumberText.Quote(text)} is its weight", new() { ["--weight"] = $"{at + 4}" })));
}
