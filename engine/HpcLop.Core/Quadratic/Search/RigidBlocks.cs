using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// Neighbours that have kept the same relation, equal or opposite, in the last few solutions form a block. Flipping blocks is
/// a smaller QUBO, in which one flip makes a change that single variables would need a long climb for.
/// </summary>
internal sealed class RigidBlocks(PairGraph graph, FlipState whole, Worker worker) : IQSource
{
    private const int Depth = 6;
    private const int IdleRounds = 2;

    // The most variables that a round may visit, for each that a start does.
    private const double RoundShare = 0.15;

    // Each variable's values in the remembered solutions, the latest in the lowest bit.
    private readonly int[] histories = new int[whole.Count];
    private readonly int[] blockOf = new int[whole.Count];
    private readonly long[] gains = new long[whole.Count];
    private readonly int[] point = new int[whole.Bits.Length];
    private readonly int[] origin = new int[whole.Bits.Length];
    private readonly int[] kept = new int[whole.Bits.Length];

    // The pairs between blocks, as a linked list for the lower block of each. Link 0 ends a list.
    private readonly int[] firstLink = new int[whole.Count];
    private readonly Link[] links = new Link[graph.PairCount + 1];
    private int remembered;
    private long maxGain;

    public int Count { get; private set; }

    public long PairCount { get; private set; }

    public int EntryBits => 32;

    public int MaxTerms => Count;

    /// <summary>Remembers the point that the state is at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remember()
    {
        remembered = Math.Min(Depth, remembered + 1);
        for (int variable = 0; variable < histories.Length; variable++)
        {
            histories[variable] = (histories[variable] << 1) | whole.Bit(variable);
        }
    }

    /// <summary>
    /// Anneals the blocks, if there are few enough and while it pays, and keeps the parts of the outcome that are no worse.
    /// </summary>
    public void Anneal(double hot, double cold, int sweeps, IndependentParts parts)
    {
        if (remembered < Depth || worker.IsDone)
        {
            return;
        }

        FindBlocks();
        if (Count > whole.Count / 2 || !TryJoin())
        {
            return;
        }

        using SparseQ matrix = new(Count, PairCount);
        if (!matrix.Build(this, new ParallelLoop(1, worker.Run.ShouldStop)))
        {
            return;
        }

        using FlipState state = matrix.CreateState(worker.Run.Settings.Isa, FlipState.LaneBitsFor(maxGain), 0);
        state.Reset(new int[state.Bits.Length], graph.Factor);
        state.SetGains(0, gains.AsSpan(0, Count));
        FlipAnnealer annealer = new(state, worker);
        whole.Bits.CopyTo(origin);
        for (int idle = 0; idle < IdleRounds && !worker.IsDone;)
        {
            long before = whole.Objective;
            annealer.Cool(hot, cold, (int)(sweeps * Math.Min(0.5, RoundShare * whole.Count / Count)));
            whole.Bits.CopyTo(kept);
            origin.CopyTo(point, 0);
            for (int variable = 0; variable < blockOf.Length; variable++)
            {
                point[variable >> 5] ^= state.Bit(blockOf[variable]) << variable;
            }

            FlipEncoding.Walk(whole, point, worker);
            parts.TakeBetter(kept);
            idle = whole.Objective > before ? 0 : idle + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadUpperTerms(int row, Span<int> columns, Span<long> values)
    {
        int terms = 0;
        for (int link = firstLink[row]; link != 0; link = links[link].Next)
        {
            (columns[terms], values[terms]) = (links[link].Block, links[link].Weight);
            terms++;
        }

        return terms;
    }

    public int ReadLowerTerms(int row, Span<int> columns, Span<long> values) => throw new NotSupportedException();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBlocks()
    {
        // A union-find forest in which a parent comes before its children, so that one pass numbers the blocks.
        int[] parents = blockOf;
        for (int variable = parents.Length - 1; variable >= 0; variable--)
        {
            parents[variable] = variable;
            int changes = histories[variable] ^ -whole.Bit(variable);
            foreach (int neighbour in graph.After(variable))
            {
                if (((changes ^ histories[neighbour] ^ -whole.Bit(neighbour)) & ((1 << Depth) - 1)) == 0)
                {
                    parents[IndependentParts.Root(parents, neighbour)] = variable;
                }
            }
        }

        Count = 0;
        for (int variable = 0; variable < parents.Length; variable++)
        {
            blockOf[variable] = parents[variable] == variable ? Count++ : blockOf[parents[variable]];
        }
    }

    /// <summary>Sums the gains and pairs of the blocks, and says whether a storage can hold them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoin()
    {
        gains.AsSpan(0, Count).Clear();
        firstLink.AsSpan(0, Count).Clear();
        int used = 0;
        for (int variable = 0; variable < blockOf.Length; variable++)
        {
            int block = blockOf[variable];
            gains[block] += whole.Gain(variable);
            ReadOnlySpan<int> neighbours = graph.After(variable), weights = graph.WeightsAfter(variable);
            for (int term = 0; term < neighbours.Length; term++)
            {
                long weight = weights[term] * (1L - (2 * (whole.Bit(variable) ^ whole.Bit(neighbours[term]))));
                int other = blockOf[neighbours[term]];
                if (other == block)
                {
                    gains[block] += weight * graph.Factor;
                    continue;
                }

                ref int first = ref firstLink[Math.Min(block, other)];
                links[++used] = new Link(Math.Max(block, other), first, weight);
                first = used;
            }
        }

        return TryMergeLinks();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMergeLinks()
    {
        (int[] seenAt, long[] reach) = (new int[Count], new long[Count]);
        (PairCount, maxGain) = (0, 0);
        for (int block = 0; block < Count; block++)
        {
            for (ref int link = ref firstLink[block]; link != 0;)
            {
                ref int seen = ref seenAt[links[link].Block];
                if (seen == 0)
                {
                    seen = link;
                    link = ref links[link].Next;
                }
                else
                {
                    links[seen].Weight += links[link].Weight;
                    link = links[link].Next;
                }
            }

            for (int link = firstLink[block]; link != 0; link = links[link].Next, PairCount++)
            {
                (int other, long size) = (links[link].Block, Math.Abs(links[link].Weight));
                if (size > int.MaxValue)
                {
                    return false;
                }

                (seenAt[other], reach[other], reach[block]) = (0, reach[other] + size, reach[block] + size);
            }

            maxGain = Math.Max(maxGain, Math.Abs(gains[block]) + (reach[block] * graph.Factor));
        }

        return PairCount > 0 && maxGain <= FlipState.GainLimit(64);
    }

    private record struct Link(int Block, int Next, long Weight)
    {
        public int Next = Next;
    }
}
