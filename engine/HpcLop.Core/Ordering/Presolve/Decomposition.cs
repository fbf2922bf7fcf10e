using System.Numerics;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// The strongly connected components of the majority graph, which has an arc i → j where c_ij > c_ji. Every arc between
/// two components points forward in their sequence, so some best order keeps each component together.
/// </summary>
internal sealed class Decomposition
{
    private const int WordBits = 64;

    private Decomposition(LinearOrdering problem, MajorityGraph graph)
    {
        Matrix = problem;
        Sizes = graph.Sizes;
        Largest = graph.Largest;
        Int128 twiceMargins = 0;
        foreach (long size in Sizes)
        {
            twiceMargins += size;
        }

        TrivialTotal = (problem.TotalWeight + (long)(twiceMargins >> 1)) / 2;
        Components = FindComponents(graph);
    }

    public LinearOrdering Matrix { get; }

    /// <summary>The components in their best sequence, each with its items ascending.</summary>
    public IReadOnlyList<int[]> Components { get; }

    /// <summary>The sum of each item's absolute margins.</summary>
    public long[] Sizes { get; }

    /// <summary>Each item's largest absolute margin.</summary>
    public long[] Largest { get; }

    /// <summary>Σ max(c_ij, c_ji) over all pairs.</summary>
    public long TrivialTotal { get; }

    /// <exception cref="InputException">The graph does not fit in memory.</exception>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public static Decomposition Of(LinearOrdering problem, Func<bool>? shouldStop = null)
    {
        MemoryBudget.Require(MajorityGraph.BytesFor(problem.Count), $"comparing {problem.Count} items", "use a larger machine");
        using MajorityGraph graph = new(problem.Count);
        return graph.Build(problem.Cells, problem.Weights.Totals, problem.Sign, new ParallelLoop(shouldStop))
            ? new(problem, graph)
            : throw new OperationCanceledException();
    }

    /// <summary>Kosaraju: in falling order of finishing time, what reaches an item is its component.</summary>
    private static List<int[]> FindComponents(MajorityGraph graph)
    {
        int count = graph.Sizes.Length;
        List<int> finished = new(count);
        Exploration forward = new(graph, beaten: true);
        for (int item = count - 1; item >= 0; item--)
        {
            forward.From(item, finished);
        }

        Exploration backward = new(graph, beaten: false);
        List<int[]> components = [];
        List<int> members = [];
        for (int rank = count - 1; rank >= 0; rank--)
        {
            members.Clear();
            backward.From(finished[rank], members);
            if (members.Count > 0)
            {
                members.Sort();
                components.Add([.. members]);
            }
        }

        return components;
    }

    private sealed class Exploration(MajorityGraph graph, bool beaten)
    {
        private readonly ulong[] visited = new ulong[graph.Words];
        private readonly int[] path = new int[graph.Sizes.Length];

        // All items of the words before this one have been visited.
        private int firstOpenWord;

        /// <summary>Depth-first search from a root, which lists the items that it newly reaches as it finishes them.</summary>
        public void From(int root, List<int> finished)
        {
            for (int next = (visited[root / WordBits] >> root & 1) == 0 ? root : -1, depth = 0; next >= 0 || depth > 0;)
            {
                if (next >= 0)
                {
                    visited[next / WordBits] |= 1UL << next;
                    path[depth++] = next;
                }
                else
                {
                    finished.Add(path[--depth]);
                }

                next = depth > 0 ? FirstUnvisited(graph.Neighbours(path[depth - 1], beaten)) : -1;
            }
        }

        private int FirstUnvisited(ReadOnlySpan<ulong> neighbours)
        {
            while (firstOpenWord < visited.Length && visited[firstOpenWord] == ulong.MaxValue)
            {
                firstOpenWord++;
            }

            for (int word = firstOpenWord; word < neighbours.Length; word++)
            {
                ulong fresh = neighbours[word] & ~visited[word];
                if (fresh != 0)
                {
                    return (word * WordBits) + BitOperations.TrailingZeroCount(fresh);
                }
            }

            return -1;
        }
    }
}
