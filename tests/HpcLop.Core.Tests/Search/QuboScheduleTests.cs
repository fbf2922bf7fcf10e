using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Tests.Search;

public sealed class QuboScheduleTests
{
    [SeededProperty]
    public void RecombinationIsTheBestMixtureOfTheIndependentParts(int seed)
    {
        const int Count = 14;
        Random random = new(seed);
        Qubo problem =
            Qubo.FromMatrix(
                Instances.Matrix(Count, (i, j) => i == j || random.Next(9) == 0 ? random.Next(-9, 10) : 0), Sense.Maximize);
        (int first, int second) = (random.Next(1 << Count), random.Next(1 << Count));
        long best = Enumerable.Range(0, 1 << Count)
            .Where(taken => (taken & ~(first ^ second)) == 0 && !Splits(problem, first ^ second, taken))
            .Max(taken => problem.Evaluate([first ^ taken]));

        WithState(problem, (encoding, worker) =>
        {
            encoding.MoveTo([first], worker);
            new IndependentParts(PairGraph.TryRead(problem, () => false)!, encoding, worker).TakeBetter([second]);

            Assert.Equal(best, encoding.State.Objective);
            Assert.Equal(best, problem.Evaluate(encoding.State.Bits));
        });
    }

    /// <summary>A complete ±1 spin glass freezes where T is √n in the spins' energy, which is √n / 2 in the cut's.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public void ThePilotFindsWhereASpinGlassFreezesWhateverItsScale(int scale)
    {
        const int Count = 400;
        Random random = new(1);
        long[,] q = new long[Count, Count];
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                long weight = scale * ((2 * random.Next(2)) - 1);
                (q[i, i], q[j, j], q[j, i]) = (q[i, i] + weight, q[j, j] + weight, -2 * weight);
            }
        }

        WithState(Qubo.FromMatrix(q, Sense.Maximize), (encoding, worker) =>
        {
            FlipAnnealer annealer = new(encoding.State, worker);
            annealer.Hold(0, 10);
            Temperatures found = Temperatures.Measure(encoding, annealer, worker);

            Assert.True(encoding.IsMirrored);
            Assert.InRange(found.Hot / (scale * Math.Sqrt(Count) / 2), 0.6, 1.6);
            Assert.True(found.Cold < found.Warm && found.Warm < found.Hot);
        });
    }

    /// <summary>Whether a term joins a taken variable to one that differs and is not taken.</summary>
    private static bool Splits(Qubo problem, int differing, int taken)
    {
        (int[] columns, long[] values) = (new int[problem.Count], new long[problem.Count]);
        return Enumerable.Range(0, problem.Count).Any(i => columns[..problem.ReadUpperTerms(i, columns, values)]
            .Any(j => ((differing >> i) & (differing >> j) & ((taken >> i) ^ (taken >> j)) & 1) != 0));
    }

    private static void WithState(Qubo problem, Action<QuboEncoding, Worker> use)
    {
        RunSettings settings = new(new() { Threads = 1, Seed = 1, Iterations = 100_000_000 }, null, default);
        QuboSource source = new(problem);
        using IQMatrix matrix = QStorages.Create(source, QStorage.Square);
        matrix.Build(source, new ParallelLoop(1, () => false));
        using FlipState state = matrix.CreateState(settings.Isa, FlipState.LaneBitsFor(problem.MaxGain), 0);
        using QuboFlipSearch search = new(problem, settings);
        SearchRun run = new(new QuboSpace(problem), search, settings, new Elite(state.Bits, 0));
        use(new(problem, state, run), run.CreateWorker(0));
    }
}
