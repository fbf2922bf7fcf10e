namespace HpcLop.Programs;

/// <summary>
/// Narrows variables' bounds by what the rows imply, and undoes that. A last row demands a better score than the cutoff;
/// in it, each product of a quadratic objective counts at its best.
/// </summary>
internal sealed class Propagator
{
    private readonly Inequalities system;
    private readonly SparseLines rows;
    private readonly SparseLines columns;
    private readonly Couplings couplings;

    // What each row's limit leaves over its least activity, and the most that one of its variables can use of that.
    private readonly long[] slack;
    private readonly long[] widest;
    private readonly bool[] isQueued;
    private readonly Queue<int> queue = new();
    private readonly List<(int Variable, int Lower, int Upper)> trail = [];
    private long scoreLimit = 2 * TermScale.MaxSum;
    private int brokenRows;

    public Propagator(Inequalities system)
    {
        this.system = system;
        Lower = [.. system.Lower];
        Upper = [.. system.Upper];
        rows = WidestFirst(system);
        columns = rows.Transpose(system.VariableCount);
        couplings = system.Space.Couplings;
        slack = [.. system.Limits, scoreLimit + couplings.MostWithin(Lower, Upper)];
        widest = new long[slack.Length];
        isQueued = new bool[slack.Length];
        for (int row = 0; row < slack.Length; row++)
        {
            foreach ((int variable, long coefficient) in rows[row])
            {
                slack[row] -= coefficient * (coefficient > 0 ? Lower[variable] : Upper[variable]);
                widest[row] = Math.Max(widest[row], Math.Abs(coefficient) * system.Range(variable));
            }

            brokenRows += slack[row] < 0 ? 1 : 0;
            Enqueue(row);
        }
    }

    public int[] Lower { get; }

    public int[] Upper { get; }

    /// <summary>The entries visited so far: a clock that repeats.</summary>
    public long Work { get; private set; }

    /// <summary>The state to which <see cref="Undo"/> can return.</summary>
    public int Mark => trail.Count;

    /// <summary>The best score within the current bounds, whatever the rows.</summary>
    public long BestScore => slack[^1] - scoreLimit;

    /// <summary>From now on, only scores above this one are allowed.</summary>
    public void Demand(long cutoff)
    {
        if (-cutoff - 1 < scoreLimit)
        {
            Shift(slack.Length - 1, -cutoff - 1 - scoreLimit);
            scoreLimit = -cutoff - 1;
        }
    }

    public void Narrow(int variable, int lower, int upper)
    {
        trail.Add((variable, Lower[variable], Upper[variable]));
        SetBounds(variable, lower, upper);
    }

    public void Undo(int mark)
    {
        for (int last = trail.Count - 1; last >= mark; last--)
        {
            SetBounds(trail[last].Variable, trail[last].Lower, trail[last].Upper);
            trail.RemoveAt(last);
        }
    }

    /// <summary>Narrows until nothing more follows, and returns false if some row cannot hold.</summary>
    public bool Propagate()
    {
        // Rows over wide integers can take turns at narrowing by one for very long. To stop early loses no solution.
        long deadline = Work + (16L * rows.EntryCount) + 1024;
        Enqueue(slack.Length - 1);
        while (queue.TryDequeue(out int row))
        {
            isQueued[row] = false;
            if (brokenRows == 0 && Work < deadline)
            {
                NarrowBy(row);
            }
        }

        return brokenRows == 0;
    }

    /// <summary>The rows and the negated objective, each sorted so that a scan can end at the first entry that fits.</summary>
    private static SparseLines WidestFirst(Inequalities system)
    {
        int[] starts = new int[system.Rows.Count + 2];
        List<Entry> entries = new(system.Rows.EntryCount + system.VariableCount);
        for (int row = 0; row < system.Rows.Count; row++)
        {
            entries.AddRange(system.Rows[row]);
            starts[row + 1] = entries.Count;
        }

        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            if (system.Space.Profits[variable] != 0)
            {
                entries.Add(new(variable, -system.Space.Profits[variable]));
            }
        }

        starts[^1] = entries.Count;
        Entry[] sorted = [.. entries];
        long[] keys = Array.ConvertAll(sorted, entry => -Math.Abs(entry.Coefficient) * system.Range(entry.Index));
        for (int row = 0; row + 1 < starts.Length; row++)
        {
            Array.Sort(keys, sorted, starts[row], starts[row + 1] - starts[row]);
        }

        return new(starts, sorted);
    }

    private void NarrowBy(int row)
    {
        long room = slack[row];
        foreach ((int variable, long coefficient) in rows[row])
        {
            Work++;
            long size = Math.Abs(coefficient);
            if (size * system.Range(variable) <= room)
            {
                return;
            }

            (int lower, int upper) = (Lower[variable], Upper[variable]);
            if (size * ((long)upper - lower) > room)
            {
                long steps = room < size ? 0 : room / size;
                Narrow(variable, coefficient > 0 ? lower : (int)(upper - steps), coefficient > 0 ? (int)(lower + steps) : upper);
            }
        }
    }

    private void SetBounds(int variable, int lower, int upper)
    {
        (long raised, long lowered) = ((long)lower - Lower[variable], (long)upper - Upper[variable]);
        long hopedFor = couplings.IsEmpty ? 0 : couplings.MostWith(variable, Lower, Upper);
        (Lower[variable], Upper[variable]) = (lower, upper);
        if (!couplings.IsEmpty)
        {
            Shift(slack.Length - 1, couplings.MostWith(variable, Lower, Upper) - hopedFor);
            Work += 2 * couplings[variable].Length;
        }

        ReadOnlySpan<Entry> column = columns[variable];
        Work += column.Length + 4;
        foreach ((int row, long coefficient) in column)
        {
            long used = coefficient * (coefficient > 0 ? raised : lowered);
            if (used != 0)
            {
                Shift(row, -used);
                if (used > 0)
                {
                    Enqueue(row);
                }
            }
        }
    }

    private void Shift(int row, long change)
    {
        long before = slack[row];
        slack[row] = before + change;
        brokenRows += (before + change < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
    }

    private void Enqueue(int row)
    {
        if (slack[row] < widest[row] && !isQueued[row])
        {
            isQueued[row] = true;
            queue.Enqueue(row);
        }
    }
}
