using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

// A dense source fills the triangle by runs: the entries of one row in the columns of one band.
internal sealed unsafe partial class Triangle
{
    /// <summary>Clears a band's own square, which must come before any run is written to that band.</summary>
    public void BeginBand(int band)
    {
        int end = BlockRowOf(band + 1);
        for (int row = BlockRowOf(band); row < end; row++)
        {
            NativeMemory.Clear(Block(row, row), (nuint)((end - row) * BlockBytes));
        }
    }

    /// <summary>
    /// Writes a run of <see cref="BandRows"/> entries that fit this width. Those up to the diagonal and past the last variable
    /// must be zero. Every run of every row, padding included, must be written once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRun(int row, int band, ReadOnlySpan<long> entries)
    {
        int firstColumn = band * BandRows;
        int length = Math.Min(BandRows, PaddedCount - firstColumn);
        ArgumentOutOfRangeException.ThrowIfNotEqual(entries.Length, BandRows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(row / BandRows, band);
        ArgumentOutOfRangeException.ThrowIfNotEqual(Holds(row / BlockSide), true);
        if (row / BandRows == band)
        {
            for (int column = row + 1; column < firstColumn + length; column++)
            {
                SetIfStored(SlotOf(row), SlotOf(column), entries[column - firstColumn]);
                SetIfStored(SlotOf(column), SlotOf(row), entries[column - firstColumn]);
            }

            return;
        }

        fixed (long* wide = entries)
        {
            if (EntryBits == 2)
            {
                WriteTernary(TernaryLayout.Slot(row), firstColumn, wide);
            }
            else
            {
                WriteIntegers(row, firstColumn, length, wide);
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTernary(int slot, int firstColumn, long* wide)
    {
        const int Words = TernaryLayout.Words;
        long* words = stackalloc long[Words];
        for (int word = 0; word < Words; word += Vector<long>.Count)
        {
            Vector<long> fields = Vector<long>.Zero;
            for (int run = BandRows - Words; run >= 0; run -= Words)
            {
                fields = (fields << 2) | (Vector.Load(wide + run + word) & Vector.Create(3L));
            }

            fields.Store(words + word);
        }

        // A row's tiles lie side by side within a block only.
        int line = TernaryTile.Line(slot & 15);
        for (int first = 0; first < Words; first += 2 * BlockTiles)
        {
            uint* lines = (uint*)Tile(slot >> 4, (firstColumn >> 4) + (first / 2)) + line;
            for (int word = first; word < first + (2 * BlockTiles); word += 2, lines += tileBytes / sizeof(uint))
            {
                *lines = (uint)(words[word] | (words[word + 1] << 16));
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteIntegers(int row, int firstColumn, int length, long* wide)
    {
        int* narrow = stackalloc int[BandRows];
        for (int index = 0; index < BandRows; index += Vector<int>.Count)
        {
            Vector.Narrow(Vector.Load(wide + index), Vector.Load(wide + index + Vector<long>.Count)).Store(narrow + index);
        }

        for (int index = 0; index < BandRows && EntryBits <= 16; index += Vector<short>.Count)
        {
            Vector<int> first = Vector.Load(narrow + index);
            Vector.Narrow(first, Vector.Load(narrow + index + Vector<int>.Count)).Store((short*)narrow + index);
        }

        for (int index = 0; index < BandRows && EntryBits == 8; index += Vector<sbyte>.Count)
        {
            Vector<short> first = Vector.Load((short*)narrow + index);
            Vector.Narrow(first, Vector.Load((short*)narrow + index + Vector<short>.Count)).Store((sbyte*)narrow + index);
        }

        int wordsInALine = EntryBits / 8;
        long* from = (long*)narrow;
        for (int column = firstColumn; column < firstColumn + length; column += BlockSide)
        {
            long* line = (long*)Tile(row >> 3, column >> 3) + ((row & 7) * wordsInALine);
            for (int tile = 0; tile < BlockTiles; tile++, line += 8 * wordsInALine)
            {
                for (int word = 0; word < wordsInALine; word++)
                {
                    line[word] = *from++;
                }
            }
        }
    }
}
