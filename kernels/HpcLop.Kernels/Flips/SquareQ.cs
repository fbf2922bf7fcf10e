using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>The full square: every row lies ready. The yardstick for speed, at twice the memory of the triangle.</summary>
internal sealed unsafe class SquareQ(int count, int entryBits) : DenseQ(count, entryBits, BytesFor(count, entryBits))
{
    private const int BandRows = 64;

    public PlainRows Rows => new(Memory.Start, RowBytes);

    public static double BytesFor(long count, int entryBits) => Math.Pow(Pad(count, entryBits), 2) * entryBits / 8;

    public override bool Build(IQSource source, BuildTeam team)
    {
        int bands = PaddedCount / BandRows;
        bool filled = team.For(bands, () =>
        {
            (int[] columns, long[] values) = (new int[source.MaxTerms], new long[source.MaxTerms]);
            return band => FillBand(band * BandRows, source, columns, values);
        });
        return filled && (EntryBits == 2
            || team.For(bands, EntryBits == 8 ? Mirror<sbyte> : EntryBits == 16 ? Mirror<short> : Mirror<int>));
    }

    public override FlipState CreateState(Isa isa, int laneBits, long cacheBytes) =>
        CreateState(Rows, isa, laneBits);

    private void FillBand(int firstRow, IQSource source, int[] columns, long[] values)
    {
        NativeMemory.Clear(Memory.Start + (firstRow * RowBytes), (nuint)(BandRows * RowBytes));
        for (int row = firstRow; row < Math.Min(Count, firstRow + BandRows); row++)
        {
            SetTerms(row, columns.AsSpan(0, source.ReadUpperTerms(row, columns, values)), values);
            if (EntryBits == 2)
            {
                SetTerms(row, columns.AsSpan(0, source.ReadLowerTerms(row, columns, values)), values);
            }
        }
    }

    private void SetTerms(int row, ReadOnlySpan<int> columns, long[] values)
    {
        byte* entries = Memory.Start + (row * RowBytes);
        for (int term = 0; term < columns.Length; term++)
        {
            SetEntry(entries, SlotOf(columns[term]), values[term]);
        }
    }

    /// <summary>Copies the upper triangle into one band of the lower, in squares that stay in cache.</summary>
    private void Mirror<TEntry>(int band)
        where TEntry : unmanaged
    {
        TEntry* entries = (TEntry*)Memory.Start;
        long stride = PaddedCount;
        for (int firstColumn = 0; firstColumn <= band * BandRows; firstColumn += BandRows)
        {
            for (long row = band * BandRows; row < (band + 1) * BandRows; row++)
            {
                for (long column = firstColumn, end = Math.Min(row, firstColumn + BandRows); column < end; column++)
                {
                    entries[(row * stride) + column] = entries[(column * stride) + row];
                }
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
