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

    private readonly LinearOrdering problem;

    private Decomposition(LinearOrdering problem, List<int[]> components, long trivialTotal)
    {
        this.problem = problem;
        Components = components;
        if (components.Count > 1)
        {
            CrossValue = trivialTotal;
            foreach (int[] component in components)
            {
                CrossValue -= TrivialBound(component);
            }
        }

        TrivialTotal = trivialTotal;
    }

    /// <summary>The components in their best sequence, each with its items ascending.</summary>
    public IReadOnlyList<int[]> Components { get; }

    /// <summary>The value of all pairs in different components.</summary>
    public long CrossValue { get; }

    /// <summary>Σ max(c_ij, c_ji) over all pairs.</summary>
    public long TrivialTotal { get; }

    public static Decomposition Of(LinearOrdering problem) => Of(problem, 1, () => false)!;

    /// <summary>Returns null if told to stop first.</summary>
    public static Decomposition? Of(LinearOrdering problem, int threads, Func<bool> shouldStop)
    {
        BuildTeam team = new(threads, shouldStop);
        int count = problem.Count;
        int words = (count + WordBits - 1) / WordBits;
        ulong[] successors = new ulong[count * words];
        ulong[] predecessors = new ulong[count * words];
        long trivialTotal = 0;

        // Strips of 64 columns keep the transposed reads in cache.
        bool compared = team.For(words, word =>
        {
            long sum = 0;
            for (int item = 0, cell = word; item < count; item++, cell += words)
            {
                sum += CompareStrip(problem, item, word, out successors[cell], out predecessors[cell]);
            }

            Interlocked.Add(ref trivialTotal, sum);
        });
        if (!compared)
        {
            return null;
        }

        // Kosaraju: in falling order of finishing time, what reaches an item is its component.
        List<int> finished = new(count);
        ulong[] visited = new ulong[words];
        int[] path = new int[count];
        for (int item = count - 1; item >= 0; item--)
        {
            Explore(item, successors, visited, path, finished);
        }

        Array.Clear(visited);
        List<int[]> components = [];
        List<int> members = [];
        for (int rank = count - 1; rank >= 0; rank--)
        {
            members.Clear();
            Explore(finished[rank], predecessors, visited, path, members);
            if (members.Count > 0)
            {
                members.Sort();
                components.Add([.. members]);
            }
        }

        return new(problem, components, trivialTotal / 2);
    }

    /// <summary>Σ max(c_ij, c_ji) over the pairs of these items.</summary>
    public long TrivialBound(int[] component)
    {
        long sum = 0;
        for (int strip = 0; strip < component.Length; strip += WordBits)
        {
            for (int first = strip; first < component.Length; first++)
            {
                for (int second = strip; second < Math.Min(first, strip + WordBits); second++)
                {
                    (int one, int other) = (component[first], component[second]);
                    sum += Math.Max(problem.Weight(one, other), problem.Weight(other, one));
                }
            }
        }

        return sum;
    }

    private static long CompareStrip(LinearOrdering problem, int item, int word, out ulong wins, out ulong losses)
    {
        (ulong won, ulong lost, long sum) = (0, 0, 0);
        for (int other = word * WordBits; other < Math.Min(problem.Count, (word + 1) * WordBits); other++)
        {
            long margin = problem.Margin(item, other);
            won |= (ulong)-margin >> 63 << other;
            lost |= (ulong)margin >> 63 << other;
            sum += problem.Weight(item, other) - (margin & (margin >> 63));
        }

        (wins, losses) = (won, lost);
        return sum;
    }

    /// <summary>Depth-first search from a root, which lists the items that it newly reaches as it finishes them.</summary>
    private static void Explore(int root, ulong[] arcs, ulong[] visited, int[] path, List<int> finished)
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

            next = depth > 0 ? FirstUnvisited(new(arcs, path[depth - 1] * visited.Length, visited.Length), visited) : -1;
        }
    }

    private static int FirstUnvisited(ReadOnlySpan<ulong> neighbours, ulong[] visited)
    {
        for (int word = 0; word < neighbours.Length; word++)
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
