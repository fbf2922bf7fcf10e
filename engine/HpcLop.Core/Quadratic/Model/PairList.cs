using System.Numerics;

namespace HpcLop.Quadratic;

/// <summary>
/// Pair terms as they are added. While they allow it, the values are 32-bit integers with a common number of decimals, and terms
/// that arrive row by row are never moved: a large file then costs 12 bytes a term while it is read, and 8 afterwards.
/// </summary>
internal sealed class PairList
{
    public const int MaxTerms = 2_000_000_000;

    private int[] rows = [];
    private long lastKey = -1;
    private bool inOrder = true;

    public int Count { get; private set; }

    public int[] Columns { get; private set; } = [];

    /// <summary>The values × 10^<see cref="Decimals"/>, as long as <see cref="Wide"/> is null.</summary>
    public int[] Narrow { get; private set; } = [];

    public int Decimals { get; private set; }

    public decimal[]? Wide { get; private set; }

    /// <summary>A pair that was added more than once, known after <see cref="Compress"/>.</summary>
    public (int Row, int Column)? Repeated { get; private set; }

    public PairList Copy()
    {
        PairList copy = (PairList)MemberwiseClone();
        copy.Resize(Count);
        return copy;
    }

    public void Reserve(long capacity)
    {
        if (capacity > rows.Length)
        {
            Resize(capacity);
        }
    }

    public void Add(int row, int column, long value)
    {
        if (Wide is null && Decimals == 0 && Math.Abs((double)value) <= int.MaxValue)
        {
            int slot = Append(row, column);
            Narrow[slot] = (int)value;
        }
        else
        {
            Add(row, column, (decimal)value);
        }
    }

    public void Add(int row, int column, decimal value)
    {
        int scaled = 0;
        if (Wide is null && !TryScale(value, out scaled))
        {
            Widen();
        }

        int slot = Append(row, column);
        if (Wide is null)
        {
            Narrow[slot] = scaled;
        }
        else
        {
            Wide[slot] = value;
        }
    }

    /// <summary>Sorts by row and column, adds up repeats, drops zeros, and returns where each row starts.</summary>
    public int[] Compress(int rowCount, Pace pace)
    {
        int[] starts = new int[rowCount + 1];
        foreach (int row in rows.AsSpan(0, Count))
        {
            starts[row + 1]++;
        }

        for (int row = 0; row < rowCount; row++)
        {
            starts[row + 1] += starts[row];
        }

        if (!inOrder && Wide is null)
        {
            Narrow = Sort(Narrow, starts, pace);
            if (RepeatsOverflow(starts))
            {
                Widen(pace);
            }
        }
        else if (!inOrder)
        {
            Wide = Sort(Wide!, starts, pace);
        }

        rows = [];
        Count = Wide is null ? Merge(Narrow, starts, pace) : Merge(Wide, starts, pace);
        return starts;
    }

    /// <summary>Moves the values to <see cref="Wide"/>.</summary>
    public decimal[] Widen(Pace? pace = null)
    {
        if (Wide is null)
        {
            MemoryBudget.Require(16.0 * Narrow.Length, "keeping the exact coefficients", "use fewer digits");
            Wide = new decimal[Narrow.Length];
            for (int term = 0; term < Count; term++)
            {
                pace?.Visit();
                Wide[term] = new decimal(Math.Abs(Narrow[term]), 0, 0, Narrow[term] < 0, (byte)Decimals);
            }

            Narrow = [];
        }

        return Wide;
    }

    private static T[] Resized<T>(T[] items, int used, int capacity)
    {
        T[] resized = GC.AllocateUninitializedArray<T>(capacity);
        Array.Copy(items, resized, used);
        return resized;
    }

    private int Append(int row, int column)
    {
        if (Count == rows.Length)
        {
            Resize(Math.Max(Count + 1L, Math.Clamp(2L * Count, 64, MaxTerms)));
        }

        long key = ((long)row << 32) + column;
        inOrder &= key > lastKey;
        lastKey = key;
        rows[Count] = row;
        Columns[Count] = column;
        return Count++;
    }

    private void Resize(long capacity)
    {
        if (capacity > MaxTerms)
        {
            throw new InputException($"a stored QUBO has at most {MaxTerms} terms; Qubo.FromFunction has no such limit");
        }

        MemoryBudget.Require(
            capacity * (Wide is null ? 12.0 : 24.0), $"holding {capacity} terms", "Qubo.FromFunction stores none");
        rows = Resized(rows, Count, (int)capacity);
        Columns = Resized(Columns, Count, (int)capacity);
        if (Wide is null)
        {
            Narrow = Resized(Narrow, Count, (int)capacity);
        }
        else
        {
            Wide = Resized(Wide, Count, (int)capacity);
        }
    }

    // Gives the earlier values more decimals if this one needs them.
    private bool TryScale(decimal value, out int scaled)
    {
        scaled = 0;
        int decimals = QuboScale.DecimalsOf(value, Decimals);
        if (decimals > 9 || Math.Abs(value) > int.MaxValue)
        {
            return false;
        }

        for (; Decimals < decimals; Decimals++)
        {
            Span<int> earlier = Narrow.AsSpan(0, Count);
            if (earlier.ContainsAnyExceptInRange(-int.MaxValue / 10, int.MaxValue / 10))
            {
                return false;
            }

            foreach (ref int number in earlier)
            {
                number *= 10;
            }
        }

        ReadOnlySpan<int> powersOfTen = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
        long whole = (long)(value * powersOfTen[Decimals]);
        scaled = (int)whole;
        return Math.Abs(whole) <= int.MaxValue;
    }

    private T[] Sort<T>(T[] values, int[] starts, Pace pace)
    {
        int[] next = (int[])starts.Clone();
        (int[] columns, T[] sorted) = (new int[Count], new T[Count]);
        for (int term = 0; term < Count; term++)
        {
            pace.Visit();
            int slot = next[rows[term]]++;
            (columns[slot], sorted[slot]) = (Columns[term], values[term]);
        }

        for (int row = 0; row + 1 < starts.Length; row++)
        {
            pace.Visit(starts[row + 1] - starts[row]);
            Range range = starts[row]..starts[row + 1];
            columns.AsSpan(range).Sort(sorted.AsSpan(range));
        }

        Columns = columns;
        return sorted;
    }

    private bool RepeatsOverflow(int[] starts)
    {
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            long sum = 0;
            for (int term = starts[row]; term < starts[row + 1]; term++)
            {
                sum = Narrow[term] + (term > starts[row] && Columns[term] == Columns[term - 1] ? sum : 0);
                if (Math.Abs(sum) > int.MaxValue)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private int Merge<T>(T[] values, int[] starts, Pace pace)
        where T : INumber<T>
    {
        int[] columns = Columns;
        (int kept, int term) = (0, 0);
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            pace.Visit(starts[row + 1] - term);
            for (int end = starts[row + 1]; term < end;)
            {
                (int column, T sum) = (columns[term], values[term++]);
                for (; term < end && columns[term] == column; term++)
                {
                    sum += values[term];
                    Repeated ??= (row, column);
                }

                if (!T.IsZero(sum))
                {
                    (columns[kept], values[kept++]) = (column, sum);
                }
            }

            starts[row + 1] = kept;
        }

        return kept;
    }
}
