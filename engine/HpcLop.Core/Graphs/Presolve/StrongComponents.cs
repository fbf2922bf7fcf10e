using System.Runtime.CompilerServices;

namespace HpcLop.Graphs;

/// <summary>Tarjan's strongly connected components, without recursion.</summary>
internal static class StrongComponents
{
    /// <summary>Numbers the components so that every arc between two of them points to the higher.</summary>
    /// <remarks>The heads of a node's arcs run from its start up to its end.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Of(int[] starts, int[] ends, int[] heads, StopPoll poll, out int count)
    {
        // 0 before a node is reached, then its height on the stack, and once it has a component a number above all heights.
        int[] marks = new int[ends.Length];
        int[] stack = new int[ends.Length];
        (int Node, int Entry, int Low)[] path = new (int, int, int)[ends.Length];
        (int height, int label) = (0, int.MaxValue);
        for (int root = ends.Length - 1; root >= 0; root--)
        {
            for (int next = marks[root] == 0 ? root : -1, depth = 0; next >= 0 || depth > 0;)
            {
                if (next >= 0)
                {
                    poll.Pass(ends[next] - starts[next]);
                    stack[height++] = next;
                    marks[next] = height;
                    path[depth++] = (next, starts[next], height);
                }

                (int node, int entry, int low) = path[depth - 1];
                for (next = -1; next < 0 && entry < ends[node]; entry++)
                {
                    int mark = marks[heads[entry]];
                    (next, low) = mark == 0 ? (heads[entry], low) : (-1, Math.Min(low, mark));
                }

                if (next >= 0)
                {
                    path[depth - 1] = (node, entry, low);
                }
                else if (--depth > 0 && low < marks[node])
                {
                    path[depth - 1].Low = Math.Min(path[depth - 1].Low, low);
                }
                else
                {
                    while (height >= low)
                    {
                        marks[stack[--height]] = label;
                    }

                    label--;
                }
            }
        }

        count = int.MaxValue - label;
        foreach (ref int mark in marks.AsSpan())
        {
            mark -= label + 1;
        }

        return marks;
    }
}
