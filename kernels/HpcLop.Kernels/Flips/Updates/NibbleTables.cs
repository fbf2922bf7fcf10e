using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>Tables from four bits of a ternary row to one of their two entries, repeated to fill the widest vector.</summary>
internal static unsafe class NibbleTables
{
    private const int TableBytes = 64;

    // They last as long as the process.
    private static readonly byte* Tables = Create();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Of(bool high, bool negated) => Tables + (TableBytes * ((high ? 2 : 0) + (negated ? 1 : 0)));

    private static byte* Create()
    {
        byte* tables = (byte*)NativeMemory.AlignedAlloc(4 * TableBytes, TableBytes);
        for (int index = 0; index < 4 * TableBytes; index++)
        {
            int table = index / TableBytes;
            int field = (index >> (table & 2)) & 3;
            tables[index] = (byte)((field & 1) * (2 - field) * (1 - (2 * (table & 1))));
        }

        return tables;
    }
}
