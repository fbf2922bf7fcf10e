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

        using LineReader lines = new(source);
        (int fixedCount, int freeCount, long stated, bool hasArrangement) = ReadHeader(lines);
        List<(int Fixed, int Free)> edges = [];
        while (TryReadData(lines, out ReadOnlySpan<char> line))
        {
            ReadOnlySpan<char> rest = line;
            bool isPair = Fields.Next(ref rest, ' ', out ReadOnlySpan<char> word);
            if (!long.TryParse(word, CultureInfo.InvariantCulture, out long first)
                || !(long.TryParse(rest, CultureInfo.InvariantCulture, out long second)
                    || (!isPair && hasArrangement && edges.Count == 0)))
            {
                throw lines.Error($"expected an edge, as two vertices' numbers, not {NumberText.Quote(line)}");
            }

            if (isPair)
            {
                (first, second) = (Math.Min(first, second), Math.Max(first, second));
                edges.Add(first >= 1 && first <= fixedCount && second > fixedCount && second - fixedCount <= freeCount
                    ? ((int)first, (int)(second - fixedCount - 1))
                    : throw lines.Error($"an edge must join a fixed vertex, 1 to {fixedCount}, and a free one, "
                        + $"{fixedCount + 1L} to {(long)fixedCount + freeCount}, but this is {NumberText.Quote(line)}"));
            }

            if (edges.Count > stated)
            {
                throw lines.Error($"the header says {stated} edges, but there are more");
            }
        }

        return edges.Count == stated ? Build(fixedCount, freeCount, edges)
            : throw lines.Error($"the header says {stated} edges, but there are {edges.Count}: the file is truncated");
    }

    private static (int Fixed, int Free, long Edges, bool HasArrangement) ReadHeader(LineReader lines)
    {
        List<string> words = TryReadData(lines, out ReadOnlySpan<char> line) ? Fields.Split(line, ' ') : [];
        long[] sizes =
            [.. words.Skip(2).Select(word => long.TryParse(word, CultureInfo.InvariantCulture, out long size) ? size : -1)];
        if (words is not ["p", "ocr", _, _, _, ..] || sizes.Length > 4 || sizes.Min() < 0 || sizes[1] == 0)
        {
            throw lines.Error("expected 'p ocr' and the numbers of fixed vertices, of free vertices (at least one) and of edges");
        }

        return sizes[0] <= int.MaxValue && sizes[1] <= LinearOrdering.MaxSparseItems && sizes[2] <= MostEdges
            ? ((int)sizes[0], (int)sizes[1], sizes[2], sizes.Length == 4)
            : throw lines.Error($"the limits are {LinearOrdering.MaxSparseItems} free vertices and {MostEdges} edges");
    }

    private static bool TryReadData(LineReader lines, out ReadOnlySpan<char> line)
    {
        while (lines.TryReadFilled(out line) && line[0] == 'c')
        {
            // A comment.
        }

        return !line.IsEmpty;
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
