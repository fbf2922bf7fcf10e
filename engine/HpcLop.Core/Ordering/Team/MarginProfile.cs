using System.Runtime.CompilerServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// What a sample of rows tells of the margins of a problem: how to scale each item's column to 8 bits, and how large they
/// are. A margin far above its column's usual ones is as good as infinite, and sets neither.
/// </summary>
internal sealed class MarginProfile
{
    private const int Side = MarginTile.Side;
    private const int LeastNonZero = 8;
    private const float CapFactor = 48;

    private readonly float[] means;
    private readonly float[] squares;

    private MarginProfile(int count)
    {
        (means, squares) = (new float[count], new float[count]);
        Scales = new float[count];
    }

    /// <summary>What each column is multiplied by, before it is rounded and kept within ±127.</summary>
    public float[] Scales { get; }

    /// <summary>The items' mean of their root mean square margins.</summary>
    public double Spread => squares.Average(square => Math.Sqrt(square));

    /// <summary>
    /// The mean margin of the middle item. It is 0.8 of the spread if margins are normal, and less with heavy tails.
    /// </summary>
    public double Typical => means.Order().ElementAt(means.Length / 2);

    /// <summary>Returns null if told to stop first.</summary>
    public static MarginProfile? Measure(Decomposition parts, ParallelLoop loop)
    {
        LinearOrdering problem = parts.Matrix;
        int[] items = Permutation.Identity(problem.Count);
        MarginProfile profile = new(items.Length);
        int sampled = Math.Min(Side, items.Length);
        int[] rows = [.. Enumerable.Range(0, sampled).Select(index => items[(long)index * items.Length / sampled])];
        bool isWhole = loop.For(
            (items.Length + Side - 1) / Side, () => MarginTile.Create(problem.Cells, problem.Weights.Totals), (tile, strip) =>
            {
                ReadOnlySpan<int> columns = items.AsSpan(strip * Side, Math.Min(Side, items.Length - (strip * Side)));
                Span<float> sample = stackalloc float[sampled];
                tile.Load(rows, columns);
                for (int column = 0; column < columns.Length; column++)
                {
                    tile.ReadSizes(column, sample);
                    float mean = (float)parts.Sizes[columns[column]] / problem.Count;
                    profile.Take((strip * Side) + column, sample, mean, parts.Largest[columns[column]]);
                }
            });
        return isWhole ? profile : null;
    }

    /// <summary>The size that nine in ten of the sample's non-zero ones are below, to a quarter of an octave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float UpperDecile(ReadOnlySpan<float> sample, out int nonZero)
    {
        // A float's top bits are its logarithm.
        const int Dropped = 21;
        const int One = 127 << 2;
        Span<short> counts = stackalloc short[(64 << 2) + 2];
        foreach (float size in sample)
        {
            counts[Math.Max(0, (BitConverter.SingleToInt32Bits(size) >> Dropped) - One + 1)]++;
        }

        nonZero = sample.Length - counts[0];
        int bin = counts.Length - 1;
        for (int above = counts[bin]; bin > 1 && 10 * above <= nonZero; above += counts[bin])
        {
            bin--;
        }

        return BitConverter.Int32BitsToSingle((bin + One) << Dropped);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int column, ReadOnlySpan<float> sample, float exactMean, long largest)
    {
        float cap = Math.Min(largest, Math.Max(sbyte.MaxValue, CapFactor * UpperDecile(sample, out int nonZero)));
        (float sum, float square) = (0, 0);
        foreach (float size in sample)
        {
            float kept = float.MinNative(size, cap);
            (sum, square) = (sum + kept, square + (kept * kept / sample.Length));
        }

        bool isSparse = nonZero < LeastNonZero;
        cap = isSparse ? largest : cap;
        Scales[column] = Math.Min(1, sbyte.MaxValue / cap);
        means[column] = isSparse ? exactMean : Math.Min(exactMean, 2 * sum / sample.Length);
        squares[column] = isSparse ? exactMean * largest : square;
    }
}
