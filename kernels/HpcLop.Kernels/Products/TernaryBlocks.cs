using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>
/// The product of 2-bit tiles. A lane holds one of a tile's rows, and field f of its byte b is column 4b + f. The four fields
/// are taken apart as bytes, and a block's sums fit 16 bits.
/// </summary>
internal sealed unsafe class TernaryBlocks<TSimd, TVector>(Triangle triangle) : BlockProduct(triangle)
    where TSimd : struct, IDotSimd<TVector>
    where TVector : unmanaged
{
    private const int TileBytes = 64;
    private const int TileRowBytes = Tiles * TileBytes;
    private const int TileSide = 16;
    private const int LowNibbles = 0x0F0F_0F0F;

    /// <summary>Turns 4 × 4 bytes over.</summary>
    private static Vector128<byte> Transposition => Vector128.Create((byte)0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);

    /// <summary>From four bits to the entry in their lower two, where 3 stands for −1.</summary>
    private static Vector128<byte> LowEntry => Vector128.Create(0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1).AsByte();

    private static Vector128<byte> HighEntry => Vector128.Create(0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, -1, -1, -1, -1).AsByte();

    /// <summary>A tile's columns come field by field.</summary>
    public override int PlaceOf(int slot) => (slot & ~15) | ((slot & 3) << 2) | ((slot >> 2) & 3);

    /// <summary>Each lane gets the levels of the four rows that its 128-bit part holds.</summary>
    protected override void SpreadRowLevels(byte* levels)
    {
        for (int row = 0; row < Tiles * TileSide; row++)
        {
            int line = TernaryTile.Line(row % TileSide);
            byte* part = RowLevels + (row / TileSide * TileBytes) + (line / 4 * 16);
            for (int lane = 0; lane < 4; lane++)
            {
                part[(4 * lane) + (line % 4)] = levels[row];
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddRows(byte* block, byte* levels, byte* ahead)
    {
        // For each tile and field, the levels of its four columns.
        int* byField = (int*)(RowLevels + TileRowBytes);
        for (int column = 0; column < Tiles; column++)
        {
            Vector128.Shuffle(Vector128.Load(levels + (column * TileSide)), Transposition)
                .AsInt32().Store(byField + (4 * column));
        }

        TVector low = TSimd.Repeat(LowEntry), high = TSimd.Repeat(HighEntry), nibbles = TSimd.Repeat(LowNibbles);
        byte* lanes = RowLanes;
        for (int row = 0; row < Tiles; row++, block += TileRowBytes, lanes += TileBytes, ahead += TileRowBytes / 2)
        {
            Prefetch.Four(ahead, LineBytes);
            for (nint part = 0; part < TileBytes; part += sizeof(TVector))
            {
                TVector sums = default;
                int* weights = byField;
                for (byte* tile = block + part, end = tile + TileRowBytes; tile < end; tile += TileBytes, weights += 4)
                {
                    TVector codes = TSimd.Load(tile);
                    TVector first = TSimd.And(codes, nibbles), second = TSimd.And(TSimd.ShiftRight(codes, 4), nibbles);
                    sums = AddField(sums, TSimd.Repeat(weights[0]), low, first);
                    sums = AddField(sums, TSimd.Repeat(weights[1]), high, first);
                    sums = AddField(sums, TSimd.Repeat(weights[2]), low, second);
                    sums = AddField(sums, TSimd.Repeat(weights[3]), high, second);
                }

                TSimd.Store(TSimd.Add(TSimd.Load(lanes + part), Widen(sums)), lanes + part);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddColumns(byte* block, long* sums, byte* ahead)
    {
        TVector low = TSimd.Repeat(LowEntry), high = TSimd.Repeat(HighEntry), nibbles = TSimd.Repeat(LowNibbles);
        TVector transposition = TSimd.Repeat(Transposition);
        for (int column = 0; column < Tiles; column++, block += TileBytes, sums += TileSide, ahead += TileRowBytes / 2)
        {
            Prefetch.Four(ahead, LineBytes);
            TVector a = default, b = default, c = default, d = default;
            for (nint part = 0; part < TileBytes; part += sizeof(TVector))
            {
                byte* tile = block + part;
                for (byte* levels = RowLevels + part, end = levels + TileRowBytes; levels < end; levels += TileBytes)
                {
                    TVector codes = TSimd.Shuffle(TSimd.Load(tile), transposition);
                    TVector first = TSimd.And(codes, nibbles), second = TSimd.And(TSimd.ShiftRight(codes, 4), nibbles);
                    TVector weights = TSimd.Load(levels);
                    a = AddField(a, weights, low, first);
                    b = AddField(b, weights, high, first);
                    c = AddField(c, weights, low, second);
                    d = AddField(d, weights, high, second);
                    tile += TileRowBytes;
                }
            }

            TSimd.Fold(Widen(a), sums);
            TSimd.Fold(Widen(b), sums + 4);
            TSimd.Fold(Widen(c), sums + 8);
            TSimd.Fold(Widen(d), sums + 12);
        }
    }

    protected override void FoldRows(long* sums)
    {
        for (int row = 0; row < Tiles * TileSide; row++)
        {
            sums[row] += ((int*)RowLanes)[(row & -TileSide) + TernaryTile.Line(row % TileSide)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddField(TVector sums, TVector weights, TVector entryOfNibble, TVector nibbles) =>
        TSimd.AddShorts(sums, TSimd.MultiplyBytes(weights, TSimd.Shuffle(entryOfNibble, nibbles)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Widen(TVector shorts) => TSimd.MultiplyShorts(shorts, TSimd.Repeat(OneInEachShort));
}
