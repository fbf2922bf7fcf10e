using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>
/// Pairs in compressed rows, each coefficient being quotient × factor. A quotient that was rounded may be zero.
/// </summary>
internal sealed class StoredPairs(int[] starts, int[] allColumns, int[] quotients, long factor) : PairSource
{
    public override void ReadRow(int i, Span<long> row)
    {
        row[(i + 1)..(starts.Length - 1)].Clear();
        for (int term = starts[i], end = starts[i + 1]; term < end; term++)
        {
            row[allColumns[term]] = quotients[term] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int ReadTerms(int i, Span<int> columns, Span<long> values)
    {
        int found = CopyLeadingTerms(i, columns, values);
        for (int term = starts[i] + found, end = starts[i + 1]; term < end; term++)
        {
            if (quotients[term] != 0)
            {
                columns[found] = allColumns[term];
                values[found++] = quotients[term] * factor;
            }
        }

        return found;
    }

    public override long Sum(ReadOnlySpan<int> bits)
    {
        long sum = 0;
        for (int i = 0; i < starts.Length - 1; i++)
        {
            if (Bits.Get(bits, i) != 0)
            {
                for (int term = starts[i], end = starts[i + 1]; term < end; term++)
                {
                    sum += quotients[term] & -Bits.Get(bits, allColumns[term]);
                }
            }
        }

        return sum * factor;
    }

    /// <summary>Copies whole vectors of a row's terms, up to the first that holds a zero, and returns the terms copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CopyLeadingTerms(int i, Span<int> columns, Span<long> values)
    {
        ReadOnlySpan<Vector<int>> row = MemoryMarshal.Cast<int, Vector<int>>(quotients.AsSpan(starts[i]..starts[i + 1]));
        ReadOnlySpan<Vector<int>> rowColumns = MemoryMarshal.Cast<int, Vector<int>>(allColumns.AsSpan(starts[i]));
        Span<Vector<int>> toColumns = MemoryMarshal.Cast<int, Vector<int>>(columns);
        Span<Vector<long>> toValues = MemoryMarshal.Cast<long, Vector<long>>(values);
        int copied = 0;
        for (; copied < row.Length && !Vector.EqualsAny(row[copied], Vector<int>.Zero); copied++)
        {
            toColumns[copied] = rowColumns[copied];
            toValues[2 * copied] = Vector.WidenLower(row[copied]) * factor;
            toValues[(2 * copied) + 1] = Vector.WidenUpper(row[copied]) * factor;
        }

        return copied * Vector<int>.Count;
    }
}
