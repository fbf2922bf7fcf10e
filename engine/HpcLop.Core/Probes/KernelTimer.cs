using System.Diagnostics;
using HpcLop.Kernels;
using HpcLop.Moves;
using HpcLop.Ordering;
using HpcLop.Quadratic;

namespace HpcLop.Probes;

/// <summary>Times a kernel on each instruction set, in turns with the bare loop that moves its bytes.</summary>
internal static class KernelTimer
{
    private const int Turns = 30;
    private const int LeastTurns = 2;
    private const long BytesInATurn = 20_000_000;

    // Large problems get fewer turns, and a shorter descent.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    /// <summary>Builds the problem's Q, times flips with the choice of the next move, and disposes of it.</summary>
    public static List<KernelSpeed> Flips(FlipProblem unbuilt, int size, CancellationToken cancellation)
    {
        using FlipProblem problem = unbuilt.Build(cancellation);
        int[] moves = new int[(int)Math.Clamp(28_300 / Math.Sqrt(problem.Source.Count), 4, 2000)];

        // The other storages choose their moves without vectors.
        IReadOnlyList<Isa> isas = problem.Matrix is DenseQ ? MachineProbe.Isas : [Isa.Scalar];
        return [.. isas.Select(isa =>
        {
            cancellation.ThrowIfCancellationRequested();
            using FlipState state = problem.CreateState(isa);
            TabuWalk walk = new(state);
            bool hasBareLoop = problem.Source.EntryBits == 2 && problem.LaneBits == 16;
            (double rate, double? limit) = problem.Matrix switch
            {
                PackedQ packed when hasBareLoop => RaceFlips(walk, isa, packed, new RowCache(packed, long.MaxValue), moves),
                SquareQ square when hasBareLoop => RaceFlips(walk, isa, square, square.Rows, moves),
                _ => Race(moves.Length, _ => walk.Step(), null),
            };
            return new KernelSpeed
            {
                Method = SearchMethod.Xqx,
                Count = size,
                Storage = problem.Storage,
                Isa = isa,
                PerSecond = rate,
                BytesPerSecond = problem.Matrix is DenseQ ? rate * BytesOfADenseFlip(problem) : null,
                ShareOfLimit = rate / limit,
            };
        })];
    }

    /// <summary>Times sweeps that find every item's best slot, at a local optimum, so that each does the same work.</summary>
    public static List<KernelSpeed> Sweeps(LinearOrdering problem, CancellationToken cancellation)
    {
        int items = problem.Count;
        using InsertionComponent whole = WholeOrdering.Build(problem, cancellation);
        using OrderBuffer order = new(items);
        return [.. MachineProbe.Isas.Select(isa =>
        {
            using InsertionSweeper sweeper = InsertionSweeper.Create(whole.Exact, isa);
            using BareLoops bare = BareLoops.Create(isa, 1, whole.Exact.LaneBits);
            long started = Stopwatch.GetTimestamp();
            do
            {
                cancellation.ThrowIfCancellationRequested();
            }
            while (sweeper.Improve(order, items) > 0 && Stopwatch.GetElapsedTime(started) < Patience);

            int calls = Math.Clamp(20_000 / items, 1, 2000);
            (double rate, double? limit) = Race(calls, _ => sweeper.Improve(order, items), _ => bare.Sweep(whole.Exact, order));
            return new KernelSpeed
            {
                Method = SearchMethod.Insert,
                Count = items,
                Isa = isa,
                PerSecond = rate,
                BytesPerSecond = rate * InsertionMatrix.BytesFor(items, whole.Exact.LaneBits),
                ShareOfLimit = rate / limit,
            };
        })];
    }

    /// <summary>Times products with the problem's packed triangle.</summary>
    public static List<KernelSpeed> Products(Qubo problem, CancellationToken cancellation)
    {
        using QuboTriangle packed = new(problem, Environment.ProcessorCount, () => cancellation.IsCancellationRequested);
        using Crew alone = new(1);
        Triangle triangle = packed.View.Triangle;
        byte[] levels = [.. Enumerable.Range(0, problem.Count).Select(variable => (byte)(variable % TriangleProduct.MaxLevel))];
        long[] sums = new long[problem.Count];
        int calls = (int)Math.Clamp(BytesInATurn / triangle.Bytes, 1, 2000);
        return [.. MachineProbe.Isas.Select(isa =>
        {
            cancellation.ThrowIfCancellationRequested();
            using TriangleProduct product = new(packed.View, isa, alone);
            using BareLoops bare = BareLoops.Create(isa, 1, 64);
            (double rate, double? limit) = Race(calls, _ => product.Multiply(levels, sums), _ => bare.Stream(triangle));
            return new KernelSpeed
            {
                Method = SearchMethod.Bifurcation,
                Count = problem.Count,
                Isa = isa,
                PerSecond = rate,
                BytesPerSecond = rate * triangle.Bytes,
                ShareOfLimit = rate / limit,
            };
        })];
    }

    /// <summary>A gain is read and written, and its entry and sign are read. Only ternary signs are not lanes.</summary>
    private static double BytesOfADenseFlip(FlipProblem problem)
    {
        int entryBits = problem.Source.EntryBits;
        int laneBits = Math.Max(entryBits, problem.LaneBits);
        return ((2 * laneBits) + entryBits + (entryBits == 2 ? 2 : laneBits)) / 8.0 * problem.Source.Count;
    }

    private static (double Kernel, double? Limit) RaceFlips<TRows>(TabuWalk walk, Isa isa, DenseQ q, TRows rows, int[] moves)
        where TRows : struct, IRows
    {
        using (rows)
        {
            using BareLoops bare = BareLoops.Create(isa, q.Count, 16);
            return Race(moves.Length, call => moves[call] = walk.Step(), call => bare.Flip(rows, moves[call]));
        }
    }

    /// <summary>
    /// Calls a second of two loops that take turns, so that noise hits both alike. The first half of the turns warms up, and
    /// the median of the others counts.
    /// </summary>
    private static (double Kernel, double? Limit) Race(int calls, Action<int> kernel, Action<int>? bare)
    {
        (List<double> first, List<double> second) = ([], []);
        long started = Stopwatch.GetTimestamp();
        while (first.Count < LeastTurns || (first.Count < Turns && Stopwatch.GetElapsedTime(started) < Patience))
        {
            first.Add(Rate(calls, kernel));
            second.Add(bare is null ? 0 : Rate(calls, bare));
        }

        return (LateMedian(first), bare is null ? null : LateMedian(second));
    }

    private static double LateMedian(List<double> rates) => rates.Skip(rates.Count / 2).Order().ElementAt(rates.Count / 4);

    private static double Rate(int calls, Action<int> action)
    {
        long started = Stopwatch.GetTimestamp();
        for (int call = 0; call < calls; call++)
        {
            action(call);
        }

        return (double)calls * Stopwatch.Frequency / Math.Max(1, Stopwatch.GetTimestamp() - started);
    }
}
