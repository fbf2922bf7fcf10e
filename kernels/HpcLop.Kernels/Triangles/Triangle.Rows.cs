using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

// A row is gathered from the blocks above the diagonal, as a column, and from those on it and to its right.
internal sealed unsafe partial class Triangle
{
    private const int BlocksAhead = 3;

    public long RowBytes => (long)PaddedCount * EntryBits / 8;

    /// <summary>Gathers a variable's whole row, as <see cref="PackedRow"/> reads it. What other shares hold is zero.</summary>
    public void Unpack(int variable, byte* target)
    {
        if (FirstBlockRow > 0 || EndBlockRow < BlocksAcross)
        {
            NativeMemory.Clear(target, (nuint)RowBytes);
        }

        switch (EntryBits)
        {
            case 2:
                UnpackTernary(TernaryLayout.Slot(variable), (uint*)target);
                break;
            case 8:
                Unpack<byte>(variable, target);
                break;
            case 16:
                Unpack<ushort>(variable, target);
                break;
            default:
                Unpack<uint>(variable, target);
                break;
        }

        GC.KeepAlive(this);
    }

    private bool Holds(int blockRow) => blockRow >= FirstBlockRow && blockRow < EndBlockRow;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackTernary(int slot, uint* target)
    {
        int line = slot >> 4;
        int offset = slot & 15;
        int ownBlock = line / BlockTiles;
        nint down = BlockTiles * tileBytes;
        for (int block = FirstBlockRow; block < Math.Min(ownBlock, EndBlockRow); block++)
        {
            Prefetch.Eight(Tile((block + BlocksAhead) * BlockTiles, line), down);
            byte* tile = Tile(block * BlockTiles, line);
            for (int step = 0; step < BlockTiles; step++)
            {
                target[(block * BlockTiles) + step] = TernaryTile.Column(tile + (step * down), offset);
            }
        }

        for (int block = ownBlock; block < BlocksAcross && Holds(ownBlock); block++)
        {
            byte* tile = Tile(line, block * BlockTiles);
            Prefetch.Eight(tile + (BlocksAhead * BlockBytes), tileBytes);
            for (int step = 0; step < BlockTiles; step++)
            {
                target[(block * BlockTiles) + step] = TernaryTile.Row(tile + (step * tileBytes), offset);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unpack<TEntry>(int variable, byte* row)
        where TEntry : unmanaged
    {
        int line = variable >> 3;
        int offset = variable & 7;
        int ownBlock = line / BlockTiles;
        int inBlock = line % BlockTiles;
        nint down = BlockTiles * IntegerTile<TEntry>.Bytes;
        byte* target = row + (FirstBlockRow * IntegerTile<TEntry>.Bytes);
        for (int block = FirstBlockRow, end = Math.Min(ownBlock, EndBlockRow); block < end; block++)
        {
            Prefetch.Eight(Block(block + BlocksAhead, ownBlock) + (inBlock * IntegerTile<TEntry>.Bytes), down);
            byte* tile = Block(block, ownBlock) + (inBlock * IntegerTile<TEntry>.Bytes);
            for (int step = 0; step < BlockTiles; step += 4, tile += 4 * down, target += 4 * IntegerTile<TEntry>.LineBytes)
            {
                IntegerTile<TEntry>.CopyFourColumns(tile, down, offset, target);
            }
        }

        if (!Holds(ownBlock))
        {
            return;
        }

        byte* lines = Block(ownBlock, ownBlock) + (inBlock * down) + (offset * IntegerTile<TEntry>.LineBytes);
        for (int block = ownBlock; block < BlocksAcross; block++, lines += BlockTiles * down)
        {
            Prefetch.Eight(lines + (BlocksAhead * BlockTiles * down), IntegerTile<TEntry>.Bytes);
            for (nint step = 0; step < down; step += IntegerTile<TEntry>.Bytes, target += IntegerTile<TEntry>.LineBytes)
            {
                Unsafe.CopyBlock(target, lines + step, (uint)IntegerTile<TEntry>.LineBytes);
            }
        }
    }
}
