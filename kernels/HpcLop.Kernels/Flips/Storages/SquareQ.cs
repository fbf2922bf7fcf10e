using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>The full square: every row lies ready. The yardstick for speed, at twice the memory of the triangle.</summary>
internal sealed unsafe class SquareQ(int count, int entryBits) : DenseQ(count, entryBits)
{
    private const int BandRows = 64;

    private readonly AlignedMemory memory = new((long)BytesFor(count, entryBits));

    public PlainRows Rows => new(memory.Start, RowBytes);

    public static double BytesFor(long count, int entryBits) => Math.Pow(Pad(count, entryBits), 2) * entryBits / 8;

    public override bool Build(IQSource source, ParallelLoop loop)
    {
        int bands = PaddedCount / BandRows;
        if (source.Packed is TriangleView packed)
        {
            return loop.For(bands, band => UnpackBand(band * BandRows, packed));
        }

        bool filled = loop.For(bands, () =>
        {
            (int[] columns, long[] values) = (new int[source.MaxTerms], new long[source.MaxTerms]);
            return band => FillBand(band * BandRows, source, columns, values);
        });
        return filled && (EntryBits == 2
            || loop.For(bands, EntryBits == 8 ? Mirror<sbyte> : EntryBits == 16 ? Mirror<short> : Mirror<int>));
    }

    public override FlipState CreateState(Isa isa, int laneBits, long cacheBytes) =>
        CreateState(Rows, isa, laneBits);

    public override void Dispose() => memory.Dispose();

    private void UnpackBand(int firstRow, TriangleView packed)
    {
        NativeMemory.Clear(memory.Start + (firstRow * RowBytes), (nuint)(BandRows * RowBytes));
        for (int row = firstRow; row < Math.Min(Count, firstRow + BandRows); row++)
        {
            packed.Unpack(row, memory.Start + (row * RowBytes));
        }
    }

    private void FillBand(int firstRow, IQSource source, int[] columns, long[] values)
    {
        NativeMemory.Clear(memory.Start + (firstRow * RowBytes), (nuint)(BandRows * RowBytes));
        for (int row = firstRow; row < Math.Min(Count, firstRow + BandRows); row++)
        {
            SetTerms(row, columns.AsSpan(0, source.ReadUpperTerms(row, columns, values)), values);
            if (EntryBits == 2)
            {
                SetTerms(row, columns.AsSpan(0, source.ReadLowerTerms(row, columns, values)), values);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetTerms(int row, ReadOnlySpan<int> columns, ReadOnlySpan<long> values)
    {
        byte* entries = memory.Start + (row * RowBytes);
        int term = 0;
        for (; EntryBits == 8 && term + 4 <= columns.Length; term += 4)
        {
            // All loads go first, so that none of them has to wait for the address of a store.
            ReadOnlySpan<int> at = columns.Slice(term, 4);
            ReadOnlySpan<long> four = values.Slice(term, 4);
            (int a, int b, int c, int d) = (at[0], at[1], at[2], at[3]);
            (entries[a], entries[b], entries[c], entries[d]) = ((byte)four[0], (byte)four[1], (byte)four[2], (byte)four[3]);
        }

        for (; term < columns.Length; term++)
        {
            PackedRow.Set(entries, EntryBits, PackedRow.SlotOf(EntryBits, columns[term]), values[term]);
        }
    }

    /// <summary>Copies the upper triangle into one band of the lower, in squares that stay in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mirror<TEntry>(int band)
        where TEntry : unmanaged
    {
        TEntry* entries = (TEntry*)memory.Start;
        (nint stride, nint firstRow) = (PaddedCount, band * BandRows);
        for (nint column = 0; column < firstRow; column += 8)
        {
            TEntry* from = entries + (column * stride) + firstRow, to = entries + (firstRow * stride) + column;
            Prefetch.Eight((byte*)(from + (16 * stride)), stride * sizeof(TEntry));
            for (nint row = 0; row < BandRows; row += 8)
            {
                IntegerTile<TEntry>.Transpose(from + row, to + (row * stride), stride);
            }
        }

        for (nint row = firstRow; row < firstRow + BandRows; row++)
        {
            for (nint column = firstRow; column < row; column++)
            {
                entries[(row * stride) + column] = entries[(column * stride) + row];
            }
        }
    }

    internal readonly struct PlainRows(byte* start, long rowBytes) : IRows
    {
        public int MaxHeld => int.MaxValue;

        public byte* Row(int variable) => start + (variable * rowBytes);

        public byte* Hold(int variable) => Row(variable);

        public void Release(int variable)
        {
        }

        public void Dispose()
        {
        }
    }
}
