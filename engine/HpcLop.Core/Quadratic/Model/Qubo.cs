using System.Numerics;
using CommunityToolkit.HighPerformance;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>
/// A quadratic unconstrained binary optimisation problem: a constant, plus terms in one or two 0-1 variables.
/// Make one with <see cref="QuboBuilder"/>, from a matrix or from a function. It is immutable.
/// </summary>
public sealed class Qubo
{
    // A sparse update costs about as much as this many lanes of a dense one.
    private const int SparseCostFactor = 20;

    private readonly long[] linear;
    private readonly QuboStatistics statistics;

    internal Qubo(
        Sense sense,
        decimal constant,
        QuboScale scale,
        long[] linear,
        PairSource pairs,
        PairTotals totals,
        IOriginalTerms? originals)
    {
        Sense = sense;
        Constant = WeightScale.Trim(constant);
        Scale = scale;
        this.linear = linear;
        Pairs = pairs;
        Totals = totals;
        Originals = originals;
        statistics = new(linear, totals);
    }

    /// <summary>The largest number of variables.</summary>
    public static int MaxVariables => 50_000_000;

    /// <summary>The number of variables.</summary>
    public int Count => linear.Length;

    /// <summary>Whether the objective is to be made large or small.</summary>
    public Sense Sense { get; }

    /// <summary>True when the coefficients do not fit in 32 bits: the search rounds them, and scores use the originals.</summary>
    public bool IsRounded => Originals is not null;

    internal decimal Constant { get; }

    internal QuboScale Scale { get; }

    internal PairSource Pairs { get; }

    internal PairTotals Totals { get; }

    /// <summary>Kept only when the integers are rounded.</summary>
    internal IOriginalTerms? Originals { get; }

    /// <summary>Whether the problem still reads the matrix or the function that it was made from.</summary>
    internal bool ReadsItsSource => Originals is DenseOriginals || Pairs is UnpackedPairs;

    internal bool IsSparse => IsSparseAt(PairCount, (double)Count * Count / 2);

    /// <summary>Set by a reader that changed or packed its file's numbers: lists them as written, for checkpoints.</summary>
    internal Func<Qubo>? ReadAsWritten { get; set; }

    /// <summary>Null unless some variables are fixed.</summary>
    internal FreePart? FreePart { get; private init; }

    /// <summary>Each variable's own coefficient. Like all the integers here, it is scaled and in maximising form.</summary>
    internal ReadOnlySpan<long> Linear => linear;

    /// <summary>The number of non-zero pair coefficients.</summary>
    public long PairCount => Totals.Count;

    /// <summary>The pair coefficients' greatest common divisor. Each quotient is within ±<see cref="int.MaxValue"/>.</summary>
    internal long PairFactor => Totals.Factor;

    /// <summary>Whether every point scores as its complement does, as a cut's two sides do.</summary>
    internal bool HasMirror => statistics.HasMirror;

    /// <summary>The largest absolute gain that any flip can have.</summary>
    internal long MaxGain => statistics.MaxGain;

    /// <summary>A bound on the score that takes no search.</summary>
    internal long TrivialBound => statistics.TrivialBound;

    /// <summary>The problem whose objective is xᵀQx. Q need not be symmetric: both q[i, j] and q[j, i] count.</summary>
    /// <exception cref="InputException">The matrix is empty or not square, or an entry is not finite or too large.</exception>
    public static Qubo FromMatrix(decimal[,] q, Sense sense) => FromArray(q, sense);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    public static Qubo FromMatrix(int[,] q, Sense sense) => FromArray(q, sense);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    public static Qubo FromMatrix(long[,] q, Sense sense) => FromArray(q, sense);

    /// <inheritdoc cref="FromMatrix(decimal[,], Sense)"/>
    /// <remarks>Entries that are short decimals, such as 0.1, are exactly those.</remarks>
    public static Qubo FromMatrix(double[,] q, Sense sense) => FromArray(q, sense);

    /// <summary>
    /// Like <see cref="FromMatrix(double[,], Sense)"/>, for any type of number, and without a copy of the whole matrix. A problem
    /// that <see cref="IsRounded"/>, or is shared among MPI ranks, goes on reading the memory, which must then stay unchanged.
    /// </summary>
    /// <exception cref="InputException">The matrix is empty or not square, or an entry is not finite or too large.</exception>
    public static Qubo FromMemory<T>(ReadOnlyMemory2D<T> q, Sense sense)
        where T : unmanaged, INumber<T> => FromRows(SideOf(q.Height, q.Width), row => q.Span.GetRowSpan(row), sense);

    /// <summary>Like <see cref="FromMemory"/>, for a matrix that is too large for one span or lies in pieces.</summary>
    /// <param name="count">The number of variables.</param>
    /// <param name="rows">Gives a row's entries where they lie. It is called often, and from several threads at once.</param>
    /// <param name="sense">Whether to maximise or minimise.</param>
    /// <exception cref="InputException">The count is out of range, a row is too short, or an entry is not finite.</exception>
    public static Qubo FromRows<T>(int count, Func<int, ReadOnlySpan<T>> rows, Sense sense)
        where T : unmanaged, INumber<T>
    {
        ArgumentNullException.ThrowIfNull(rows);
        CheckCount(count);
        for (int row = 0; row < count; row++)
        {
            SideOf(count, Math.Min(count, rows(row).Length));
        }

        return DenseQubos.FromMatrix(new MatrixTerms<T>(count, rows.Invoke), sense);
    }

    /// <summary>
    /// The problem whose objective is the sum of entry(i, j)·x[i]·x[j] over all i ≤ j. The entries go straight into a packed
    /// triangle, which is also what a solve searches.
    /// </summary>
    /// <param name="count">The number of variables.</param>
    /// <param name="entry">
    /// The whole coefficient of a term, asked for only with i ≤ j. It may be called several times for a term, and from
    /// several threads at once, and must always give the same answer.
    /// </param>
    /// <param name="sense">Whether to maximise or minimise.</param>
    /// <exception cref="InputException">The count is out of range.</exception>
    public static Qubo FromFunction(int count, Func<int, int, long> entry, Sense sense)
    {
        ArgumentNullException.ThrowIfNull(entry);
        CheckCount(count);
        return DenseQubos.FromFunction(new FunctionTerms(count, entry), sense);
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
            : new(Sense, Constant, Scale, linear, Pairs, Totals, Originals) { FreePart = new(this, values) };
    }

    /// <summary>
    /// The same terms over spins, which are −1 or 1: a pair's term is a coupling, and a variable's own term is its field. In a
    /// solution, 0 stands for −1. A packed triangle is shared, not copied.
    /// </summary>
    /// <exception cref="InputException">The coefficients become too large.</exception>
    public Qubo AsSpins() => KeepingFixed(Spins.Rewrite(this));

    /// <summary>The same problem with a constant added to its objective.</summary>
    /// <exception cref="InputException">The constant is too large.</exception>
    public Qubo Plus(decimal constant)
    {
        QuboScale.CheckTotal(Math.Abs((double)Constant) + Math.Abs((double)constant));
        Qubo shifted = new(Sense, Constant + constant, Scale, linear, Pairs, Totals, Originals) { ReadAsWritten = ReadAsWritten };
        return KeepingFixed(shifted);
    }

    /// <summary>Whether so few of the possible pairs have a term that a list of them is searched faster than a matrix.</summary>
    internal static bool IsSparseAt(double terms, double possible) => SparseCostFactor * terms < possible;

    /// <summary>Refuses a size past the limit. Readers call it before they allocate.</summary>
    internal static void CheckCount(long count)
    {
        if (count < 1 || count > MaxVariables)
        {
            throw new InputException($"the number of variables is {count}, but it must be from 1 to {MaxVariables}");
        }
    }

    /// <summary>Sets row[j] to the whole coefficient of x[i]·x[j] for i &lt; j &lt; Count, and leaves the rest alone.</summary>
    internal void ReadUpperRow(int i, Span<long> row) => Pairs.ReadRow(i, row);

    /// <summary>Lists the non-zero coefficients of x[i]·x[j] for j &gt; i, by rising j, and returns their number.</summary>
    internal int ReadUpperTerms(int i, Span<int> columns, Span<long> values) => Pairs.ReadTerms(i, columns, values);

    /// <summary>Every non-zero term with row ≤ column, row by row, in the user's unit and sense and never rounded.</summary>
    internal IEnumerable<(int Row, int Column, decimal Value)> OriginalTerms() => Originals?.Terms() ?? ExactTerms();

    /// <summary>The integer score of packed bits.</summary>
    internal long Evaluate(ReadOnlySpan<int> bits)
    {
        long sum = Pairs.Sum(bits);
        for (int i = 0; i < linear.Length; i++)
        {
            sum += linear[i] * Bits.Get(bits, i);
        }

        return sum;
    }

    /// <summary>The user's objective for packed bits.</summary>
    internal decimal ScoreBits(ReadOnlySpan<int> bits) =>
        Originals is null ? ValueOf(Evaluate(bits)) : WeightScale.Trim(Constant + Originals.Sum(bits));

    /// <summary>The user's value for a score; approximate if the problem is rounded.</summary>
    internal decimal ValueOf(long score) =>
        WeightScale.Trim(Constant + Scale.ToDecimal(Sense == Sense.Maximize ? score : -score));

    /// <summary>Widens a bound on the score by what rounding can have hidden: half a unit for each term.</summary>
    internal decimal BoundOnOriginals(long scoreBound) =>
        ValueOf(scoreBound + (Originals is null ? 0 : (Originals.TermCount + 1) / 2));

    internal bool IsAtLeastAsGood(decimal value, decimal other) => Sense == Sense.Maximize ? value >= other : value <= other;

    private static int SideOf(int height, int width) => height == width
        ? height
        : throw new InputException($"the matrix is {height} × {width}, but it must be square");

    /// <summary>The caller may change the array afterwards, so a problem that goes on reading it is given a copy.</summary>
    private static Qubo FromArray<T>(T[,] q, Sense sense)
        where T : unmanaged, INumber<T>
    {
        ArgumentNullException.ThrowIfNull(q);
        Qubo problem = FromRows<T>(SideOf(q.GetLength(0), q.GetLength(1)), row => q.GetRowSpan(row), sense);
        if (problem.ReadsItsSource)
        {
            q = (T[,])q.Clone();
        }

        return problem;
    }

    private Qubo KeepingFixed(Qubo changed) => FreePart is null ? changed : changed.WithFixed(FreePart.HeldValues);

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
