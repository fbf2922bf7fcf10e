using System.Collections.Immutable;
using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// A QUBO's starts: fresh anneals, and children, which are members of the pool warmed part of the way and cooled again. Those of
/// a sparse QUBO, which comes with its graph, are then recombined.
/// </summary>
internal sealed class QuboStarts(QuboEncoding encoding, Worker worker, PairGraph? graph) : IStarts
{
    private const int FirstSweeps = 16;
    private const int UsualSweeps = 400;
    private const int QuickStarts = 4;

    // Recombination lives on fresh anneals, and only a sparse QUBO has it.
    private const double DenseFreshShare = 0.3;
    private const double SparseFreshShare = 0.7;

    // The pilot takes about 15 flips a variable.
    private const int LeastFlipsForPilot = 80;

    private readonly FlipState state = encoding.State;
    private readonly FlipAnnealer annealer = new(encoding.State, worker);
    private readonly ParentChooser parents = new();
    private readonly IndependentParts? parts = graph is null ? null : new(graph, encoding, worker);
    private readonly RigidBlocks? blocks = graph is null ? null : new(graph, encoding.State, worker);
    private readonly int[] point = new int[encoding.State.Bits.Length];
    private Temperatures? temperatures;
    private bool isMeasured;
    private long starts;
    private double totalSweeps;

    // A running mean of how far from the best solution a fresh anneal ends.
    private double spread;

    /// <summary>Members keep apart, or the pool would soon hold nothing but copies of one solution with a few flips.</summary>
    public PoolRule Rule => new(Capacity: 48, MinDistance: Math.Max(1, (long)(0.2 * spread)));

    public void MoveToNext()
    {
        (double hot, double warm, double cold) = temperatures = ReviewTemperatures();
        int sweeps = PlanSweeps();
        ImmutableArray<Elite> members = worker.Run.Pool.Members;
        bool isFresh = ++starts <= QuickStarts || worker.Rng.NextDouble() < (graph is null ? DenseFreshShare : SparseFreshShare);
        Elite? parent = isFresh ? null : parents.Choose(members);
        if (parent is null)
        {
            annealer.Cool(hot, cold, sweeps);
            spread += (encoding.Distance(state.Bits, worker.Run.Best.Genes) - spread) / Math.Min(starts, 10);
        }
        else
        {
            encoding.Encode(parent.Genes, point);
            encoding.MoveTo(point, worker);
            annealer.Cool(Math.Min(hot, warm * (0.85 + (0.4 * worker.Rng.NextDouble()))), cold, sweeps);
        }

        if (blocks is not null)
        {
            blocks.Remember();
            Recombine(parent ?? (members.IsEmpty ? worker.Run.Best : members[worker.Rng.Next(members.Length)]));
            Recombine(worker.Run.Best);
            blocks.Anneal(1.3 * warm, cold, sweeps, parts!);
        }
    }

    /// <summary>
    /// A guess serves the first starts, so that solutions come early, and all of a run too short for the pilot.
    /// </summary>
    private Temperatures ReviewTemperatures()
    {
        if (temperatures is null)
        {
            annealer.Hold(0, 4);
            Offer();
            return Temperatures.Guess(state);
        }

        if (isMeasured || starts < QuickStarts
            || worker.ExpectedIterations * (1 - worker.Progress) < (double)LeastFlipsForPilot * state.Count)
        {
            return temperatures;
        }

        isMeasured = true;
        annealer.Hold(0, 2);
        return Temperatures.Measure(encoding, annealer, worker);
    }

    /// <summary>
    /// Anneals double in length at first, and then grow as the root of the work done, so that more time buys both more of them
    /// and longer ones. A sparse QUBO's sweeps are cheap, and it takes more of them to settle.
    /// </summary>
    private int PlanSweeps()
    {
        double most = Math.Max(UsualSweeps, (graph is null ? 1 : 12) * Math.Sqrt(totalSweeps));
        int sweeps = FirstSweeps + (int)Math.Min(totalSweeps, most);
        totalSweeps += sweeps;
        return sweeps;
    }

    private void Recombine(Elite other)
    {
        // The point as it is may be worth a place of its own, far from the other.
        Offer();
        parts!.TakeBetter(other.Genes);
    }

    private void Offer() => worker.Offer(point, encoding.Decode(state.Bits, state.Objective, point), Rule);
}
