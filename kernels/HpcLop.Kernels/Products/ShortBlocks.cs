using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>The product of 16-bit tiles. Each 128-bit part of a vector holds one of a tile's rows.</summary>
internal sealed unsafe class ShortBlocks<TSimd, TVector>(Triangle triangle) : BlockProduct(triangle)
    where TSimd : struct, IDotSimd<TVector>
    where TVector : unmanaged
{
    private const int TileBytes = 128;
    private const int TileRowBytes = Tiles * TileBytes;
    private const int LanesInARow = 4;

    /// <summary>A tile's even columns come first.</summary>
    public override int PlaceOf(int slot) => (slot & ~7) | ((slot & 1) << 2) | ((slot >> 1) & 3);

    /// <summary>Two tables: one has the levels in the low half of each lane, for even columns, and one in the high.</summary>
    protected override void SpreadRowLevels(byte* levels)
    {
        for (int lane = 0; lane < TileRowBytes / sizeof(int); lane++)
        {
            ((int*)RowLevels)[lane] = levels[lane / LanesInARow];
            ((int*)(RowLevels + TileRowBytes))[lane] = levels[lane / LanesInARow] << 16;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddRows(byte* block, byte* levels, byte* ahead)
    {
        TVector a = Spread(levels, 0), b = Spread(levels, 1), c = Spread(levels, 2), d = Spread(levels, 3);
        TVector e = Spread(levels, 4), f = Spread(levels, 5), g = Spread(levels, 6), h = Spread(levels, 7);
        byte* lanes = RowLanes;
        for (int row = 0; row < Tiles; row++, block += TileRowBytes, lanes += TileBytes, ahead += TileRowBytes / 2)
        {
            Prefetch.Eight(ahead, LineBytes);
            for (nint part = 0; part < TileBytes; part += sizeof(TVector))
            {
                byte* tile = block + part;
                TVector sums = Dot(TSimd.Load(lanes + part), a, tile);
                sums = Dot(sums, b, tile + TileBytes);
                sums = Dot(sums, c, tile + (2 * TileBytes));
                sums = Dot(sums, d, tile + (3 * TileBytes));
                sums = Dot(sums, e, tile + (4 * TileBytes));
                sums = Dot(sums, f, tile + (5 * TileBytes));
                sums = Dot(sums, g, tile + (6 * TileBytes));
                sums = Dot(sums, h, tile + (7 * TileBytes));
                TSimd.Store(sums, lanes + part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddColumns(byte* block, long* sums, byte* ahead)
    {
        for (int column = 0; column < Tiles; column++, block += TileBytes, sums += 8, ahead += TileRowBytes / 2)
        {
            Prefetch.Eight(ahead, LineBytes);
            TVector even = default, odd = default;
            byte* tile = block, levels = RowLevels;
            for (int row = 0; row < Tiles; row++, tile += TileRowBytes, levels += TileBytes)
            {
                for (nint part = 0; part < TileBytes; part += sizeof(TVector))
                {
                    TVector entries = TSimd.Load(tile + part);
                    even = Dot(even, entries, levels + part);
                    odd = Dot(odd, entries, levels + part + TileRowBytes);
                }
            }

            TSimd.Fold(even, sums);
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

    /// <summary>The levels of one tile's columns, as 16-bit lanes in every part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Spread(byte* levels, int tile) =>
        TSimd.Repeat(Vector128.WidenLower(Vector128.CreateScalar(((long*)levels)[tile]).AsByte()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Dot(TVector sums, TVector shorts, byte* others) =>
        TSimd.Add(sums, TSimd.MultiplyShorts(shorts, TSimd.Load(others)));
}
