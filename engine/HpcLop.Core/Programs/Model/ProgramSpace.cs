using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>
/// A program in integers, as the driver sees it. The genes are the variables' values. A feasible solution scores its scaled
/// objective, to be maximized; any other scores below all of those, and the lower the more rows it breaks.
/// </summary>
internal sealed class ProgramSpace : ISolutionSpace
{
    private const long BestInfeasibleScore = -(1L << 61);

    private readonly ScaledRow[] roundedRows;

    public ProgramSpace(BinaryProgram program)
    {
        Program = program;
        Term[] objective = new Term[program.Count];
        for (int variable = 0; variable < objective.Length; variable++)
        {
            objective[variable] = new(variable, Sign * program.WholeCost(variable));
        }

        TermScale scale = Scale = TermScale.Choose(objective, program.Variables, program.Products);
        Couplings = new(program, cost => scale.ToInteger(Sign * cost));
        (LeastScore, MostScore) = (Couplings.Least, Couplings.Most);
        Profits = Array.ConvertAll(objective, term => scale.ToInteger(term.Coefficient));
        for (int variable = 0; variable < objective.Length; variable++)
        {
            (_, int lower, int upper, _) = program.Variables[variable];
            LeastScore += Math.Min(Profits[variable] * lower, Profits[variable] * upper);
            MostScore += Math.Max(Profits[variable] * lower, Profits[variable] * upper);
        }

        Rows = new ScaledRow[program.RowCount];
        for (int row = 0; row < Rows.Length; row++)
        {
            Rows[row] = new ScaledRow(program.Rows[row], program.Variables);
        }

        roundedRows = Array.FindAll(Rows, row => !row.IsExact);
    }

    public BinaryProgram Program { get; }

    /// <summary>The objective's scale.</summary>
    public TermScale Scale { get; }

    /// <summary>What one unit of each variable adds to the score.</summary>
    public long[] Profits { get; }

    /// <summary>What products of variables add to it.</summary>
    public Couplings Couplings { get; }

    /// <summary>The least score that a feasible point could have.</summary>
    public long LeastScore { get; }

    /// <summary>The greatest score that a feasible point could have.</summary>
    public long MostScore { get; }

    public ScaledRow[] Rows { get; }

    public string Kind => "program";

    public int GeneCount => Program.Count;

    private int Sign => Program.Sense == Sense.Maximize ? 1 : -1;

    public static bool IsFeasible(long score) => score > BestInfeasibleScore;

    /// <summary>Each variable at its value nearest to zero.</summary>
    public int[] Origin()
    {
        int[] x = new int[GeneCount];
        for (int variable = 0; variable < x.Length; variable++)
        {
            x[variable] = Math.Clamp(0, Program.Variables[variable].Lower, Program.Variables[variable].Upper);
        }

        return x;
    }

    public bool IsValid(ReadOnlySpan<int> genes)
    {
        bool valid = genes.Length == GeneCount;
        for (int variable = 0; valid && variable < genes.Length; variable++)
        {
            valid = genes[variable] >= Program.Variables[variable].Lower && genes[variable] <= Program.Variables[variable].Upper;
        }

        return valid;
    }

    public long Evaluate(ReadOnlySpan<int> genes)
    {
        int broken = 0;
        foreach (ScaledRow row in Rows)
        {
            broken += row.Holds(genes) ? 0 : 1;
        }

        return broken == 0 ? Profit(genes) : BestInfeasibleScore - broken;
    }

    /// <summary>Whether x is strictly better than the other point. Two feasible ones compare by the original objective.</summary>
    public bool Prefers(ReadOnlySpan<int> x, ReadOnlySpan<int> other)
    {
        (long score, long otherScore) = (Evaluate(x), Evaluate(other));
        return IsFeasible(score) && IsFeasible(otherScore)
            ? Program.IsBetter(Program.ValueAt(x), Program.ValueAt(other))
            : score > otherScore;
    }

    public long Profit(ReadOnlySpan<int> x)
    {
        long sum = Couplings.Profit(x);
        for (int variable = 0; variable < x.Length; variable++)
        {
            sum += Profits[variable] * x[variable];
        }

        return sum;
    }

    /// <summary>The usual size of what a step of the variable adds to the score.</summary>
    public double Influence(int variable) => Math.Abs(Profits[variable]) + Couplings.Influence(variable);

    /// <summary>What is left to check of a point that satisfies the integer rows.</summary>
    public bool RoundedRowsHold(ReadOnlySpan<int> x)
    {
        foreach (ScaledRow row in roundedRows)
        {
            if (!row.Source.Holds(x))
            {
                return false;
            }
        }

        return true;
    }

    public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        int different = 0;
        for (int variable = 0; variable < first.Length; variable++)
        {
            different += first[variable] == second[variable] ? 0 : 1;
        }

        return different;
    }

    public decimal? ValueOf(long score) => IsFeasible(score) ? ToValue(score) : null;

    public decimal BoundOf(long score) => ToValue(score + Scale.Error);

    public bool Reaches(Elite solution, decimal target) =>
        IsFeasible(solution.Score) && !Program.IsBetter(target, Program.ValueAt(solution.Genes));

    public void Describe(Fingerprint fingerprint)
    {
        fingerprint.Add([GeneCount, Rows.Length, Sign]);
        WrittenNumbers? written = Program.Written;
        Add(fingerprint, written?.Constant ?? Program.Constant);
        for (int index = 0; index < GeneCount; index++)
        {
            ProgramVariable variable = Program.Variables[index];
            fingerprint.Add([variable.Lower, variable.Upper]);
            Add(fingerprint, written?.Costs[index] ?? variable.Cost);
        }

        foreach (Product product in Program.Products)
        {
            fingerprint.Add([product.First, product.Second]);
            Add(fingerprint, product.Cost);
        }

        foreach (ProgramRow row in written is null ? Program.Rows : written.Rows)
        {
            fingerprint.Add(row.Terms.Length);
            Add(fingerprint, row.Lower ?? decimal.MinValue);
            Add(fingerprint, row.Upper ?? decimal.MaxValue);
            foreach (Term term in row.Terms)
            {
                fingerprint.Add(term.Variable);
                Add(fingerprint, term.Coefficient);
            }
        }
    }

    private static void Add(Fingerprint fingerprint, decimal number)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(number == 0 ? 0 : WeightScale.Trim(number), bits);
        fingerprint.Add([bits[0], bits[1], bits[2], bits[3]]);
    }

    private decimal ToValue(long score) => Program.ValueOf(Sign * score / Scale.Factor);
}
