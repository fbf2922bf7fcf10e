namespace HpcLop.Quadratic;

/// <summary>
/// Finishes a rounded problem's solution on the original coefficients, the smallest of which the search saw as zero.
/// It streams the terms row by row, and so needs no second copy of them.
/// </summary>
internal sealed class ExactDescent
{
    /// <summary>Each swap costs a pass or two, so swaps end after this many terms.</summary>
    public const long SwapBudget = 20_000_000;

    private readonly Qubo problem;
    private readonly int[] bits;
    private readonly Pace pace;
    private readonly int sign;

    // What each variable adds when it is 1, given the others.
    private readonly decimal[] fields;
    private readonly List<(int Column, decimal Value)> row = [];
    private long visited;

    private ExactDescent(Qubo problem, int[] bits, Func<bool> shouldStop)
    {
        (this.problem, this.bits, pace) = (problem, bits, new(shouldStop));
        sign = problem.Sense == Sense.Maximize ? 1 : -1;
        fields = new decimal[problem.Count];
    }

    /// <summary>Improves the bits in place, until no flip of one variable or of a joined pair gains, or it is stopped.</summary>
    public static void Run(Qubo problem, int[] bits, Func<bool> shouldStop)
    {
        if (problem.Originals is DenseOriginals { Source.Count: >= DenseQubos.LeastPacked } originals)
        {
            DenseDescent.Run(problem, originals, bits, shouldStop);
            return;
        }

        ExactDescent descent = new(problem, bits, shouldStop);
        try
        {
            // Sums of more than 28 digits round, and could make flips go round in a circle.
            decimal value = problem.ScoreBits(bits);
            while (descent.Sweep() || (descent.visited < SwapBudget && descent.FlipBestPair()))
            {
                (decimal before, value) = (value, problem.ScoreBits(bits));
                if (problem.IsAtLeastAsGood(before, value))
                {
                    return;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // Every flip so far was a gain.
        }
    }

    private decimal Gain(int variable) => sign * Step(variable) * fields[variable];

    private int Step(int variable) => 1 - (2 * Bits.Get(bits, variable));

    private void Flip(int variable) => bits[variable >> 5] ^= 1 << variable;

    /// <summary>Gives each variable in turn its best value. If none changes, the fields are left right.</summary>
    private bool Sweep()
    {
        Array.Clear(fields);
        row.Clear();
        (int current, bool changed) = (0, false);
        foreach ((int i, int j, decimal value) in problem.OriginalTerms())
        {
            pace.Visit();
            visited++;
            for (; current < i; current++)
            {
                changed |= Settle(current);
            }

            if (i == j || Bits.Get(bits, j) != 0)
            {
                fields[i] += value;
            }

            if (i != j)
            {
                row.Add((j, value));
            }
        }

        for (; current < fields.Length; current++)
        {
            changed |= Settle(current);
        }

        return changed;
    }

    /// <summary>Decides a variable whose row has been read, and passes its terms on to the later variables.</summary>
    private bool Settle(int variable)
    {
        bool flips = Gain(variable) > 0;
        if (flips)
        {
            Flip(variable);
        }

        if (Bits.Get(bits, variable) != 0)
        {
            row.ForEach(term => fields[term.Column] += term.Value);
        }

        row.Clear();
        return flips;
    }

    /// <summary>A huge penalty between two variables bars each flip alone, but not their swap.</summary>
    private bool FlipBestPair()
    {
        (decimal best, int first, int second) = (0, 0, 0);
        foreach ((int i, int j, decimal value) in problem.OriginalTerms())
        {
            pace.Visit();
            visited++;
            int direction = sign * Step(i) * Step(j);
            decimal gain = i != j && direction * decimal.Sign(value) > 0 ? Gain(i) + Gain(j) + Math.Abs(value) : 0;
            if (gain > best)
            {
                (best, first, second) = (gain, i, j);
            }
        }

        if (best > 0)
        {
            Flip(first);
            Flip(second);
        }

        return best > 0;
    }
}
