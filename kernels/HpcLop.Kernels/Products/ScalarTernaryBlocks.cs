using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>The product of 2-bit tiles, an entry at a time.</summary>
internal sealed unsafe class ScalarTernaryBlocks(Triangle triangle) : BlockProduct(triangle)
{
    private const int TileBytes = 64;
    private const int TileSide = 16;
    private const int Side = Tiles * TileSide;

    protected override void SpreadRowLevels(byte* levels) => Unsafe.CopyBlock(RowLevels, levels, Side);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddRows(byte* block, byte* levels, byte* ahead)
    {
        for (int row = 0; row < Side; row++)
        {
            for (int tile = 0; tile < Tiles; tile++)
            {
                uint codes = TernaryTile.Row(Tile(block, row / TileSide, tile), row % TileSide);
                ((long*)RowLanes)[row] += Dot(codes, levels + (tile * TileSide));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddColumns(byte* block, long* sums, byte* ahead)
    {
        for (int column = 0; column < Side; column++)
        {
            for (int tile = 0; tile < Tiles; tile++)
            {
                uint codes = TernaryTile.Column(Tile(block, tile, column / TileSide), column % TileSide);
                sums[column] += Dot(codes, RowLevels + (tile * TileSide));
            }
        }
    }

    protected override void FoldRows(long* sums)
    {
        for (int row = 0; row < Side; row++)
        {
            sums[row] += ((long*)RowLanes)[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* Tile(byte* block, int row, int column) => block + (((row * Tiles) + column) * TileBytes);

    /// <summary>The last entry lies in the top two bits, whose sign a shift extends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Dot(uint codes, byte* levels)
    {
        int sum = 0;
        for (int entry = TileSide - 1; entry >= 0; entry--, codes <<= 2)
        {
            sum += ((int)codes >> 30) * levels[entry];
        }

        return sum;
    }
}
