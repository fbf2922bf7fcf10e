using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>The rows and columns of a triangle that belong to some of its variables, or to all. It owns nothing.</summary>
/// <param name="triangle">The entries.</param>
/// <param name="variables">The triangle's number for each variable of the view, in rising order; null for all.</param>
internal sealed unsafe class TriangleView(Triangle triangle, int[]? variables = null)
{
    // A thread's whole row of the triangle. It lasts as long as the thread, so that no read allocates.
    [ThreadStatic]
    private static byte[]? scratch;

    public Triangle Triangle => triangle;

    public int Count { get; } = variables?.Length ?? triangle.Count;

    public int EntryBits => triangle.EntryBits;

    /// <summary>The triangle's own number for a variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Source(int variable) => variables is null ? variable : variables[variable];

    /// <summary>The view of some of this one's variables.</summary>
    public TriangleView Restrict(int[] kept) => new(triangle, Array.ConvertAll(kept, Source));

    /// <summary>Gathers a variable's row, padded with zeros as in a triangle of this view's size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(int variable, byte* target)
    {
        if (variables is null)
        {
            triangle.Unpack(variable, target);
            return;
        }

        int bits = EntryBits;
        NativeMemory.Clear(target, (nuint)(DenseQ.Pad(Count, bits) * bits / 8));
        fixed (byte* whole = Scratch())
        {
            triangle.Unpack(variables[variable], whole);
            for (int column = 0; column < variables.Length; column++)
            {
                int entry = PackedRow.Get(whole, bits, PackedRow.SlotOf(bits, variables[column]));
                PackedRow.Set(target, bits, PackedRow.SlotOf(bits, column), entry);
            }
        }
    }

    /// <summary>Adds a multiple of a variable's entries, from a column on, to the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int variable, long times, int first, Span<long> sums)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + sums.Length, Count);
        int bits = EntryBits;
        fixed (byte* whole = Scratch())
        {
            triangle.Unpack(Source(variable), whole);
            switch (bits)
            {
                case 2:
                    Add(whole, 2, times, first, sums);
                    break;
                case 8:
                    Add(whole, 8, times, first, sums);
                    break;
                default:
                    Add(whole, bits, times, first, sums);
                    break;
            }
        }
    }

    /// <summary>Where the width is a constant, inlining takes the choice among widths out of the loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(byte* row, int bits, long times, int first, Span<long> sums)
    {
        int[]? sources = variables;
        for (int index = 0; index < sums.Length; index++)
        {
            int column = sources is null ? first + index : sources[first + index];
            sums[index] += times * PackedRow.Get(row, bits, PackedRow.SlotOf(bits, column));
        }
    }

    private byte[] Scratch()
    {
        if (scratch is null || scratch.Length < triangle.RowBytes)
        {
            scratch = new byte[triangle.RowBytes];
        }

        return scratch;
    }
}
