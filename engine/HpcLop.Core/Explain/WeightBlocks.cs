using HpcLop.Ordering;

namespace HpcLop;

/// <summary>Shrinks a large matrix, so that it can be drawn.</summary>
public static class WeightBlocks
{
    /// <summary>The sums of the square blocks of this side, when the rows and columns stand in this order.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public static decimal[,] Sum(LinearOrdering problem, IReadOnlyList<int> order, int side)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(side);
        int[] blockOf = Array.ConvertAll(Permutation.CheckedInverse(order, problem.Count), place => place / side);
        int blocks = ((problem.Count - 1) / side) + 1;
        decimal[,] values = new decimal[blocks, blocks];
        (long[] buffer, long[] sums) = (new long[problem.Count], new long[blocks]);
        for (int block = 0; block < blocks; block++)
        {
            Array.Clear(sums);
            foreach (int item in order.Skip(block * side).Take(side))
            {
                if (problem.Arcs is ArcCells arcs)
                {
                    for (int arc = arcs.Starts[item]; arc < arcs.Starts[item + 1]; arc++)
                    {
                        sums[blockOf[arcs.Heads[arc]]] += problem.Sign * arcs.Weights[arc];
                    }

                    continue;
                }

                ReadOnlySpan<long> row = problem.ReadRow(item, buffer);
                for (int other = 0; other < row.Length; other++)
                {
                    sums[blockOf[other]] += row[other];
                }
            }

            for (int column = 0; column < blocks; column++)
            {
                values[block, column] = problem.ValueOf(sums[column]);
            }
        }

        return values;
    }
}
