using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>
/// Streams a long list of arcs between numbered nodes, with no table of its cells. Its first lines are read as any table is,
/// which settles the columns. If a later line is anything but plain numbers, the file is left to that reader.
/// </summary>
internal sealed class LongArcList(ListReading reading, bool hasPoints, WeightMatrix arcs, NumberedNodes nodes)
{
    private const int LeastBytes = 1 << 18;

    private readonly int width = reading.Table.Width;
    private readonly int fromColumn = reading.First.Index;
    private readonly int weightColumn = reading.Weight?.Index ?? -1;
    private readonly char delimiter = reading.Grid.Delimiter;
    private long rows;
    private long loops;

    /// <summary>The list, or null if the file is not one of this kind.</summary>
    public static OrderingInput? TryRead(InputSource source, OrderingReadOptions options)
    {
        ReadOnlySpan<byte> head = source.Length < LeastBytes ? [] : source.Head[..(source.Head.LastIndexOf((byte)'\n') + 1)];
        if (options.Range is not null || !EndsInArc(head) || Workbook.Recognises(source))
        {
            return null;
        }

        OrderingInput top;
        TableReading reading;
        try
        {
            top = new TableReader(InputSource.Open(new MemoryStream(head.ToArray()), source.Name)).Read(options, out reading);
        }
        catch (InputException)
        {
            return null;
        }

        if (top.Warnings.Count > 0 || reading is not ListReading { Sides: not null, FirstWins: true, Draws: [] } plain
            || plain.Used.Count != plain.Table.Width)
        {
            return null;
        }

        // Later ids are mostly longer, so this guess is high; memory that is never touched costs nothing.
        long expected = source.Length * head.Count((byte)'\n') / head.Length * 21 / 20;
        NumberedNodes nodes = new((int)Math.Min(4 * expected, 1 << 30));
        LongArcList list = new(plain, top.Options["--decimal"] == "point", WeightMatrix.OfArcs(source.Name, expected), nodes);
        return list.TryAddAll(source) ? list.Build(top) : null;
    }

    private static bool EndsInArc(ReadOnlySpan<byte> head) =>
        head.Before("\r\n"u8) is { Length: > 0 } text && text[(text.LastIndexOf((byte)'\n') + 1)..] is { Length: < 64 } line
        && line.Past("0123456789 \t,;|.-"u8).IsEmpty;

    /// <summary>Reads the digits of a number without leading zeros, and says whether there was one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryWhole(ReadOnlySpan<char> line, ref int at, out long value)
    {
        int start = at;
        for (value = 0; at < line.Length && (uint)(line[at] - '0') <= 9; at++)
        {
            value = (value * 10) + (line[at] - '0');
        }

        return at > start && at - start <= Cell.MostDigits && (line[start] != '0' || at == start + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddAll(InputSource source)
    {
        using LineReader lines = new(source);
        int firstLine = reading.Grid.LineOf(reading.Table.FirstRow);
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            if (lines.Number >= firstLine && !TryAdd(line))
            {
                return false;
            }

            if (nodes.Count > LinearOrdering.MaxSparseItems)
            {
                throw lines.Error($"the list passes the limit of {LinearOrdering.MaxSparseItems} items");
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAdd(ReadOnlySpan<char> line)
    {
        (long from, long to, long digits, int scale, int at) = (0, 0, 1, 0, 0);
        for (int column = 0; column < width; column++)
        {
            if ((column > 0 && !TryPassDelimiter(line, ref at)) || !(column == weightColumn
                ? TryWeight(line, ref at, out digits, out scale)
                : TryWhole(line, ref at, out column == fromColumn ? ref from : ref to)))
            {
                return false;
            }
        }

        if (at < line.Length)
        {
            return false;
        }

        (int tail, int head) = (nodes.Of(from), nodes.Of(to));
        (rows, loops) = (rows + 1, loops + (tail == head ? 1 : 0));
        if (tail != head)
        {
            arcs.Add(arcs.Cell(tail, head), digits, scale);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPassDelimiter(ReadOnlySpan<char> line, ref int at)
    {
        bool found = at < line.Length && line[at++] == delimiter;
        while (at < line.Length && line[at] == ' ')
        {
            at++;
        }

        return found;
    }

    private bool TryWeight(ReadOnlySpan<char> line, ref int at, out long digits, out int scale)
    {
        (int start, int sign) = (at, line[at..] is ['-', ..] ? -1 : 1);
        (at, scale) = (at + (sign < 0 ? 1 : 0), 0);
        bool isNumber = TryWhole(line, ref at, out digits);
        if (line[at..] is ['.', >= '0' and <= '9', ..] && hasPoints)
        {
            for (at++; at < line.Length && char.IsAsciiDigit(line[at]); at++, scale++)
            {
                digits = (digits * 10) + (line[at] - '0');
            }
        }

        digits *= sign;
        return isNumber && at - start <= 19 - (scale == 0 ? 1 : 0);
    }

    private OrderingInput Build(OrderingInput top)
    {
        (string[] labels, int[] items) = nodes.Sort();
        arcs.Renumber(items);
        OrderingInput input = new(
            arcs.Build(labels),
            top.Format,
            $"{Prose.Count(labels.Length, "item")} from {Prose.Count(rows, "comparison")} ({reading.Describe()})",
            top.Details)
        {
            Rows = top.Preview,
            Options = top.Options,
        };
        input.LeftOut(loops, "row", " of an item with itself");
        return input;
    }
}
