namespace HpcLop.Formats.Quadratic;

/// <summary>A graph to cut: as in Gset or DIMACS, or as MatrixMarket, a list of edges or an adjacency matrix.</summary>
internal static class MaxCutReader
{
    private const string Loop = "a vertex is joined to itself; if this is a QUBO, use --format mqlib, biqmac or coo";

    public static void Read(QuboReading reading)
    {
        FileShape shape = FileShape.Of(reading.Source);
        reading.Noun = "vertices";
        bool hasCounts = shape.Widths is [2, ..];
        Action<QuboReading>? entries = reading.IsNamedList ? ReadList
            : IsDimacs(reading.Source, shape) ? ReadDimacs
            : MatrixMarket.HasBanner(shape.Comments) ? MatrixMarketReader.Read
            : IsMatrix(reading, shape) ? DenseReader.Read
            : !hasCounts || (shape.Widths is [_, 2, ..] && IsFirstEdge(reading.Source, shape.Lines[0])) ? ReadList
            : null;
        if (entries is null)
        {
            ReadGset(reading);
        }
        else
        {
            reading.ReadAsGraph(entries);
        }

        reading.Remark("the value is the weight of the cut");
    }

    /// <summary>"p edge n m", after any comments.</summary>
    public static bool IsDimacs(InputSource source, FileShape shape)
    {
        if (shape.Lines is not [["c" or "p", ..], ..])
        {
            return false;
        }

        using NumberLines lines = new(source) { HasLetterComments = true };
        return lines.Next() && lines.Word() == "p" && lines.Word() is "edge" or "edges" or "col";
    }

    /// <summary>Three rows of three are a matrix if symmetric with a zero diagonal, which no three edges are.</summary>
    private static bool IsMatrix(QuboReading reading, FileShape shape) =>
        reading.IsMatrix || (shape.Widths is [1, ..] or [> 3, ..] or [2, > 3, ..] && !shape.HasAttributes)
            || (shape.Widths is [3, 3, 3] && Enumerable.Range(0, 9).All(cell => cell % 4 == 0
                ? shape.Lines[cell / 3][cell % 3].Trim('0', '.').Length == 0
                : shape.Lines[cell / 3][cell % 3] == shape.Lines[cell % 3][cell / 3]));

    /// <summary>A first line that fits neither the edges' number nor their range is no header, even a damaged one.</summary>
    private static bool IsFirstEdge(InputSource source, string[] first) =>
        long.TryParse(first[0], out long vertices) && long.TryParse(first[1], out long edges)
        && new EntryList(source, true) is EntryList rest && rest.Entries != edges && rest.LastIndex > vertices;

    /// <summary>"n m", then m edges "u v weight", or "u v" for weight 1.</summary>
    private static void ReadGset(QuboReading reading)
    {
        NumberLines lines = reading.Lines.Expect("its header");
        (int count, long edges) = (reading.ReadCount(), reading.ReadEntryCount());
        lines.ExpectLineEnd();

        // Whether the index 0 or n comes first tells where they start.
        int first = FileShape.Entries(reading.Source).Take(2000)
            .FirstOrDefault(edge => edge.Low == 0 || edge.High == count)?.High < count ? 0 : 1;
        reading.Begin(count, edges, first, false);
        bool weighted = true;
        for (long edge = 0; edge < edges; edge++)
        {
            lines.ExpectEntry(edge, edges);
            (int u, int v) = reading.ReadPair();
            weighted = edge == 0 ? !lines.AtLineEnd : weighted;
            decimal weight = u == v ? throw lines.Error(Loop) : weighted ? lines.Value("the edge's weight") : 1;
            CutEdges.AddEdge(reading.Builder, u, v, weight);
            lines.ExpectLineEnd();
        }

        lines.ExpectFileEnd(edges);
        reading.Remark($"{edges} edges{(weighted ? "" : " of weight 1")}, indexes from {first}");
    }

    /// <summary>Edges with no header. networkx writes a weight as {'weight': 2.5}, and none as {}.</summary>
    private static void ReadList(QuboReading reading)
    {
        EntryList list = new(reading.Source, false);
        int first = list.LeastIndex == 0 ? 0 : 1;
        list.Begin(reading, first);
        reading.Remark(reading.IsNamedList ? "a list of named vertices" : $"a list with no header, indexes from {first}");
        NumberLines lines = reading.Lines;
        for (bool? weighted = null; lines.Next();)
        {
            (int u, int v) = list.ReadPair(reading);
            weighted ??= !lines.AtLineEnd;
            decimal weight = u == v ? throw lines.Error(Loop)
                : !weighted.Value ? 1
                : lines.NextIs('{') ? ReadAttributes(lines)
                : lines.Value("the edge's weight");
            lines.ExpectLineEnd();
            reading.AddEntry(u, v, weight);
        }
    }

    private static decimal ReadAttributes(NumberLines lines) => (lines.Word(), lines.Word()) switch
    {
        ("{}", "") => 1,
        ("{'weight':", [.. string number, '}']) when NumberText.TryParse(number, out decimal weight, out _) => weight,
        _ => throw lines.Error("an edge's attributes must be {} or {'weight': number}; use write_weighted_edgelist"),
    };

    private static void ReadDimacs(QuboReading reading)
    {
        NumberLines lines = reading.Lines;
        lines.HasLetterComments = true;
        lines.Expect("its 'p edge' line").Word();
        lines.Word();
        (int count, long edges) = (reading.ReadCount(), reading.ReadEntryCount());
        reading.Begin(count, edges, 1, true);
        for (long edge = 0; edge < edges; edge++)
        {
            lines.ExpectEntry(edge, edges);
            (int u, int v) = lines.Word() == "e" ? reading.ReadPair() : throw lines.Error("expected an edge, as 'e u v'");
            reading.AddEntry(u, v, lines.AtLineEnd ? 1 : lines.Value("the edge's weight"));
            lines.ExpectLineEnd();
        }

        lines.ExpectFileEnd(edges);
    }
}
