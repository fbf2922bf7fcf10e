using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Works out the cells of a row, from a column on.</summary>
internal delegate void RowFormula(int row, int first, Span<long> target);

/// <summary>Signed integers that are read where they lie.</summary>
internal sealed class BorrowedCells(int count, int bits, RowSource<byte> rows) : Cells(count, bits)
{
    public override long this[int row, int column]
    {
        get
        {
            long cell = At(rows(row), column);
            GC.KeepAlive(this);
            return cell;
        }
    }

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch) =>
        rows(row).Slice(first * Bits / 8, length * Bits / 8);
}

/// <summary>Cells that are worked out whenever they are read.</summary>
internal sealed class ComputedCells(int count, RowFormula formula) : Cells(count, 64)
{
    public override bool IsStored => false;

    public override long this[int row, int column]
    {
        get
        {
            long cell = 0;
            formula(row, column, new Span<long>(ref cell));
            GC.KeepAlive(this);
            return cell;
        }
    }

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        formula(row, first, scratch[..length]);
        return MemoryMarshal.AsBytes(scratch[..length]);
    }
}
