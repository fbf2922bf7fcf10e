using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>One thread's space for reading the non-zero entries of a ternary triangle, a row at a time.</summary>
internal sealed class MarkedRow(Triangle triangle, TileMarks marks)
{
    private readonly uint[] packed = new uint[triangle.RowBytes / sizeof(uint)];
    private readonly int[] columns = new int[triangle.Count];
    private int length;

    /// <summary>The columns of the non-zero entries, in no order.</summary>
    public ReadOnlySpan<int> Columns => columns.AsSpan(0, length);

    /// <summary>The entry of every column. A reader may set entries to zero.</summary>
    public sbyte[] Entries { get; } = new sbyte[triangle.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int variable)
    {
        foreach (int column in Columns)
        {
            Entries[column] = 0;
        }

        length = marks.ReadEntries(variable, packed, columns, Entries);
    }
}
