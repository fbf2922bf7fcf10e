using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// Pairs that are worked out from the user's terms whenever they are read: those of a sparse function, and those of which each
/// process packs only its share.
/// </summary>
internal sealed class UnpackedPairs(DenseTerms terms, Packing packing) : DensePairs(terms.Count, Math.Abs(packing.Divisor))
{
    public override void ReadRow(int i, Span<long> row)
    {
        terms.Read(i, i + 1, row[(i + 1)..Count], packing.Decimals);
        long multiplier = Factor / packing.Divisor;
        long mirrored = 0;
        for (int j = i + 1; j < Count; j++)
        {
            if (!terms.IsUpper)
            {
                terms.Read(j, i, new Span<long>(ref mirrored), packing.Decimals);
            }

            row[j] = (row[j] + mirrored) * multiplier;
        }
    }

    public override long[] Multiply(byte[] levels)
    {
        DenseScan scan = new(terms, packing, () => false);
        long[] sums = scan.Multiply(levels);
        RequireUnchanged(scan);
        return sums;
    }

    /// <summary>Fills a triangle, or a share of one, unless it is stopped first.</summary>
    public void Fill(Triangle triangle, Func<bool> shouldStop)
    {
        DenseScan scan = new(terms, packing, shouldStop);
        scan.Pack(triangle);
        RequireUnchanged(scan);
    }

    private static void RequireUnchanged(DenseScan scan)
    {
        if (scan.Misfit is not null)
        {
            throw new InputException("the coefficients have changed since the problem was made");
        }
    }
}
