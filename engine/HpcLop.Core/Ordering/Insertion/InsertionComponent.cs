using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// A problem's margins D = C − Cᵀ, shared by all workers. Descents use them exactly. Annealing is noisy anyway, so it
/// uses a copy rounded to the narrowest lanes that still resolve a typical margin.
/// </summary>
internal sealed class InsertionComponent(LinearOrdering problem) : IDisposable
{
    // In typical margins. A sparse problem must still be able to cross a single margin.
    private const double LeastMelting = 4;

    // A start is shuffled, so it need not be quite as hot as it takes to melt an order.
    private const double HotShare = 0.75;

    private const int Lanes = InsertionMatrix.BlockLanes;
    private const double LeastUnitsPerMargin = 12;
    private const double LeastExactUnitsPerMargin = 4;
    private const int SampledPairs = 2048;
    private const int OutlierFactor = 64;

    public int Count => problem.Count;

    public InsertionMatrix Exact { get; private set; } = null!;

    public InsertionMatrix Rounded { get; private set; } = null!;

    /// <summary>The unit of temperature: a typical margin of <see cref="Rounded"/>.</summary>
    public double TypicalMargin { get; private set; }

    /// <summary>
    /// The temperature, in typical margins, at which an order melts. The rounded lanes leave room for that noise.
    /// </summary>
    public double Melting { get; private set; }

    /// <summary>Whether neighbours have smaller margins than other pairs, so that many items are much alike.</summary>
    public bool IsNearlyInOrder { get; private set; }

    public LinearOrdering Problem => problem;

    /// <summary>Builds both matrices, and returns false if stopped first.</summary>
    /// <param name="loop">The threads.</param>
    /// <param name="nearShare">See <see cref="NearMargins"/>.</param>
    public bool Build(ParallelLoop loop, double nearShare)
    {
        int count = Count;
        int blocks = InsertionMatrix.BlocksFor(count);

        // A margin far above the usual is as good as infinite, and must not set the temperature or the rounding.
        List<long> sample = SampleMargins();
        long cap = OutlierFactor * Math.Min(sample[sample.Count * 9 / 10], long.MaxValue / OutlierFactor);
        BlockStatistics[] parts = new BlockStatistics[blocks];
        if (!ForBlocks(loop, (block, margins) => parts[block] = Summarize(margins, cap)))
        {
            return false;
        }

        BlockStatistics all = default;
        foreach (BlockStatistics part in parts)
        {
            all = new(Math.Max(all.Reach, part.Reach), Math.Max(all.CappedReach, part.CappedReach),
                all.Sum + part.Sum, all.Squares + part.Squares);
        }

        double pairs = Math.Max(1.0, (double)count * (count - 1));

        // In a sparse problem the mean says little, and the noise must still be able to cross a single margin.
        double typical = Math.Max(all.Sum / pairs, sample[sample.Count / 2] / 8.0);
        Melting = Math.Max(LeastMelting, HotShare * CoolingPlan.Melting(count, Math.Sqrt(all.Squares / pairs)) / typical);

        // The neighbours in a good order are nearer still than those in a fair one, so the cold end falls twice.
        (typical, Melting) = (typical * nearShare * nearShare, Melting / (nearShare * nearShare));
        double range = all.CappedReach + (GumbelNoise.Range * Melting * typical);

        // Rounding may add half a unit for each entry of a column. A small whole scale needs no rounding at all.
        double narrowScale = (short.MaxValue - count) / range;
        int roundedBits = narrowScale * typical >= (narrowScale < 1 ? LeastUnitsPerMargin : LeastExactUnitsPerMargin) ? 16 : 32;
        double scale = roundedBits == 16 ? narrowScale : (1 << 30) / range;
        scale = scale < 1 ? scale : Math.Floor(scale);
        int exactBits = Lane.BitsFor(all.Reach);
        MemoryBudget.Require(
            InsertionMatrix.BytesFor(count, exactBits + roundedBits), $"the search over {count} items", "use a larger machine");
        TypicalMargin = typical * scale;
        IsNearlyInOrder = nearShare < 1;
        Exact = new InsertionMatrix(count, exactBits);
        Rounded = new InsertionMatrix(count, roundedBits);
        return ForBlocks(loop, (block, margins) =>
        {
            Exact.SetBlock(block, margins);
            Round(margins, cap, scale);
            Rounded.SetBlock(block, margins);
        });
    }

    public void Dispose()
    {
        Exact?.Dispose();
        Rounded?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Round(long[] margins, long cap, double scale)
    {
        for (int index = 0; index < margins.Length; index++)
        {
            margins[index] = double.ConvertToIntegerNative<long>(Math.Round(Math.Clamp(margins[index], -cap, cap) * scale));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BlockStatistics Summarize(long[] margins, long cap)
    {
        // Columns' sums of absolute and of signed entries give the most that any of their subsets can add up to.
        long[] sums = new long[4 * Lanes];
        double squares = 0;
        for (int index = 0; index < margins.Length; index++)
        {
            long margin = margins[index];
            long capped = Math.Clamp(margin, -cap, cap);
            int lane = 4 * (index % Lanes);
            sums[lane] += (margin ^ (margin >> 63)) - (margin >> 63);
            sums[lane + 1] += margin;
            sums[lane + 2] += (capped ^ (capped >> 63)) - (capped >> 63);
            sums[lane + 3] += capped;
            squares += (double)capped * capped;
        }

        (long reach, long cappedReach, double sum) = (0, 0, 0);
        for (int lane = 0; lane < sums.Length; lane += 4)
        {
            reach = Math.Max(reach, (sums[lane] + Math.Abs(sums[lane + 1])) / 2);
            cappedReach = Math.Max(cappedReach, (sums[lane + 2] + Math.Abs(sums[lane + 3])) / 2);
            sum += sums[lane + 2];
        }

        return new(reach, cappedReach, sum, squares);
    }

    /// <summary>The sizes of some non-zero margins, ascending; at least one.</summary>
    private List<long> SampleMargins()
    {
        Rng rng = new(0);
        List<long> sample = [];
        for (int draw = 0; draw < SampledPairs; draw++)
        {
            AddMargin(sample, rng.Next(Count), rng.Next(Count));
        }

        // Every item of a component has a non-zero margin, though a whole problem may have none.
        for (int other = 1; sample.Count == 0 && other < Count; other++)
        {
            AddMargin(sample, 0, other);
        }

        sample.Sort();
        return sample.Count > 0 ? sample : [1];
    }

    private void AddMargin(List<long> sample, int first, int second)
    {
        long margin = Math.Abs(problem.Margin(first, second));
        if (margin > 0)
        {
            sample.Add(margin);
        }
    }

    /// <summary>Hands the job each block's number, and its margins as [row][lane].</summary>
    private bool ForBlocks(ParallelLoop loop, Action<int, long[]> job) =>
        loop.For(InsertionMatrix.BlocksFor(Count), () =>
        {
            long[] margins = new long[Count * Lanes];
            long[] row = new long[Count];
            return block => job(block, ReadBlock(block * Lanes, margins, row));
        });

    /// <summary>
    /// Reads along rows only: the stretch of each item's row that spans the columns, and then the columns' own rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] ReadBlock(int first, long[] margins, long[] row)
    {
        int lanes = Math.Min(Lanes, Count - first);
        Array.Clear(margins);
        for (int item = 0; item < Count; item++)
        {
            problem.Cells.Read(item, first, margins.AsSpan(item * Lanes, lanes));
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            problem.Cells.Read(first + lane, 0, row);
            for (int item = 0; item < Count; item++)
            {
                margins[(item * Lanes) + lane] = problem.Sign * (margins[(item * Lanes) + lane] - row[item]);
            }
        }

        return margins;
    }

    private readonly record struct BlockStatistics(long Reach, long CappedReach, double Sum, double Squares);
}
