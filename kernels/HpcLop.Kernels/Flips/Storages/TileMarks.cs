using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>Most tiles along a row of an ordering's recast hold nothing for it, so a bit for each says which do.</summary>
internal sealed unsafe class TileMarks : IDisposable
{
    private const int GatherBatch = 32;
    private const uint LowBitOfEachEntry = 0x5555_5555;

    private readonly Triangle triangle;
    private readonly int words;
    private readonly AlignedMemory memory;

    public TileMarks(Triangle triangle)
    {
        this.triangle = triangle;
        words = (int)WordsFor(triangle.PaddedCount);
        memory = new AlignedMemory((long)BytesFor(triangle.Count));
    }

    public static double BytesFor(long count) => (double)count * sizeof(ulong) * WordsFor(DenseQ.Pad(count, 2));

    /// <summary>Marks every row's tiles, and returns false if stopped first.</summary>
    public bool Build(IQSource source, ParallelLoop loop) => loop.For(triangle.EndBand, () =>
    {
        int[] columns = new int[source.MaxTerms];
        long[] values = new long[source.MaxTerms];
        return band =>
        {
            for (int row = band * Triangle.BandRows; row < Math.Min(triangle.Count, (band + 1) * Triangle.BandRows); row++)
            {
                NativeMemory.Clear(Marks(row), (nuint)words * sizeof(ulong));
                Mark(row, columns.AsSpan(0, source.ReadUpperTerms(row, columns, values)));
                Mark(row, columns.AsSpan(0, source.ReadLowerTerms(row, columns, values)));
            }
        };
    });

    /// <summary>Gathers a row from its marked tiles alone, a batch at a time so that their cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(int variable, uint* target)
    {
        int slot = TernaryLayout.Slot(variable);
        (int line, int offset) = (slot >> 4, slot & 15);
        ulong* marks = Marks(variable);
        byte** tiles = stackalloc byte*[GatherBatch + 64];
        int* others = stackalloc int[GatherBatch + 64];
        for (int word = 0; word < words;)
        {
            (int pending, int firstWord) = (0, word);
            for (; word < words && pending < GatherBatch; word++)
            {
                for (ulong rest = marks[word]; rest != 0; rest &= rest - 1, pending++)
                {
                    int other = others[pending] = (word * 64) + BitOperations.TrailingZeroCount(rest);
                    Prefetch.Soon(tiles[pending] = other < line ? triangle.Tile(other, line) : triangle.Tile(line, other));
                }
            }

            int cleared = Math.Min(word * 64, triangle.PaddedCount / 16) - (firstWord * 64);
            NativeMemory.Clear(target + (firstWord * 64), (nuint)cleared * sizeof(uint));
            for (int index = 0; index < pending; index++)
            {
                target[others[index]] =
                    others[index] < line ? TernaryTile.Column(tiles[index], offset) : TernaryTile.Row(tiles[index], offset);
            }
        }
    }

    /// <summary>Gathers a row into the space given, lists the columns of its non-zero entries, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadEntries(int variable, Span<uint> row, Span<int> columns, Span<sbyte> entryOfColumn)
    {
        fixed (uint* target = row)
        {
            Unpack(variable, target);
        }

        ulong* marks = Marks(variable);
        int terms = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong rest = marks[word]; rest != 0; rest &= rest - 1)
            {
                int tile = (word * 64) + BitOperations.TrailingZeroCount(rest);
                uint entries = row[tile];
                for (uint lowBits = entries & LowBitOfEachEntry; lowBits != 0; lowBits &= lowBits - 1, terms++)
                {
                    int bit = BitOperations.TrailingZeroCount(lowBits);
                    int column = columns[terms] = VariableAt((tile * 16) + (bit >> 1));
                    entryOfColumn[column] = (sbyte)(1 - ((entries >> bit) & 2));
                }
            }
        }

        return terms;
    }

    public void Dispose() => memory.Dispose();

    private static double WordsFor(double paddedCount) => Math.Ceiling(paddedCount / 16 / 64);

    /// <summary>The inverse of <see cref="TernaryLayout.Slot"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int VariableAt(int slot) => (slot & ~255) | ((slot >> 3) & 31) | ((slot & 7) << 5);

    private ulong* Marks(long row) => (ulong*)memory.Start + (row * words);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(int row, ReadOnlySpan<int> columns)
    {
        ulong* marks = Marks(row);
        foreach (int column in columns)
        {
            int tile = TernaryLayout.Slot(column) >> 4;
            marks[tile >> 6] |= 1UL << tile;
        }
    }
}
