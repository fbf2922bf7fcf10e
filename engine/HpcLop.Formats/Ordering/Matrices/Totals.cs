namespace HpcLop.Formats;

/// <summary>Finds totals by arithmetic: the rows or columns that are the sum of others.</summary>
internal static class Totals
{
    // This many cells of a line are ample to tell a sum from chance.
    private const int Probes = 48;

    // Published totals are summed before rounding.
    private const double Tolerance = 0.004;

    /// <summary>Whether each row sums those since the last total, all before it or, if first, the rest.</summary>
    public static bool[] InRows(Grid grid, IReadOnlyList<int> rows, IReadOnlyList<int> columns) =>
        Find(rows.Count, columns.Count, (line, across) => grid[rows[line], columns[across]], grid);

    /// <summary>The same for each column.</summary>
    public static bool[] InColumns(Grid grid, IReadOnlyList<int> rows, IReadOnlyList<int> columns) =>
        Find(columns.Count, rows.Count, (line, across) => grid[rows[across], columns[line]], grid);

    private static bool[] Find(int lines, int length, Func<int, int, Cell> cellAt, Grid grid)
    {
        bool[] totals = new bool[lines];
        int probes = Math.Min(length, Probes);
        Sum all = new(probes);
        Sum recent = new(probes);
        Sum rest = new(probes);
        double[] first = [];
        for (int line = 0; line < lines && grid.MayHoldSums; line++)
        {
            double[] values = new double[probes];
            int filled = 0;
            for (int probe = 0; probe < probes; probe++)
            {
                Cell cell = cellAt(line, (int)((long)probe * length / probes));
                values[probe] = cell.IsInteger ? cell.Payload : (double)grid.Store.Value(cell);
                filled = cell.IsBlank ? filled : probe + 1;
            }

            // The corner where totals meet each other is often left blank.
            Span<double> given = values.AsSpan(0, Math.Max(filled, probes - Math.Min(2, (probes - 1) / 3)));

            totals[line] = recent.Matches(given) || all.Matches(given);
            if (totals[line])
            {
                recent = new(probes);
                continue;
            }

            all.Add(values);
            recent.Add(values);
            first = line == 0 ? values : first;
            rest.Add(line == 0 ? [] : values);
            totals[0] = line > 0 && rest.Matches(first);
        }

        return totals;
    }

    private sealed class Sum(int length)
    {
        private readonly double[] sums = new double[length];
        private readonly int[] terms = new int[length];

        public void Add(double[] values)
        {
            for (int at = 0; at < values.Length; at++)
            {
                sums[at] += values[at];
                terms[at] += values[at] == 0 ? 0 : 1;
            }
        }

        /// <summary>A line that merely repeats single cells, or where one cell dwarfs the others, proves nothing.</summary>
        public bool Matches(ReadOnlySpan<double> values)
        {
            double size = 0;
            double error = 0;
            int real = 0;
            int close = 0;
            for (int at = 0; at < values.Length; at++)
            {
                double gap = Math.Abs(sums[at] - values[at]);
                size += Math.Abs(sums[at]);
                error += gap;
                real += terms[at] > 1 ? 1 : 0;
                close += gap <= 0.05 * Math.Abs(sums[at]) ? 1 : 0;
            }

            return real > 0 && size > 0 && error <= Tolerance * size && 5 * close >= 4 * values.Length;
        }
    }
}
