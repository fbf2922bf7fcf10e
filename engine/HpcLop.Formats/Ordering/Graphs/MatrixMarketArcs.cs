namespace HpcLop.Formats;

/// <summary>Reads a square MatrixMarket matrix, and fills in the half that its symmetry word leaves out.</summary>
internal static class MatrixMarketArcs
{
    public static bool Recognises(InputSource source) => source.Head.Past(" \t\r\n"u8) is [(byte)'%', ..] head
        && head.Past("%"u8) is { Length: > 12 } mark && System.Text.Ascii.EqualsIgnoreCase(mark[..12], "MatrixMarket"u8);

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using NumberLines lines = new(source) { KeepsNoise = true };
        MatrixMarket matrix = new(lines, source.Name);
        ArcList arcs = new(source.Name, lines.Error);
        arcs.Number(matrix.Count);
        int ReadNode() => (int)lines.Whole("an index", 1, matrix.Count) - 1;
        matrix.ReadEntries(() => (ReadNode(), ReadNode()), (from, to) =>
        {
            decimal weight = matrix.IsPattern ? 1 : lines.Value("the weight");
            weight = options.WeightColumn == "none" ? 1 : weight;
            arcs.Add(from, to, weight, (int)lines.Number);
            if (matrix.Mirror != 0 && from != to)
            {
                arcs.Add(to, from, matrix.Mirror * weight, (int)lines.Number);
            }
        });
        OrderingInput input = arcs.Build("matrix", $"MatrixMarket, {matrix.Symmetry}");
        input.Warn(matrix.Mirror > 0 ? "the matrix is symmetric, so every order has the same value" : null);
        return input;
    }
}
