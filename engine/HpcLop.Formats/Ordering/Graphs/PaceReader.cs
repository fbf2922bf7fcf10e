using System.Globalization;
using System.Runtime.InteropServices;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>
/// Reads a two-layer drawing of PACE 2024: comments "c", a line "p ocr fixed free edges", and an edge on each line. A header
/// that also gives a cutwidth is followed by an arrangement of all vertices, one on a line, which is not needed.
/// </summary>
internal static class PaceReader
{
    private const int MostEdges = 200_000_000;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> text = DimacsReader.PastComments(source);

        return text is [(byte)'p', (byte)' ' or (byte)'\t', ..]
            && text[1..].Past(" \t"u8) is [(byte)'o', (byte)'c', (byte)'r', <= (byte)' ', ..];
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        if (options with { Format = null, Encoding = null } != new OrderingReadOptions())
        {
            throw source.Error("this is a two-layer drawing, which takes no options for tables, lists or ballots");
        }

        using NumberLines lines = new(source) { HasLetterComments = true };
        if (lines.Expect("its header").Word() != "p" || lines.Word() != "ocr")
        {
            throw lines.Error("expected 'p ocr' and the numbers of fixed vertices, of free vertices and of edges");
        }

        int fixedCount = (int)lines.Whole("the number of fixed vertices", 0, int.MaxValue);
        int freeCount = (int)lines.Whole("the number of free vertices", 1, LinearOrdering.MaxSparseItems);
        long stated = lines.Whole("the number of edges", 0, MostEdges);
        long last = (long)fixedCount + freeCount;
        bool hasArrangement = !lines.AtLineEnd;
        List<(int Fixed, int Free)> edges = [];
        while (edges.Count < stated)
        {
            lines.ExpectEntry(edges.Count, stated);
            long one = lines.Whole("a vertex", 1, last);
            if (!(hasArrangement && edges.Count == 0 && lines.AtLineEnd))
            {
                long other = lines.Whole("the edge's second vertex", 1, last);
                lines.ExpectLineEnd();
                edges.Add(Math.Min(one, other) <= fixedCount && Math.Max(one, other) > fixedCount
                    ? ((int)Math.Min(one, other), (int)(Math.Max(one, other) - fixedCount - 1))
                    : throw lines.Error($"an edge must join a fixed vertex, 1 to {fixedCount}, and a free one, up to {last}"));
            }
        }

        if (stated > 0 || !hasArrangement)
        {
            lines.ExpectFileEnd(stated);
        }

        return Build(fixedCount, freeCount, edges);
    }

    private static OrderingInput Build(int fixedCount, int freeCount, List<(int Fixed, int Free)> edges)
    {
        MemoryBudget.Require(200.0 * freeCount, $"a drawing of {freeCount} free vertices", "use a machine with more");
        string[] labels =
            [.. Enumerable.Range(1, freeCount).Select(item => ((long)fixedCount + item).ToString(CultureInfo.InvariantCulture))];
        return new(
            new LinearOrdering(DrawingCells.WeightsOf(freeCount, CollectionsMarshal.AsSpan(edges)), labels, Sense.Minimize),
            "pace",
            $"{Prose.Count(freeCount, "item")} from a two-layer drawing of {Prose.Count(edges.Count, "edge")}; "
                + "the value counts crossings",
            ["the items are the free vertices, and the fixed ones stand in the order of their numbers"])
        {
            Rows = [.. edges.Take(OrderingInput.PreviewRows).Select(edge => $"fixed {edge.Fixed} to free {labels[edge.Free]}")],
        };
    }
}
