using System.Numerics;
using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// Exact recombination. The variables on which two points differ fall into connected parts that share no term, so each part
/// changes the objective by itself, and the best mixture takes the better side of each.
/// </summary>
internal sealed class IndependentParts(PairGraph graph, QuboEncoding encoding, Worker worker)
{
    private readonly FlipState state = encoding.State;
    private readonly int batch = TabuTuning.BatchFor(encoding.State.Count);
    private readonly int[] faced = new int[encoding.State.Bits.Length];
    private readonly int[] differing = new int[encoding.State.Bits.Length];

    // A union-find forest, and a ring through the variables of each part.
    private readonly int[] parents = new int[encoding.State.Count];
    private readonly int[] next = new int[encoding.State.Count];
    private int unspent;

    /// <summary>The root of a variable in a union-find forest, whose paths it shortens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Root(int[] parents, int variable)
    {
        while (parents[variable] != variable)
        {
            variable = parents[variable] = parents[parents[variable]];
        }

        return variable;
    }

    /// <summary>Gives the state every part in which the other point is better. It ends at least as good as both.</summary>
    public void TakeBetter(ReadOnlySpan<int> other)
    {
        encoding.Encode(other, faced);
        TryEachPart(faced);
        if (encoding.IsMirrored)
        {
            // The parts on which they agree differ from the mirror image, and may lie like islands within a part that lost.
            encoding.Complement(faced);
            TryEachPart(faced);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryEachPart(ReadOnlySpan<int> other)
    {
        FindParts(other);
        for (int word = 0; word < differing.Length && !worker.IsDone; word++)
        {
            for (int rest = differing[word]; rest != 0; rest &= rest - 1)
            {
                int variable = (32 * word) + BitOperations.TrailingZeroCount(rest);
                if (parents[variable] == variable && (next[variable] != variable || state.Gain(variable) > 0))
                {
                    long before = state.Objective;
                    FlipPart(variable);
                    if (state.Objective <= before)
                    {
                        FlipPart(variable);
                    }
                }
            }
        }

        Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindParts(ReadOnlySpan<int> other)
    {
        // From the last variable back, so that a variable's later neighbours are in the forest already.
        for (int word = differing.Length - 1; word >= 0; word--)
        {
            differing[word] = other[word] ^ state.Bits[word];
            for (uint rest = (uint)differing[word]; rest != 0; rest ^= 1u << BitOperations.Log2(rest))
            {
                int variable = (32 * word) + BitOperations.Log2(rest);
                parents[variable] = next[variable] = variable;
                foreach (int neighbour in graph.After(variable))
                {
                    if (Bits.Get(differing, neighbour) != 0 && Root(parents, neighbour) is int root && root != variable)
                    {
                        parents[root] = variable;
                        (next[root], next[variable]) = (next[variable], next[root]);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipPart(int root)
    {
        for (int variable = next[root]; !worker.IsDone; variable = next[variable])
        {
            state.Flip(variable);
            if (++unspent >= Math.Min(batch, worker.Remaining))
            {
                Settle();
            }

            if (variable == root)
            {
                return;
            }
        }
    }

    private void Settle()
    {
        worker.Spend(unspent);
        unspent = 0;
    }
}
