using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// 16 × 16 entries of two bits. Rows r and r + 8 share a 64-bit word, so a column is gathered two entries at a time.
/// </summary>
internal static unsafe class TernaryTile
{
    private const ulong BothRows = 0x0000_0003_0000_0003;

    /// <summary>Which of the tile's sixteen 32-bit words holds a row.</summary>
    public static int Line(int row) => ((row & 7) * 2) + (row >> 3);

    public static uint Row(byte* tile, int row) => ((uint*)tile)[Line(row)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Column(byte* tile, int column)
    {
        ulong* pairs = (ulong*)tile;
        int shift = 2 * column;
        ulong fields = ((pairs[0] >> shift) & BothRows) | (((pairs[1] >> shift) & BothRows) << 2)
            | (((pairs[2] >> shift) & BothRows) << 4) | (((pairs[3] >> shift) & BothRows) << 6)
            | (((pairs[4] >> shift) & BothRows) << 8) | (((pairs[5] >> shift) & BothRows) << 10)
            | (((pairs[6] >> shift) & BothRows) << 12) | (((pairs[7] >> shift) & BothRows) << 14);
        return (uint)(fields | (fields >> 16));
    }
}
