namespace HpcLop.Quadratic;

/// <summary>
/// A dense QUBO as the user gave it: a square matrix in which each cell counts once, read where it lies. Any thread may read it.
/// </summary>
internal abstract class DenseTerms(int count)
{
    // Below this many variables, starting threads costs more than it saves.
    private const int LeastCountForThreads = 1024;

    public int Count { get; } = count;

    /// <summary>The threads for a pass over the cells.</summary>
    public int Threads => Count < LeastCountForThreads ? 1 : ThreadLimit.Current;

    /// <summary>True if only the cells from the diagonal rightwards exist, and may be read.</summary>
    public abstract bool IsUpper { get; }

    /// <summary>The decimals that hold every cell exactly, if there are such.</summary>
    public abstract int? ExactDecimals { get; }

    /// <summary>
    /// The decimals to try first. They are fewer than the exact ones if two cells' sum could overflow at those.
    /// </summary>
    public abstract int FirstDecimals { get; }

    /// <summary>A reader for a pass over whole squares.</summary>
    public virtual PairReader CreateReader(int decimals) => new(this, decimals);

    /// <summary>Reads cells of a row from a column on, each times 10^decimals and rounded.</summary>
    public abstract void Read(int row, int first, Span<long> run, int decimals);

    /// <summary>Reads cells of a row from a column on, each as the nearest double.</summary>
    public abstract void Read(int row, int first, Span<double> run);

    /// <summary>A cell as the user would write it.</summary>
    public abstract decimal Cell(int row, int column);

    /// <summary>A diagonal cell as <see cref="ValueAt"/> counts it.</summary>
    public virtual decimal Own(int variable) => Cell(variable, variable);

    /// <summary>
    /// The objective where each variable is −1, 0 or 1. A diagonal cell counts times its variable, not its square.
    /// </summary>
    public abstract decimal ValueAt(int[] values);

    /// <summary>The non-zero terms with row ≤ column.</summary>
    /// <param name="isSorted">Whether they must come row by row, which reads every cell's mirror image, and so is slower.</param>
    /// <exception cref="InputException">Two cells' sum is too large.</exception>
    public IEnumerable<(int Row, int Column, decimal Value)> Terms(bool isSorted)
    {
        double[] cells = new double[Count];
        for (int row = 0; row < Count; row++)
        {
            int first = IsUpper || isSorted ? row : 0;
            Read(row, first, cells.AsSpan(first));
            for (int column = first; column < Count; column++)
            {
                // Unsorted, a pair is listed from its upper cell, or from its lower one if only that is not zero.
                bool isListedHere = isSorted || (cells[column] != 0 && (column >= row || Near(column, row) == 0));
                if (isListedHere && Coefficient(row, column) is decimal value and not 0)
                {
                    yield return (Math.Min(row, column), Math.Max(row, column), value);
                }
            }
        }
    }

    /// <summary>A cell as the nearest double.</summary>
    public double Near(int row, int column)
    {
        double cell = 0;
        if (column >= row || !IsUpper)
        {
            Read(row, column, new Span<double>(ref cell));
        }

        return cell;
    }

    /// <summary>Runs a job on every row, and returns each thread's own total.</summary>
    public List<TTotal> ForRows<TTotal>(Func<TTotal> createTotal, Action<TTotal, int> job)
    {
        TTotal[] totals = new TTotal[Threads];
        Shares.Run(totals.Length, share =>
        {
            totals[share] = createTotal();
            for (int row = share; row < Count; row += totals.Length)
            {
                job(totals[share], row);
            }
        });
        return [.. totals];
    }

    private decimal Coefficient(int row, int column)
    {
        decimal cell = Cell(row, column);
        decimal mirrored = IsUpper || row == column ? 0 : Cell(column, row);
        QuboScale.CheckTotal(Math.Abs((double)cell) + Math.Abs((double)mirrored));
        return cell + mirrored;
    }
}
