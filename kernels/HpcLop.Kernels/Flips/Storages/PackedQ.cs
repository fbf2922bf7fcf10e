using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// The upper triangle, in square tiles: 16 × 16 ternary entries or 8 × 8 integers, which for bytes is one cache line. Tiles
/// lie in blocks of 8 × 8, a page at least, so that a column crosses no more pages than a row does. Tiles on the diagonal
/// hold both halves. A row is gathered from the tiles above the diagonal, as a column, and from those to its right.
/// Most of a ternary row's tiles hold nothing for it, so a bit for each row and tile, after the triangle, says which do.
/// </summary>
internal sealed unsafe class PackedQ : DenseQ
{
    private const int BlockTiles = 8;
    private const int BlocksAhead = 3;
    private const int GatherBatch = 32;

    private readonly int sideShift;
    private readonly int tileBytes;
    private readonly int blocksAcross;
    private readonly int occupancyWords;
    private readonly Lock gate = new();
    private CommonRows? common;

    public PackedQ(int count, int entryBits)
        : base(count, entryBits, BytesFor(count, entryBits))
    {
        sideShift = entryBits == 2 ? 4 : 3;
        tileBytes = (entryBits << (2 * sideShift)) / 8;
        blocksAcross = (PaddedCount >> sideShift) / BlockTiles;
        occupancyWords = (int)OccupancyWords(PaddedCount, entryBits);
    }

    private int BlockBytes => BlockTiles * BlockTiles * tileBytes;

    public static double BytesFor(long count, int entryBits)
    {
        double padded = Pad(count, entryBits);
        return (padded * (padded + (entryBits == 2 ? 128 : 64)) / 2 * entryBits / 8)
            + (padded * sizeof(ulong) * OccupancyWords(padded, entryBits));
    }

    public override bool Build(IQSource source, BuildTeam team)
    {
        // A band owns whole rows of blocks, and whole chunks, within which the ternary layout shuffles the rows.
        int bandRows = EntryBits == 2 ? Chunk : BlockTiles << sideShift;
        return team.For(PaddedCount / bandRows, () =>
        {
            (int[] columns, long[] values) = (new int[source.MaxTerms], new long[source.MaxTerms]);
            return band => FillBand(band * bandRows, bandRows, source, columns, values);
        });
    }

    public override FlipState CreateState(Isa isa, int laneBits, long cacheBytes) =>
        CreateState(new RowCache(this, cacheBytes), isa, laneBits);

    /// <summary>The rows that all threads share. The first to ask says whether there is room for any.</summary>
    public CommonRows ShareRows(bool hasRoom)
    {
        lock (gate)
        {
            return common ??= new(this, hasRoom);
        }
    }

    public override void Dispose()
    {
        common?.Dispose();
        base.Dispose();
    }

    /// <summary>Gathers a variable's whole row.</summary>
    public void Unpack(int variable, byte* target)
    {
        switch (EntryBits)
        {
            case 2:
                UnpackTernary(variable, (uint*)target);
                break;
            case 8:
                Unpack<byte>(variable >> 3, variable & 7, target);
                break;
            case 16:
                Unpack<ushort>(variable >> 3, variable & 7, target);
                break;
            default:
                Unpack<uint>(variable >> 3, variable & 7, target);
                break;
        }
    }

    private static double OccupancyWords(double paddedCount, int entryBits) =>
        entryBits == 2 ? Math.Ceiling(paddedCount / 16 / 64) : 0;

    /// <summary>
    /// Reads only the tiles in which the row has an entry, a batch at a time so that their cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackTernary(int variable, uint* target)
    {
        int slot = TernaryLayout.Slot(variable);
        (int line, int offset) = (slot >> 4, slot & 15);
        ulong* marks = Occupancy(variable);
        byte** tiles = stackalloc byte*[GatherBatch + 64];
        int* others = stackalloc int[GatherBatch + 64];
        for (int word = 0; word < occupancyWords;)
        {
            (int pending, int firstWord) = (0, word);
            for (; word < occupancyWords && pending < GatherBatch; word++)
            {
                for (ulong rest = marks[word]; rest != 0; rest &= rest - 1, pending++)
                {
                    int other = others[pending] = (word * 64) + BitOperations.TrailingZeroCount(rest);
                    Prefetch.Soon(tiles[pending] = other < line ? Tile(other, line) : Tile(line, other));
                }
            }

            NativeMemory.Clear(
                target + (firstWord * 64), (nuint)(Math.Min(word * 64, PaddedCount / 16) - (firstWord * 64)) * sizeof(uint));
            for (int index = 0; index < pending; index++)
            {
                target[others[index]] =
                    others[index] < line ? TernaryTile.Column(tiles[index], offset) : TernaryTile.Row(tiles[index], offset);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<TEntry>(int line, int offset, byte* target)
        where TEntry : unmanaged
    {
        int ownBlock = line / BlockTiles;
        int inBlock = line % BlockTiles;
        nint down = BlockTiles * IntegerTile<TEntry>.Bytes;
        for (int block = 0; block < ownBlock; block++)
        {
            Prefetch.Eight(Block(block + BlocksAhead, ownBlock) + (inBlock * IntegerTile<TEntry>.Bytes), down);
            byte* tile = Block(block, ownBlock) + (inBlock * IntegerTile<TEntry>.Bytes);
            for (int step = 0; step < BlockTiles; step += 4, tile += 4 * down, target += 4 * IntegerTile<TEntry>.LineBytes)
            {
                IntegerTile<TEntry>.CopyFourColumns(tile, down, offset, target);
            }
        }

        byte* diagonal = Block(ownBlock, ownBlock);
        byte* rows = diagonal + (inBlock * down) + (offset * IntegerTile<TEntry>.LineBytes);
        for (int step = 0; step < BlockTiles; step++, target += IntegerTile<TEntry>.LineBytes)
        {
            if (step < inBlock)
            {
                IntegerTile<TEntry>.CopyColumn(diagonal + (step * down) + (inBlock * IntegerTile<TEntry>.Bytes), offset, target);
            }
            else
            {
                Unsafe.CopyBlock(target, rows + (step * IntegerTile<TEntry>.Bytes), (uint)IntegerTile<TEntry>.LineBytes);
            }
        }

        for (int block = ownBlock + 1; block < blocksAcross; block++)
        {
            rows += BlockTiles * down;
            Prefetch.Eight(rows + (BlocksAhead * BlockTiles * down), IntegerTile<TEntry>.Bytes);
            for (nint step = 0; step < down; step += IntegerTile<TEntry>.Bytes, target += IntegerTile<TEntry>.LineBytes)
            {
                Unsafe.CopyBlock(target, rows + step, (uint)IntegerTile<TEntry>.LineBytes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Block(long row, long column) =>
        Memory.Start + (((row * blocksAcross) - (row * (row + 1) >> 1) + column) * BlockBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Tile(int row, int column) =>
        Block(row >> 3, column >> 3) + ((((row & 7) * BlockTiles) + (column & 7)) * tileBytes);

    private ulong* Occupancy(long row) => (ulong*)Block(blocksAcross, blocksAcross) + (row * occupancyWords);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBand(int firstRow, int bandRows, IQSource source, int[] columns, long[] values)
    {
        int firstBlock = (firstRow >> sideShift) / BlockTiles;
        int endBlock = ((firstRow + bandRows) >> sideShift) / BlockTiles;
        NativeMemory.Clear(Block(firstBlock, firstBlock), (nuint)(Block(endBlock, endBlock) - Block(firstBlock, firstBlock)));
        for (int row = firstRow; row < Math.Min(Count, firstRow + bandRows); row++)
        {
            int rowSlot = SlotOf(row);
            int terms = source.ReadUpperTerms(row, columns, values);
            for (int term = 0; term < terms; term++)
            {
                int columnSlot = SlotOf(columns[term]);
                SetIfStored(rowSlot, columnSlot, values[term]);
                if (columnSlot < firstRow + bandRows)
                {
                    SetIfStored(columnSlot, rowSlot, values[term]);
                }
            }

            if (EntryBits == 2)
            {
                NativeMemory.Clear(Occupancy(row), (nuint)occupancyWords * sizeof(ulong));
                MarkTiles(row, columns.AsSpan(0, terms));
                MarkTiles(row, columns.AsSpan(0, source.ReadLowerTerms(row, columns, values)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkTiles(int row, ReadOnlySpan<int> columns)
    {
        ulong* marks = Occupancy(row);
        foreach (int column in columns)
        {
            int tile = TernaryLayout.Slot(column) >> 4;
            marks[tile >> 6] |= 1UL << tile;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetIfStored(int row, int column, long value)
    {
        (int tileRow, int tileColumn, int mask) = (row >> sideShift, column >> sideShift, (1 << sideShift) - 1);
        if (tileRow <= tileColumn)
        {
            int line = EntryBits == 2 ? TernaryTile.Line(row & mask) : row & mask;
            SetEntry(Tile(tileRow, tileColumn), (line << sideShift) + (column & mask), value);
        }
    }
}
