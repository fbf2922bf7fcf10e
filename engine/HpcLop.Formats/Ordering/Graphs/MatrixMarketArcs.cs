namespace HpcLop.Formats;

/// <summary>
/// Reads a square MatrixMarket matrix, sparse or dense, and fills in the half that its symmetry word leaves out.
/// </summary>
internal static class MatrixMarketArcs
{
    public static bool Recognises(InputSource source) => source.Head.Past(" \t\r\n"u8) is [(byte)'%', ..] head
        && head.Past("%"u8) is { Length: > 12 } mark && System.Text.Ascii.EqualsIgnoreCase(mark[..12], "MatrixMarket"u8);

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        lines.TryReadFilled(out ReadOnlySpan<char> banner);
        if (Fields.Split(banner.ToString().ToLowerInvariant(), ' ') is not [_, "matrix",
            ("coordinate" or "array") and string layout,
            ("real" or "double" or "integer" or "pattern") and string field,
                ("general" or "symmetric" or "skew-symmetric") and string symmetry])
        {
            throw lines.Error(
                "expected '%%MatrixMarket matrix', coordinate or array, real, integer or pattern, and the symmetry");
        }

        ArcList arcs = new(source.Name, lines.Error);
        List<long> size = Next(lines)?.ConvertAll(word => long.TryParse(word, null, out long number) ? number : -1) ?? [];
        if (size.Count != (layout == "array" ? 2 : 3) || size.Contains(-1) || size[0] != size[1])
        {
            throw lines.Error("expected the size of a square matrix");
        }

        arcs.Number(size[0]);
        int count = arcs.Nodes;
        int below = symmetry == "skew-symmetric" ? 1 : 0;
        long stated = layout == "coordinate" ? size[2] : symmetry == "general" ? size[0] * count
            : size[0] * (count + 1 - (2 * below)) / 2;
        long entries = 0;

        // An array runs down the columns, and starts each at the diagonal if it has a symmetry.
        (int row, int column) = (below, 0);
        for (; Next(lines) is List<string> words; entries++)
        {
            int expected = layout == "array" ? 1 : field == "pattern" ? 2 : 3;
            if (words.Count != expected || entries == stated)
            {
                throw lines.Error(entries == stated
                    ? $"the header says {stated} entries, but there are more"
                    : $"expected {Prose.Count(expected, "number")}");
            }

            (int from, int to) = layout == "array" ? (row, column) : (arcs.Numbered(words[0]), arcs.Numbered(words[1]));
            decimal weight = field == "pattern" || options.WeightColumn == "none" ? 1 : arcs.Weight(words[^1]);
            arcs.Add(from, to, weight, lines.Number);
            if (symmetry != "general" && from != to)
            {
                arcs.Add(to, from, below == 1 ? -weight : weight, lines.Number);
            }

            (row, column) = row + 1 < count ? (row + 1, column) : (symmetry == "general" ? 0 : column + 1 + below, column + 1);
        }

        OrderingInput input = entries == stated ? arcs.Build("matrix", $"MatrixMarket, {symmetry}")
            : throw lines.Error($"the file is truncated: it ends after {entries} of its {stated} entries");
        if (symmetry == "symmetric")
        {
            input.Warn("the matrix is symmetric, so every order has the same value");
        }

        return input;
    }

    private static List<string>? Next(LineReader lines)
    {
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            if (line[0] != '%')
            {
                return Fields.Split(line, ' ');
            }
        }

        return null;
    }
}
