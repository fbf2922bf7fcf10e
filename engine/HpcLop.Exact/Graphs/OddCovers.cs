using System.Collections;

namespace HpcLop.Exact.Graphs;

/// <summary>
/// Finds violated covers by halving sums of others. If an odd number of cycles uses each arc twice, as round a Möbius ladder,
/// half of them rounded up must be cut. Elimination modulo 2 looks for such sums among the covers with little slack.
/// </summary>
internal static class OddCovers
{
    private const int MostRows = 4000;
    private const double Tolerance = 1e-6;
    private const double LeastViolation = 0.05;

    public static List<Cover> Find(IEnumerable<Cover> covers, double[] levels, int most)
    {
        Cover[] rows =
            [.. covers.Where(cover => cover.Slack(levels) < Tolerance).OrderBy(cover => cover.Arcs.Length).Take(MostRows)];

        // An odd count of an arc is evened out by one of its bounds, at the cost of its distance from that bound.
        double Distance(int arc) => Math.Min(levels[arc], 1 - levels[arc]);
        int[] columns =
            [.. rows.SelectMany(row => row.Arcs).Distinct().Where(arc => Distance(arc) > Tolerance).OrderByDescending(Distance)];
        Dictionary<int, int> columnOf = columns.Index().ToDictionary(column => column.Item, column => column.Index);

        // A sum's bits are its odd columns, the parity of its right side, and the rows that it is made of.
        int parity = columns.Length;
        BitArray[] sums = new BitArray[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            sums[row] = new(parity + 1 + rows.Length) { [parity] = rows[row].Least % 2 == 1, [parity + 1 + row] = true };
            foreach (int arc in rows[row].Arcs.Where(arc => levels[arc] > Tolerance))
            {
                if (columnOf.TryGetValue(arc, out int column))
                {
                    sums[row][column] ^= true;
                }

                sums[row][parity] ^= levels[arc] > 0.5;
            }
        }

        Eliminate(sums, columns.Length);
        return
        [
            .. sums.Where(sum => sum[parity])
                .Select(sum => Halve(rows.Where((_, row) => sum[parity + 1 + row]), levels))
                .Where(cover => cover.Slack(levels) < -LeastViolation).Distinct()
                .OrderBy(cover => cover.Slack(levels) / Math.Sqrt(cover.Arcs.Length)).Take(most),
        ];
    }

    private static void Eliminate(BitArray[] sums, int columns)
    {
        bool[] isPivot = new bool[sums.Length];
        for (int column = 0; column < columns; column++)
        {
            int pivot = 0;
            while (pivot < sums.Length && (isPivot[pivot] || !sums[pivot][column]))
            {
                pivot++;
            }

            for (int row = 0; row < sums.Length && pivot < sums.Length; row++)
            {
                isPivot[pivot] = true;
                if (row != pivot && sums[row][column])
                {
                    sums[row].Xor(sums[pivot]);
                }
            }
        }
    }

    /// <summary>
    /// Valid whatever is summed: an odd count is raised by x ≥ 0 or lowered by x ≤ 1, and both sides are halved.
    /// </summary>
    private static Cover Halve(IEnumerable<Cover> covers, double[] levels)
    {
        (int[] counts, int least, List<int> arcs) = (new int[levels.Length], 0, []);
        foreach (Cover cover in covers)
        {
            least += cover.Least;
            Array.ForEach(cover.Arcs, arc => counts[arc]++);
        }

        for (int arc = 0; arc < counts.Length; arc++)
        {
            bool isLowered = counts[arc] % 2 == 1 && levels[arc] > 0.5;
            least -= isLowered ? 1 : 0;
            for (int copy = isLowered ? 1 : 0; copy < counts[arc]; copy += 2)
            {
                arcs.Add(arc);
            }
        }

        return new([.. arcs], (least + 1) >> 1);
    }
}
