using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>
/// A quadratic unconstrained binary optimisation problem: a constant, plus terms in one or two 0-1 variables.
/// Make one with <see cref="QuboBuilder"/>, from a matrix or from a function. It is immutable.
/// </summary>
public sealed class Qubo
{
    private readonly long[] linear;
    private readonly PairSource pairs;
    private readonly QuboStatistics statistics;

    // Kept only when the integers are rounded.
    private readonly IOriginalTerms? originals;

    internal Qubo(
        Sense sense,
        decimal constant,
        QuboScale scale,
        long[] linear,
        PairSource pairs,
        QuboStatistics statistics,
        IOriginalTerms? originals)
    {
        Sense = sense;
        Constant = WeightScale.Trim(constant);
        Scale = scale;
        this.linear = linear;
        this.pairs = pairs;
        this.statistics = statistics;
        this.originals = originals;
    }

    /// <summary>The largest number of variables.</summary>
    public static int MaxVariables => 50_000_000;

    /// <summary>The number of variables.</summary>
    public int Count => linear.Length;

    /// <summary>Whether the objective is to be made large or small.</summary>
    public Sense Sense { get; }

    /// <summary>True when the coefficients do not fit in 32 bits: the search rounds them, and scores use the originals.</summary>
    public bool IsRounded => originals is not null;

    internal decimal Constant { get; }

    internal QuboScale Scale { get; }

    /// <summary>Set by a reader that changed its file's numbers: gives them as written, which a checkpoint goes by.</summary>
    internal Func<Qubo>? ReadAsWritten { get; set; }

    /// <summary>Null unless some variables are fixed.</summary>
    internal FreePart? FreePart { get; private init; }

    /// <summary>Each variable's own coefficient. Like all the integers here, it is scaled and in maximising form.</summary>
    internal ReadOnlySpan<long> Linear => linear;

    /// <summary>The number of non-zero pair coefficients.</summary>
    public long PairCount => statistics.PairCount;

    /// <summary>The pair coefficients' greatest common divisor. Each quotient is within ±<see cref="int.MaxValue"/>.</summary>
    internal long PairFactor => statistics.PairFactor;

    /// <summary>The least pair coefficient, or zero if none is negative.</summary>
    internal long MinPair => statistics.MinPair;

    /// <summary>The greatest pair coefficient, or zero if none is positive.</summary>
    internal long MaxPair => statistics.MaxPair;

    /// <summary>The largest absolute gain that any flip can have.</summary>
    internal long MaxGain => statistics.MaxGain;

    /// <summary>A bound on the score that takes no search.</summary>
    internal long TrivialBound => statistics.TrivialBound;

    /// <summary>The problem whose objective is xᵀQx. Q need not be symmetric: both q[i, j] and q[j, i] count.</summary>
    /// <exception cref="InputException">The matrix is empty or not square, or an entry is not finite or too large.</exception>
    public static Qubo FromMatrix(decimal[,] q, Sense sense) => MatrixQubo.Create(q, sense, entry => entry);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    public static Qubo FromMatrix(int[,] q, Sense sense) => MatrixQubo.Create(q, sense, entry => entry);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    public static Qubo FromMatrix(long[,] q, Sense sense) => MatrixQubo.Create(q, sense, entry => entry);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    /// <remarks>Each entry is read as the shortest decimal that stands for it.</remarks>
    public static Qubo FromMatrix(double[,] q, Sense sense) => MatrixQubo.Create(q, sense, MatrixQubo.ShortestDecimal);

    /// <summary>
    /// The problem whose objective is the sum of entry(i, j)·x[i]·x[j] over all i ≤ j. No matrix is kept,
    /// so a solve needs only the memory of the search's own packed copy.
    /// </summary>
    /// <param name="count">The number of variables.</param>
    /// <param name="entry">
    /// The whole coefficient of a term, asked for only with i ≤ j. It is called several times for each term and from
    /// several threads at once, and must always give the same answer.
    /// </param>
    /// <param name="sense">Whether to maximise or minimise.</param>
    /// <exception cref="InputException">The count is out of range.</exception>
    public static Qubo FromFunction(int count, Func<int, int, long> entry, Sense sense)
    {
        ArgumentNullException.ThrowIfNull(entry);
        CheckCount(count);
        return FunctionPairs.CreateQubo(count, entry, sense);
    }

    /// <summary>
    /// The objective, on the original coefficients and with the constant, when the variables have these values.
    /// </summary>
    /// <exception cref="InputException">There is not exactly one 0 or 1 for each variable.</exception>
    public decimal Score(IReadOnlyList<int> x) => ScoreBits(Bits.CheckedPack(x, Count));

    /// <summary>
    /// The same objective, for which a solve and <see cref="BestSolutions"/> hold some variables, numbered from 0, at 0 or 1.
    /// </summary>
    /// <exception cref="InputException">There is no such variable, or it cannot take the value.</exception>
    public Qubo WithFixed(IReadOnlyDictionary<int, int> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values.Count == 0
            ? this
            : new(Sense, Constant, Scale, linear, pairs, statistics, originals) { FreePart = new(this, values) };
    }

    /// <summary>Refuses a size past the limit. Readers call it before they allocate.</summary>
    internal static void CheckCount(long count)
    {
        if (count < 1 || count > MaxVariables)
        {
            throw new InputException($"the number of variables is {count}, but it must be from 1 to {MaxVariables}");
        }
    }

    /// <summary>Sets row[j] to the whole coefficient of x[i]·x[j] for i &lt; j &lt; Count, and leaves the rest alone.</summary>
    internal void ReadUpperRow(int i, Span<long> row) => pairs.ReadRow(i, row);

    /// <summary>Lists the non-zero coefficients of x[i]·x[j] for j &gt; i, by rising j, and returns their number.</summary>
    internal int ReadUpperTerms(int i, Span<int> columns, Span<long> values) => pairs.ReadTerms(i, columns, values);

    /// <summary>Every non-zero term with row ≤ column, row by row, in the user's unit and sense and never rounded.</summary>
    internal IEnumerable<(int Row, int Column, decimal Value)> OriginalTerms() => originals?.Terms() ?? ExactTerms();

    /// <summary>The integer score of packed bits.</summary>
    internal long Evaluate(ReadOnlySpan<int> bits)
    {
        long sum = pairs.Sum(bits);
        for (int i = 0; i < linear.Length; i++)
        {
            sum += linear[i] * Bits.Get(bits, i);
        }

        return sum;
    }

    /// <summary>The user's objective for packed bits.</summary>
    internal decimal ScoreBits(ReadOnlySpan<int> bits) =>
        originals is null ? ValueOf(Evaluate(bits)) : WeightScale.Trim(Constant + originals.Sum(bits));

    /// <summary>The user's value for a score; approximate if the problem is rounded.</summary>
    internal decimal ValueOf(long score) =>
        WeightScale.Trim(Constant + Scale.ToDecimal(Sense == Sense.Maximize ? score : -score));

    /// <summary>Widens a bound on the score by what rounding can have hidden: half a unit for each term.</summary>
    internal decimal BoundOnOriginals(long scoreBound) =>
        ValueOf(scoreBound + (originals is null ? 0 : (originals.TermCount + 1) / 2));

    internal bool IsAtLeastAsGood(decimal value, decimal other) => Sense == Sense.Maximize ? value >= other : value <= other;

    private IEnumerable<(int Row, int Column, decimal Value)> ExactTerms()
    {
        int sign = Sense == Sense.Maximize ? 1 : -1;
        (int[] columns, long[] values) = (new int[Count], new long[Count]);
        for (int i = 0; i < Count; i++)
        {
            if (linear[i] != 0)
            {
                yield return (i, i, Scale.ToDecimal(sign * linear[i]));
            }

            int terms = ReadUpperTerms(i, columns, values);
            for (int term = 0; term < terms; term++)
            {
                yield return (i, columns[term], Scale.ToDecimal(sign * values[term]));
            }
        }
    }
}
