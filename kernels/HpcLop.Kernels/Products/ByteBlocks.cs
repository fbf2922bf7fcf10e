using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>The product of 8-bit tiles. Each 128-bit part of a vector holds two of a tile's rows.</summary>
internal sealed unsafe class ByteBlocks<TSimd, TVector>(Triangle triangle) : BlockProduct(triangle)
    where TSimd : struct, IDotSimd<TVector>
    where TVector : unmanaged
{
    private const int TileBytes = 64;
    private const int TileRowBytes = Tiles * TileBytes;
    private const int LanesInARow = 2;

    /// <summary>A tile's even columns come first.</summary>
    public override int PlaceOf(int slot) => (slot & ~7) | ((slot & 1) << 2) | ((slot >> 1) & 3);

    protected override void SpreadRowLevels(byte* levels)
    {
        for (int index = 0; index < TileRowBytes; index++)
        {
            int pair = index / 16;
            RowLevels[index] = levels[(2 * pair) + (index & 1)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddRows(byte* block, byte* levels, byte* ahead)
    {
        long* eights = (long*)levels;
        TVector a = TSimd.Repeat(eights[0]), b = TSimd.Repeat(eights[1]), c = TSimd.Repeat(eights[2]);
        TVector d = TSimd.Repeat(eights[3]), e = TSimd.Repeat(eights[4]), f = TSimd.Repeat(eights[5]);
        TVector g = TSimd.Repeat(eights[6]), h = TSimd.Repeat(eights[7]);
        byte* lanes = RowLanes;
        for (int row = 0; row < Tiles; row++, block += TileRowBytes, lanes += TileBytes, ahead += TileRowBytes / 2)
        {
            Prefetch.Four(ahead, LineBytes);
            for (nint part = 0; part < TileBytes; part += sizeof(TVector))
            {
                byte* tile = block + part;
                TVector sums = TSimd.DotBytes(TSimd.Load(lanes + part), a, TSimd.Load(tile));
                sums = TSimd.DotBytes(sums, b, TSimd.Load(tile + TileBytes));
                sums = TSimd.DotBytes(sums, c, TSimd.Load(tile + (2 * TileBytes)));
                sums = TSimd.DotBytes(sums, d, TSimd.Load(tile + (3 * TileBytes)));
                sums = TSimd.DotBytes(sums, e, TSimd.Load(tile + (4 * TileBytes)));
                sums = TSimd.DotBytes(sums, f, TSimd.Load(tile + (5 * TileBytes)));
                sums = TSimd.DotBytes(sums, g, TSimd.Load(tile + (6 * TileBytes)));
                sums = TSimd.DotBytes(sums, h, TSimd.Load(tile + (7 * TileBytes)));
                TSimd.Store(sums, lanes + part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddColumns(byte* block, long* sums, byte* ahead)
    {
        TVector interleave = TSimd.Repeat(Vector128.Create((byte)0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15));
        byte* rowLevels = RowLevels;
        for (int column = 0; column < Tiles; column++, block += TileBytes, sums += 8, ahead += TileRowBytes / 2)
        {
            Prefetch.Four(ahead, LineBytes);
            TVector both = default, odd = default;
            for (nint part = 0; part < TileBytes; part += sizeof(TVector))
            {
                byte* tile = block + part, levels = rowLevels + part;
                AddPairs(tile, levels, 0, interleave, ref both, ref odd);
                AddPairs(tile, levels, 1, interleave, ref both, ref odd);
                AddPairs(tile, levels, 2, interleave, ref both, ref odd);
                AddPairs(tile, levels, 3, interleave, ref both, ref odd);
                AddPairs(tile, levels, 4, interleave, ref both, ref odd);
                AddPairs(tile, levels, 5, interleave, ref both, ref odd);
                AddPairs(tile, levels, 6, interleave, ref both, ref odd);
                AddPairs(tile, levels, 7, interleave, ref both, ref odd);
            }

            TSimd.Fold(TSimd.Subtract(both, odd), sums);
            TSimd.Fold(odd, sums + 4);
        }
    }

    protected override void FoldRows(long* sums)
    {
        for (int lane = 0; lane < TileRowBytes / sizeof(int); lane++)
        {
            sums[lane / LanesInARow] += ((int*)RowLanes)[lane];
        }
    }

    /// <summary>With the two rows interleaved, a lane holds two entries of an even column and two of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPairs(byte* tile, byte* levels, nint row, TVector interleave, ref TVector both, ref TVector odd)
    {
        const int HighShort = -1 << 16;
        TVector entries = TSimd.Shuffle(TSimd.Load(tile + (row * TileRowBytes)), interleave);
        TVector weights = TSimd.Load(levels + (row * TileBytes));
        if (TSimd.HasVnni)
        {
            both = TSimd.DotBytes(both, weights, entries);
            odd = TSimd.DotBytes(odd, TSimd.And(weights, TSimd.Repeat(HighShort)), entries);
        }
        else
        {
            TVector columns = TSimd.MultiplyBytes(weights, entries);
            both = TSimd.Add(both, TSimd.MultiplyShorts(columns, TSimd.Repeat(OneInEachShort)));
            odd = TSimd.Add(odd, TSimd.ShiftRight(columns, 16));
        }
    }
}
