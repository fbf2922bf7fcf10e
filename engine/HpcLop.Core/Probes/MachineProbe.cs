using System.Diagnostics;
using HpcLop.Flips;
using HpcLop.Generators;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Probes;

/// <summary>Measures the kernels on this CPU, each in turns with the bare loop that moves its bytes.</summary>
internal static class MachineProbe
{
    private const int Penalty = 20;
    private const int Turns = 15;

    /// <summary>The vector widths in hardware, then scalar.</summary>
    public static IEnumerable<Isa> Isas => IsaSupport.All.Where(IsaSupport.InHardware);

    /// <summary>Flips with the choice of the next move, on the recast of a random ordering problem.</summary>
    public static List<KernelSpeed> Flips(int items, QStorage storage, IEnumerable<Isa> isas)
    {
        OrderingRecast recast = new(LakGenerator.Generate(items, 1), Penalty);
        TransitivitySource source = new(items);
        using IQMatrix? matrix = storage == QStorage.Implicit ? null : QStorages.Create(source, storage);
        matrix?.Build(source, new BuildTeam(Environment.ProcessorCount, () => false));
        return [.. isas.Select(isa =>
        {
            using FlipState state = recast.CreateState(matrix, isa, long.MaxValue);
            OrderingFlipModel model = new(recast, state);
            model.TryJumpTo(new int[state.Bits.Length]);
            TabuWalk walk = new(state);
            using BareLoops bare = BareLoops.Create(isa, source.Count);
            (double rate, double? limit) = matrix switch
            {
                PackedQ packed => RaceFlips(walk, bare, new RowCache(packed, long.MaxValue), items),
                SquareQ square => RaceFlips(walk, bare, square.Rows, items),
                _ => (Race(100, _ => walk.Step(), _ => { }).Kernel, (double?)null),
            };

            // Each 16-bit gain is read and written; the row and the signs take two bits a variable each.
            return new KernelSpeed(
                "flip", items, storage, isa, rate, limit is null ? null : rate * 4.5 * source.Count, rate / limit);
        })];
    }

    /// <summary>Sweeps that find every item's best slot, at a local optimum of a random ordering problem.</summary>
    public static List<KernelSpeed> Sweeps(int items)
    {
        using InsertionComponent component = new(LakGenerator.Generate(items, 1), Permutation.Identity(items), 0);
        component.Build(BuildTeam.Single);
        using OrderBuffer order = new(items);
        return [.. Isas.Select(isa =>
        {
            using InsertionSweeper sweeper = InsertionSweeper.Create(component.Exact, isa);
            using BareLoops bare = BareLoops.Create(isa, 1);
            while (sweeper.Improve(order, items) > 0)
            {
                // Down to a local optimum, so that every sweep does the same work.
            }

            (double rate, double limit) =
                Race(20_000 / items, _ => sweeper.Improve(order, items), _ => bare.Sweep(component.Exact, order));
            double bytes = InsertionMatrix.BytesFor(items, component.Exact.LaneBits);
            return new KernelSpeed("sweep", items, null, isa, rate, rate * bytes, rate / limit);
        })];
    }

    /// <summary>Iterations a second of whole searches, on 1, 2, 4, … threads and on all cores.</summary>
    public static List<(int Threads, double PerSecond)> Scaling(QStorage storage, TimeSpan time, CancellationToken cancellation)
    {
        LinearOrdering problem = LakGenerator.Generate(200, 1);
        int cores = Environment.ProcessorCount;
        IEnumerable<int> counts =
            Enumerable.Range(0, 31).Select(power => 1 << power).TakeWhile(count => count < cores).Append(cores);
        return [.. counts.Select(threads =>
        {
            SolveOptions options = new() { Storage = storage, Threads = threads, Seed = 1, TimeLimit = time };
            OrderingResult result = Solver.Solve(problem, options, null, cancellation);
            return (threads, result.Iterations / Math.Max(1e-9, result.SearchTime.TotalSeconds));
        })];
    }

    private static (double Kernel, double? Limit) RaceFlips<TRows>(TabuWalk walk, BareLoops bare, TRows rows, int items)
        where TRows : struct, IRows
    {
        using (rows)
        {
            int[] moves = new int[40_000 / items];
            return Race(moves.Length, call => moves[call] = walk.Step(), call => bare.Flip(rows, moves[call]));
        }
    }

    /// <summary>Calls a second of two loops that take turns, so that noise hits both alike. The median turn counts.</summary>
    private static (double Kernel, double Limit) Race(int calls, Action<int> kernel, Action<int> bare)
    {
        (double[] first, double[] second) = (new double[Turns], new double[Turns]);
        for (int turn = -Turns; turn < Turns; turn++)
        {
            (first[Math.Max(0, turn)], second[Math.Max(0, turn)]) = (Rate(calls, kernel), Rate(calls, bare));
        }

        Array.Sort(first);
        Array.Sort(second);
        return (first[Turns / 2], second[Turns / 2]);
    }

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
