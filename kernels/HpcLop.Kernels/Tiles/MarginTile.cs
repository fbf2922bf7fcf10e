using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>
/// One thread's window on the margins D = C − Cᵀ of a matrix. A tile stays in the cache while it is turned over, so both
/// halves of the matrix are read along their rows.
/// </summary>
internal abstract unsafe class MarginTile : IDisposable
{
    public const int Side = 256;

    /// <summary>The lanes hold the sum of a column of a tile.</summary>
    public static MarginTile Create(Cells cells, CellTotals totals) => SimdDispatch.Create<Factory, MarginTile>(
        new Factory(cells),
        IsaSupport.ForSetUp,
        Math.Max(cells.Bits, Lane.BitsFor(Math.Min(totals.Most - totals.Least, int.MaxValue) * Side)));

    /// <summary>Takes the margins between two ascending lists of up to <see cref="Side"/> items.</summary>
    public abstract void Load(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns);

    /// <summary>Gives the absolute margins of one column.</summary>
    public abstract void ReadSizes(int column, Span<float> sizes);

    /// <summary>Adds to each column's sum of absolute margins, and raises its largest one.</summary>
    public abstract void Tally(Span<long> sizes, Span<long> largest);

    /// <summary>
    /// Writes a bit for each column, in a row of words for each row: set where the margin is above, or below, zero.
    /// </summary>
    public abstract void WriteSigns(ulong* above, ulong* below, nint rowWords);

    /// <summary>Writes 32 columns as [row][lane], times the sign. They must fit entries of this width.</summary>
    public abstract void WriteExact(int firstColumn, byte* target, int bits, int sign);

    /// <summary>Writes 32 columns as [row][lane], each times its own factor, rounded and kept within ±127.</summary>
    public abstract void WriteScaled(int firstColumn, sbyte* target, float* factors);

    public abstract void Dispose();

    private readonly struct Factory(Cells cells) : ISimdFactory<MarginTile>
    {
        public MarginTile Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new Tile<TSimd, TVector, T>(cells);
    }

    private sealed class Tile<TSimd, TVector, T>(Cells cells) : MarginTile
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged, IBinaryInteger<T>
    {
        // Not a power of two, or a column would crowd one set of the cache.
        private const int Stride = Side + 32;
        private const int RowsAhead = 6;
        private const int Lanes = MarginBlocks.Lanes;

        // Working out a run with gaps beats asking for its cells one by one, until the gaps are most of it.
        private const int LongestRun = 4 * Side;

        private readonly long[] scratch = new long[LongestRun];
        private readonly AlignedMemory memory = AlignedMemory.Zeroed(Side * Stride * sizeof(T), Side * Stride * sizeof(T));
        private int height;
        private int width;

        private T* Margins => (T*)memory.Start;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void ReadSizes(int column, Span<float> sizes)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)width);
            for (int row = 0; row < height; row++)
            {
                sizes[row] = MathF.Abs(Lane.ToLong(Margins[(row * Stride) + column]));
            }
        }

        public override void Load(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Max(rows.Length, columns.Length), Side);
            (height, width) = (rows.Length, columns.Length);
            T* turned = (T*)memory.Part(1);
            if (width < Side)
            {
                // The columns past the last are written as zeros.
                NativeMemory.Clear(Margins, (nuint)(Side * Stride * sizeof(T)));
                NativeMemory.Clear(turned, (nuint)(Side * Stride * sizeof(T)));
            }

            Gather(rows, columns, Margins);
            Gather(columns, rows, turned);
            Transpose.Subtract(Margins, turned, Stride, (height + 15) & -16, (width + 15) & -16);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Tally(Span<long> sizes, Span<long> largest)
        {
            T* sums = stackalloc T[Side], tops = stackalloc T[Side];
            for (T* row = Margins, end = row + (height * Stride); row < end; row += Stride)
            {
                for (nint column = 0; column < Side; column += TSimd.Count)
                {
                    TVector margin = TSimd.Load(row + column);
                    TVector size = TSimd.Max(margin, TSimd.Subtract(default, margin));
                    TSimd.Store(TSimd.Add(size, TSimd.Load(sums + column)), sums + column);
                    TSimd.Store(TSimd.Max(size, TSimd.Load(tops + column)), tops + column);
                }
            }

            for (int column = 0; column < width; column++)
            {
                sizes[column] += Lane.ToLong(sums[column]);
                largest[column] = Math.Max(largest[column], Lane.ToLong(tops[column]));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void WriteSigns(ulong* above, ulong* below, nint rowWords)
        {
            nint words = (width + 63) / 64;
            for (T* row = Margins, end = row + (height * Stride); row < end; row += Stride, above += rowWords, below += rowWords)
            {
                for (nint word = 0; word < words; word++)
                {
                    (ulong up, ulong down) = (0, 0);
                    for (int column = 0; column < 64; column += TSimd.Count)
                    {
                        TVector margin = TSimd.Load(row + (64 * word) + column);
                        up |= TSimd.GreaterBits(margin, default) << column;
                        down |= TSimd.GreaterBits(default, margin) << column;
                    }

                    (above[word], below[word]) = (up, down);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void WriteExact(int firstColumn, byte* target, int bits, int sign)
        {
            for (T* row = Margins + firstColumn, end = row + (height * Stride); row < end; row += Stride, target += 4 * bits)
            {
                if (bits == 64)
                {
                    for (int lane = 0; lane < Lanes; lane++)
                    {
                        ((long*)target)[lane] = sign * Lane.ToLong(row[lane]);
                    }
                }
                else
                {
                    Write(target, bits, Ints(row) * sign, Ints(row + 8) * sign, Ints(row + 16) * sign, Ints(row + 24) * sign);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void WriteScaled(int firstColumn, sbyte* target, float* factors)
        {
            for (T* row = Margins + firstColumn, end = row + (height * Stride); row < end; row += Stride, target += Lanes)
            {
                Write((byte*)target, 8, Scaled(row, factors), Scaled(row + 8, factors + 8), Scaled(row + 16, factors + 16),
                    Scaled(row + 24, factors + 24));
            }
        }

        public override void Dispose() => memory.Dispose();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<int> Ints(T* margins) =>
            sizeof(T) == 2 ? Vector256.WidenLower(Vector128.Load((short*)margins).ToVector256Unsafe())
            : sizeof(T) == 4 ? Vector256.Load((int*)margins)
            : Vector256.Narrow(Vector256.Load((long*)margins), Vector256.Load((long*)margins + 4));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<int> Scaled(T* margins, float* factors)
        {
            // By way of doubles only where an int may not hold the margin; below 2⁵³ both ways round alike.
            Vector256<float> values = sizeof(T) < 8
                ? Vector256.ConvertToSingle(Ints(margins))
                : Vector256.Narrow(
                    Vector256.ConvertToDouble(Vector256.Load((long*)margins)),
                    Vector256.ConvertToDouble(Vector256.Load((long*)margins + 4)));
            Vector256<float> limit = Vector256.Create((float)sbyte.MaxValue);
            return Vector256.ConvertToInt32Native(
                Vector256.Round(Vector256.ClampNative(values * Vector256.Load(factors), -limit, limit)));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Write(byte* target, int bits, Vector256<int> a, Vector256<int> b, Vector256<int> c, Vector256<int> d)
        {
            if (bits == 8)
            {
                Vector256.Narrow(Vector256.Narrow(a, b), Vector256.Narrow(c, d)).Store((sbyte*)target);
            }
            else if (bits == 16)
            {
                Vector256.Narrow(a, b).Store((short*)target);
                Vector256.Narrow(c, d).Store((short*)target + 16);
            }
            else
            {
                a.Store((int*)target);
                b.Store((int*)target + 8);
                c.Store((int*)target + 16);
                d.Store((int*)target + 24);
            }
        }

        private void Gather(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, T* target)
        {
            switch (cells.Bits)
            {
                case 8:
                    Gather<sbyte>(rows, columns, target);
                    break;
                case 16:
                    Gather<short>(rows, columns, target);
                    break;
                case 32:
                    Gather<int>(rows, columns, target);
                    break;
                default:
                    Gather<long>(rows, columns, target);
                    break;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Gather<TCell>(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, T* target)
            where TCell : unmanaged
        {
            (int first, int span) = (columns[0], columns[^1] - columns[0] + 1);
            int whole = span == columns.Length ? span & -TSimd.Count : 0;
            for (int index = 0; index < rows.Length; index++, target += Stride)
            {
                if (!cells.IsStored && span > LongestRun / Side * columns.Length)
                {
                    for (int column = 0; column < columns.Length; column++)
                    {
                        target[column] = Lane.From<T>(cells[rows[index], columns[column]]);
                    }

                    continue;
                }

                if (cells.IsStored && index + RowsAhead < rows.Length)
                {
                    Prefetch.Run(cells.Raw(rows[index + RowsAhead], first, whole, default));
                }

                fixed (byte* raw = cells.Raw(rows[index], first, span, scratch))
                {
                    for (nint column = 0; column < whole; column += TSimd.Count)
                    {
                        TSimd.Store(TSimd.Widen((TCell*)raw + column), target + column);
                    }

                    for (int column = whole; column < columns.Length; column++)
                    {
                        target[column] = Lane.From<T>(Lane.ToLong(((TCell*)raw)[columns[column] - first]));
                    }
                }
            }

            GC.KeepAlive(cells);
        }
    }
}
