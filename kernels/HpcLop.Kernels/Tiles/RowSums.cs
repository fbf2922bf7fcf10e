using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>Passes over all cells of a matrix, row by row, at the speed of memory.</summary>
internal abstract class RowSums
{
    // So many cells of 16 bits cannot wrap a 32-bit lane, nor those of 32 bits a 64-bit one.
    private const int RunCells = 1 << 14;
    private const int PartCells = 1 << 20;

    public static CellTotals Survey(Cells cells, int threads)
    {
        RowSums kernel = For(cells);
        CellTotals[] rows = new CellTotals[cells.Count];
        ForRuns(cells, threads, (row, first, length, scratch) => rows[row] += kernel.Survey(cells, row, first, length, scratch));
        CellTotals all = default;
        foreach (CellTotals row in rows)
        {
            all += row;
        }

        return all;
    }

    /// <summary>The sum of the cells whose row has a lower key than their column. It must fit in a long.</summary>
    public static long SumForward(Cells cells, int[] keys, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(keys.Length, cells.Count);
        RowSums kernel = For(cells);
        long[] rows = new long[cells.Count];
        ForRuns(cells, threads, (row, first, length, scratch) =>
            rows[row] += kernel.SumAbove(cells, row, first, keys.AsSpan(first, length), keys[row], scratch));
        long sum = 0;
        foreach (long row in rows)
        {
            sum += row;
        }

        return sum;
    }

    /// <summary>Each item's column sum less its row sum, or null if told to stop first.</summary>
    public static long[]? Deficits(Cells cells, ParallelLoop loop)
    {
        if (cells.KnownDeficits() is long[] known)
        {
            return known;
        }

        const int Side = 2048;
        RowSums kernel = For(cells);
        int across = (cells.Count + Side - 1) / Side;
        long[] deficits = new long[cells.Count];
        bool isWhole = loop.For(across * across, () =>
        {
            (long[] scratch, long[] columns) = (new long[Side], new long[Side]);
            return part =>
            {
                (int top, int left) = (part / across * Side, part % across * Side);
                Span<long> sums = columns.AsSpan(0, Math.Min(Side, cells.Count - left));
                kernel.AddUp(cells, top, Math.Min(cells.Count, top + Side), left, sums, deficits, scratch);
                for (int column = 0; column < sums.Length; column++)
                {
                    Interlocked.Add(ref deficits[left + column], sums[column]);
                }
            };
        });
        return isWhole ? deficits : null;
    }

    /// <summary>Sets the sums of some columns over some rows, and takes each row's part off its deficit.</summary>
    protected abstract void AddUp(Cells cells, int top, int end, int left, Span<long> sums, long[] deficits, Span<long> scratch);

    protected abstract CellTotals Survey(Cells cells, int row, int first, int length, Span<long> scratch);

    protected abstract long SumAbove(Cells cells, int row, int first, ReadOnlySpan<int> keys, int key, Span<long> scratch);

    private static RowSums For(Cells cells) => cells.Count < Cells.LeastForVectors
        ? new Plain()
        : SimdDispatch.Create<Factory, RowSums>(new Factory(cells.Bits), IsaSupport.ForSetUp, cells.Bits <= 16 ? 32 : 64);

    /// <summary>Gives the job every run of cells off the diagonal, as row, first column, length and scratch.</summary>
    private static void ForRuns(Cells cells, int threads, Action<int, int, int, long[]> job)
    {
        int count = cells.Count;
        int partRows = Math.Max(1, PartCells / count);
        new ParallelLoop(threads, () => false).For((count + partRows - 1) / partRows, () =>
        {
            long[] scratch = cells.IsStored ? [] : new long[Math.Min(count, RunCells)];
            return part =>
            {
                for (int row = part * partRows; row < Math.Min(count, (part + 1) * partRows); row++)
                {
                    for (int first = 0, length; first < count; first += Math.Max(1, length))
                    {
                        length = Math.Min(RunCells, (first <= row ? row : count) - first);
                        job(row, first, length, scratch);
                    }
                }
            };
        });
    }

    private readonly struct Factory(int bits) : ISimdFactory<RowSums>
    {
        public RowSums Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => bits switch
            {
                8 => new Vectors<TSimd, TVector, T, sbyte>(),
                16 => new Vectors<TSimd, TVector, T, short>(),
                32 => new Vectors<TSimd, TVector, T, int>(),
                _ => new Vectors<TSimd, TVector, T, long>(),
            };
    }

    private class Plain : RowSums
    {
        protected override void AddUp(
            Cells cells, int top, int end, int left, Span<long> sums, long[] deficits, Span<long> scratch)
        {
            sums.Clear();
            for (int row = top; row < end; row++)
            {
                for (int index = 0; index < sums.Length; index++)
                {
                    long cell = cells[row, left + index];
                    sums[index] += cell;
                    Interlocked.Add(ref deficits[row], -cell);
                }
            }
        }

        protected override CellTotals Survey(Cells cells, int row, int first, int length, Span<long> scratch)
        {
            CellTotals totals = default;
            for (int column = first; column < first + length; column++)
            {
                totals = totals.With(cells[row, column]);
            }

            return totals;
        }

        protected override long SumAbove(Cells cells, int row, int first, ReadOnlySpan<int> keys, int key, Span<long> scratch)
        {
            long sum = 0;
            for (int index = 0; index < keys.Length; index++)
            {
                sum += keys[index] > key ? cells[row, first + index] : 0;
            }

            return sum;
        }
    }

    /// <summary>Whole vectors, with the plain loops for what is left over.</summary>
    private sealed unsafe class Vectors<TSimd, TVector, T, TCell> : Plain
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged, IBinaryInteger<T>
        where TCell : unmanaged
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override CellTotals Survey(Cells cells, int row, int first, int length, Span<long> scratch)
        {
            const long SafeToAdd = long.MaxValue / RunCells;
            int whole = length & -TSimd.Count;
            TVector ones = TSimd.Create(T.AllBitsSet), most = default, mostInverted = ones, sum = default, positive = default;
            fixed (byte* raw = cells.Raw(row, first, whole, scratch))
            {
                for (TCell* next = (TCell*)raw, end = next + whole; next < end; next += TSimd.Count)
                {
                    TVector value = TSimd.Widen(next);
                    (most, mostInverted) = (TSimd.Max(most, value), TSimd.Max(mostInverted, TSimd.Xor(value, ones)));
                    (sum, positive) = (TSimd.Add(sum, value), TSimd.Add(positive, TSimd.Max(value, default)));
                }
            }

            GC.KeepAlive(cells);
            (long least, long greatest) = (~Lane.ToLong(TSimd.MaxAcross(mostInverted)), Lane.ToLong(TSimd.MaxAcross(most)));
            return least < -SafeToAdd || greatest > SafeToAdd
                ? base.Survey(cells, row, first, length, scratch)
                : new CellTotals(least, greatest, Total(positive), Total(sum) - Total(positive))
                    + base.Survey(cells, row, first + whole, length - whole, scratch);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override long SumAbove(Cells cells, int row, int first, ReadOnlySpan<int> keys, int key, Span<long> scratch)
        {
            int whole = keys.Length & -TSimd.Count;
            TVector own = TSimd.Create(Lane.From<T>(key)), sum = default;
            fixed (byte* raw = cells.Raw(row, first, whole, scratch))
            {
                fixed (int* theirs = keys)
                {
                    for (nint index = 0; index < whole; index += TSimd.Count)
                    {
                        TVector isAfter = TSimd.GreaterThan(TSimd.Widen(theirs + index), own);
                        sum = TSimd.Add(sum, TSimd.And(isAfter, TSimd.Widen((TCell*)raw + index)));
                    }
                }
            }

            long total = Total(sum) + base.SumAbove(cells, row, first + whole, keys[whole..], key, scratch);
            GC.KeepAlive(cells);
            return total;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void AddUp(
            Cells cells, int top, int end, int left, Span<long> sums, long[] deficits, Span<long> scratch)
        {
            int whole = sums.Length & -TSimd.Count;
            T* columns = stackalloc T[whole];
            for (int row = top; row < end; row++)
            {
                TVector sum = default;
                fixed (byte* raw = cells.Raw(row, left, whole, scratch))
                {
                    for (nint index = 0; index < whole; index += TSimd.Count)
                    {
                        TVector value = TSimd.Widen((TCell*)raw + index);
                        sum = TSimd.Add(sum, value);
                        TSimd.Store(TSimd.Add(value, TSimd.Load(columns + index)), columns + index);
                    }
                }

                Interlocked.Add(ref deficits[row], -Total(sum));
            }

            for (int index = 0; index < whole; index++)
            {
                sums[index] = Lane.ToLong(columns[index]);
            }

            base.AddUp(cells, top, end, left + whole, sums[whole..], deficits, scratch);
            GC.KeepAlive(cells);
        }

        private static long Total(TVector lanes)
        {
            TVector stored;
            TSimd.Store(lanes, (T*)&stored);
            long sum = 0;
            for (int lane = 0; lane < TSimd.Count; lane++)
            {
                sum += Lane.ToLong(((T*)&stored)[lane]);
            }

            return sum;
        }
    }
}
