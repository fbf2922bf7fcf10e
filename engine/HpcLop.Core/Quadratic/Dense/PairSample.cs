using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// A few runs of a dense QUBO's pairs, from which its packing is guessed. That spares a pass over all of them, which for a
/// function takes as long as packing does. A run that proves a guess wrong joins the sample.
/// </summary>
internal sealed class PairSample
{
    private const int RandomRuns = 128;

    private readonly DenseTerms terms;
    private readonly List<(int Row, int Band)> runs = [];

    public PairSample(DenseTerms terms)
    {
        this.terms = terms;
        Rng rng = new(0);
        while (runs.Count < Math.Min(RandomRuns, terms.Count))
        {
            int first = rng.Next(terms.Count);
            int second = rng.Next(terms.Count);
            runs.Add((Math.Min(first, second), Math.Max(first, second) / PairReader.Width));
        }
    }

    public void Add((int Row, int Band) run) => runs.Add(run);

    /// <summary>Whether so few pairs are non-zero that listing them is better.</summary>
    public bool IsSparse()
    {
        long pairs = runs.Sum(
            run => Math.Min(terms.Count, (run.Band + 1) * PairReader.Width) - Math.Max(run.Row + 1, run.Band * PairReader.Width));
        return Qubo.IsSparseAt(NonZeroPairs(terms.FirstDecimals).Count, pairs);
    }

    /// <summary>The narrowest packing that holds the sample, at these decimals or, if 32 bits are too few, at fewer.</summary>
    public Packing Guess(int decimals, Sense sense)
    {
        List<long> pairs = NonZeroPairs(decimals);
        double largest = 0;
        ulong common = 0;
        foreach (long pair in pairs)
        {
            largest = Math.Max(largest, Math.Abs((double)pair));
            common = PairTotals.Gcd((ulong)(pair < 0 ? -pair : pair), common);
        }

        if (largest >= WeightScale.MaxTotal || largest / common > int.MaxValue)
        {
            return Guess(decimals - Math.Max(1, QuboScale.DigitsToDrop(0, largest)), sense);
        }

        long divisor = (long)Math.Max(1, common) * (sense == Sense.Maximize ? 1 : -1);
        pairs.Add(0);
        long first = pairs.Min() / divisor;
        long last = pairs.Max() / divisor;
        return new(decimals, divisor, Triangle.BitsFor(Math.Min(first, last), Math.Max(first, last)));
    }

    private List<long> NonZeroPairs(int decimals)
    {
        PairReader reader = new(terms, decimals);
        List<long> pairs = [];
        foreach ((int row, int band) in runs)
        {
            pairs.AddRange(reader.Read(row, band));
        }

        pairs.RemoveAll(pair => pair == 0);
        return pairs;
    }
}
