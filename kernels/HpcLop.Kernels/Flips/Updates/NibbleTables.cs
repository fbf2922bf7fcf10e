using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>Tables from four bits of a ternary row to one of their two entries, repeated to fill the widest vector.</summary>
internal static unsafe class NibbleTables
{
    private const int TableBytes = 64;

    private static readonly AlignedMemory Tables = Create();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Of(bool high, bool negated) => Tables.Start + (TableBytes * ((high ? 2 : 0) + (negated ? 1 : 0)));

    private static AlignedMemory Create()
    {
        AlignedMemory tables = new(4 * TableBytes);
        for (int index = 0; index < 4 * TableBytes; index++)
        {
            int table = index / TableBytes;
            int field = (index >> (table & 2)) & 3;
            tables.Start[index] = (byte)((field & 1) * (2 - field) * (1 - (2 * (table & 1))));
        }

        return tables;
    }
}
