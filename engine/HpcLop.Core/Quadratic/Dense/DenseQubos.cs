using System.Numerics;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>Makes the model of a matrix or a function: a packed triangle, unless a list of its terms is better.</summary>
internal static class DenseQubos
{
    /// <summary>
    /// A smaller matrix is listed, which keeps its decimals exactly and takes less time than compiling the scan.
    /// </summary>
    public const int LeastPacked = 256;

    // In halves of a unit: what doubles can lose in scaling terms that add up to 2⁶¹.
    private const long ScalingSlack = 2048;

    /// <summary>Set in a process that is one of several, so that it packs only its share, and only when it searches.</summary>
    public static bool IsShared { get; set; }

    public static Qubo FromMatrix<T>(MatrixTerms<T> terms, Sense sense)
        where T : unmanaged, INumber<T>
    {
        bool isPackable = terms.Count >= LeastPacked && (typeof(T).IsPrimitive || MatrixTerms<T>.IsFloat);
        return isPackable && new PairSample(terms) is PairSample sample && !sample.IsSparse()
            ? Create(terms, sample, sense, packs: !IsShared)
            : QuboBuilder.Of(terms.Count, sense, 0, terms.Terms(isSorted: terms.Count < LeastPacked));
    }

    public static Qubo FromFunction(FunctionTerms terms, Sense sense)
    {
        PairSample sample = new(terms);
        bool fits = MemoryBudget.Fits(Triangle.BytesFor(terms.Count, sample.Guess(0, sense).EntryBits));
        return Create(terms, sample, sense, packs: !IsShared && fits && !sample.IsSparse());
    }

    /// <exception cref="InputException">It does not fit in memory.</exception>
    public static Triangle Allocate(int count, int entryBits, int share = 0, int shares = 1)
    {
        double bytes = Triangle.BytesFor(count, entryBits) / shares;
        if (!MemoryBudget.Fits(bytes))
        {
            // The triangles of problems that are no longer used go only when they are collected.
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        MemoryBudget.Require(bytes, $"the packed Q of {count} variables", "with --mpi, several machines can each hold a share");
        return new(count, entryBits, share, shares);
    }

    /// <summary>Usually one pass. It begins again if the sample misled, or if the sum of all terms turns out too large.</summary>
    private static Qubo Create(DenseTerms terms, PairSample sample, Sense sense, bool packs)
    {
        decimal[] own = new decimal[terms.Count];
        terms.ForRows(() => own, (diagonal, variable) => diagonal[variable] = terms.Own(variable));
        double ownTotal = own.Sum(term => Math.Abs((double)term));
        int decimals = terms.FirstDecimals;
        while (true)
        {
            Packing packing = sample.Guess(decimals, sense);
            decimals = packing.Decimals;
            Triangle? triangle = packs ? Allocate(terms.Count, packing.EntryBits) : null;
            DenseScan scan = new(terms, packing, () => false);
            PairTotals totals = scan.Pack(triangle).Times(Math.Abs(packing.Divisor));
            double total = totals.Total + (ownTotal * Floats.PowerOfTen(decimals));
            if (scan.Misfit is { } misfit)
            {
                sample.Add(misfit);
            }
            else if (total > WeightScale.MaxTotal)
            {
                QuboScale.CheckTotal(total / Floats.PowerOfTen(decimals));
                decimals -= QuboScale.DigitsToDrop(total, 0);
            }
            else
            {
                DensePairs pairs = triangle is null
                    ? new UnpackedPairs(terms, packing)
                    : new PackedPairs(new TriangleView(triangle), Math.Abs(packing.Divisor));
                return Assemble(terms, own, new QuboScale(decimals), sense, pairs, totals);
            }

            triangle?.Dispose();
        }
    }

    private static Qubo Assemble(
        DenseTerms terms, decimal[] own, QuboScale scale, Sense sense, DensePairs pairs, PairTotals totals)
    {
        int sign = sense == Sense.Maximize ? 1 : -1;
        long[] linear = Array.ConvertAll(own, term => sign * scale.ToInteger(term, MidpointRounding.AwayFromZero));
        long count = terms.Count;
        long roundedTerms = terms.IsUpper ? count * (count + 1) / 2 : (count * (count + 1)) + ScalingSlack;
        DenseOriginals? originals = scale.Decimals == terms.ExactDecimals ? null : new(terms, roundedTerms);
        return new(sense, 0, scale, linear, pairs, totals, originals);
    }
}
