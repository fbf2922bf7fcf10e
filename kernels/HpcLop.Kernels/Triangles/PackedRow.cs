using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>Single entries of 2, 8, 16 or 32 bits, in a row or a tile. A slot counts entries.</summary>
internal static unsafe class PackedRow
{
    /// <summary>The position of a variable's entry within a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SlotOf(int entryBits, int variable) => entryBits == 2 ? TernaryLayout.Slot(variable) : variable;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Get(byte* entries, int entryBits, int slot) => entryBits switch
    {
        8 => (sbyte)entries[slot],
        2 => entries[slot >> 2] << (30 - (2 * (slot & 3))) >> 30,
        16 => ((short*)entries)[slot],
        _ => ((int*)entries)[slot],
    };

    /// <summary>Sets an entry that is still zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(byte* entries, int entryBits, int slot, long value)
    {
        if (entryBits == 8)
        {
            entries[slot] = (byte)value;
        }
        else if (entryBits == 2)
        {
            entries[slot >> 2] |= (byte)((value & 3) << (2 * (slot & 3)));
        }
        else if (entryBits == 16)
        {
            ((short*)entries)[slot] = (short)value;
        }
        else
        {
            ((int*)entries)[slot] = (int)value;
        }
    }
}
