namespace HpcLop.Kernels;

/// <summary>What one pass tells of a matrix's cells off the diagonal. The least and the most count zero among them.</summary>
internal readonly record struct CellTotals(long Least, long Most, Int128 Positive, Int128 Negative)
{
    public static CellTotals operator +(CellTotals first, CellTotals second) => new(
        Math.Min(first.Least, second.Least),
        Math.Max(first.Most, second.Most),
        first.Positive + second.Positive,
        first.Negative + second.Negative);

    public CellTotals With(long cell) =>
        new(Math.Min(Least, cell), Math.Max(Most, cell), Positive + Math.Max(0, cell), Negative + Math.Min(0, cell));
}
