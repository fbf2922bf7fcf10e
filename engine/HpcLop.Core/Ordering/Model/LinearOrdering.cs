using System.Globalization;
using System.Numerics;
using CommunityToolkit.HighPerformance;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop;

/// <summary>
/// A Linear Ordering Problem: order the items so that the weights of "row before column" add up to the most or, if its
/// <see cref="Sense"/> says so, the least.
/// </summary>
public sealed class LinearOrdering
{
    /// <summary>The most items whose cells fit in one array.</summary>
    internal const int MaxFlatItems = 46_340;

    private readonly IOriginalWeights? originals;
    private IReadOnlyList<string>? labels;

    // Boxed, so that solves that share the problem see it whole or not at all.
    private object? boundByPairs;

    internal LinearOrdering(Weights weights, IReadOnlyList<string>? labels, Sense sense = Sense.Maximize)
    {
        if (labels is not null && labels.Count != weights.Cells.Count)
        {
            throw new InputException($"there are {labels.Count} labels for {weights.Cells.Count} items");
        }

        (Weights, Cells, originals) = (weights, weights.Cells, weights.Originals);
        (Sense, Sign, HasLabels) = (sense, sense == Sense.Maximize ? 1 : -1, labels is not null);
        this.labels = labels is null ? null : [.. labels];
    }

    /// <summary>The largest number of items of a matrix, where memory allows.</summary>
    public static int MaxItems => 250_000;

    /// <summary>The largest number of items of a sparse problem, where memory allows.</summary>
    public static int MaxSparseItems => 100_000_000;

    /// <summary>The number of items.</summary>
    public int Count => Cells.Count;

    /// <summary>The items' names; their numbers from 1 where none were given.</summary>
    public IReadOnlyList<string> Labels => labels ??= Numbers(Count);

    /// <summary>
    /// True when the decimals do not fit in 64-bit integers: the search rounds them, and scores use the originals.
    /// </summary>
    public bool IsRounded => originals is not null;

    /// <summary>Whether the weights are held as a list of arcs, in memory that follows their number.</summary>
    public bool IsSparse => Arcs is not null;

    /// <summary>The number of distinct arcs of a sparse problem; null for a matrix.</summary>
    public int? ArcCount => Arcs?.ArcCount;

    /// <summary>Whether the items were given names.</summary>
    public bool HasLabels { get; }

    /// <summary>Whether the sum above the diagonal is to be made large, as by default, or small.</summary>
    public Sense Sense { get; }

    /// <summary>See <see cref="WithCancellation"/>.</summary>
    internal CancellationToken Cancellation { get; private init; }

    internal Weights Weights { get; }

    /// <summary>The scaled weights, before <see cref="Sign"/>.</summary>
    internal Cells Cells { get; }

    /// <summary>The cells of a sparse problem; null for a dense one.</summary>
    internal ArcCells? Arcs => Cells as ArcCells;

    /// <summary>The cells of a two-layer drawing; null for any other problem.</summary>
    internal DrawingCells? Drawing => Cells as DrawingCells;

    /// <summary>The places of ballots that are long enough to be kept so, with or without a matrix; otherwise null.</summary>
    internal BallotCells? Ballots => Weights.Ballots;

    internal WeightScale Scale => Weights.Scale;

    /// <summary>What turns the user's weights and values into the search's, which are always maximised, and back.</summary>
    internal int Sign { get; }

    /// <summary>The sum of all the search's weights.</summary>
    internal long TotalWeight => Sign * (long)(Weights.Totals.Positive + Weights.Totals.Negative);

    /// <summary>The weakest bound, for a run that was stopped before it had a better one.</summary>
    internal long SumOfPositiveWeights => (long)(Sign > 0 ? Weights.Totals.Positive : -Weights.Totals.Negative);

    /// <summary>The weight gained by putting one item before another. The diagonal is zero.</summary>
    public decimal this[int before, int after]
    {
        get
        {
            if ((uint)before >= (uint)Count || (uint)after >= (uint)Count)
            {
#pragma warning disable CA2201, CA1065 // Callers expect what an array would throw.
                throw new IndexOutOfRangeException();
#pragma warning restore CA2201, CA1065
            }

            Cancellation.ThrowIfCancellationRequested();
            return before == after ? 0 : originals?[before, after] ?? Scale.ToDecimal(Cells[before, after]);
        }
    }

    /// <summary>Copies a square matrix. The diagonal is ignored.</summary>
    /// <exception cref="InputException">The matrix is empty, not square, too large, or its sum could overflow.</exception>
    public static LinearOrdering FromMatrix(long[,] weights, IReadOnlyList<string>? labels = null) =>
        new(Weights.Borrow<long>(SideOf(weights), row => weights.GetRowSpan(row)).Copy(), labels);

    /// <inheritdoc cref="FromMatrix(long[,], IReadOnlyList{string})"/>
    public static LinearOrdering FromMatrix(int[,] weights, IReadOnlyList<string>? labels = null) =>
        new(Weights.Borrow<int>(SideOf(weights), row => weights.GetRowSpan(row)).Copy(), labels);

    /// <inheritdoc cref="FromMatrix(long[,], IReadOnlyList{string})"/>
    public static LinearOrdering FromMatrix(decimal[,] weights, IReadOnlyList<string>? labels = null) =>
        FromDecimals(SideOf(weights), weights.AsSpan().ToArray(), labels);

    /// <summary>
    /// Copies a square matrix, reading each weight as the shortest decimal that stands for it. The diagonal is ignored.
    /// </summary>
    /// <exception cref="InputException">The matrix is empty, not square or too large, or a weight is not finite.</exception>
    public static LinearOrdering FromMatrix(double[,] weights, IReadOnlyList<string>? labels = null)
    {
        int count = SideOf(weights);
        decimal[] cells = new decimal[count * count];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, count);
            string text = row == column ? "0" : weights[row, column].ToString("R", CultureInfo.InvariantCulture);
            if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out cells[cell]))
            {
                throw new InputException($"the weight at [{row}, {column}] is {text}, which is not finite or too large");
            }
        }

        return FromDecimals(count, cells, labels);
    }

    /// <summary>
    /// Reads a square matrix where it lies, without a copy. It must not change while the problem is in use. The diagonal is
    /// ignored.
    /// </summary>
    /// <remarks>
    /// Floating-point weights that are all short decimals are exactly those. Others are rounded for the search, and a value is
    /// then the sum of their binary values.
    /// </remarks>
    /// <typeparam name="T">An integer of up to 64 bits, <see cref="Half"/>, <see cref="float"/> or <see
    /// cref="double"/>.</typeparam>
    /// <exception cref="InputException">The matrix is empty, not square or too large, or a weight is not finite.</exception>
    public static LinearOrdering FromMemory<T>(ReadOnlyMemory2D<T> weights, IReadOnlyList<string>? labels = null)
        where T : unmanaged, INumber<T> =>
        new(Weights.Borrow<T>(SideOf(weights.Height, weights.Width), row => weights.Span.GetRowSpan(row)), labels);

    /// <summary>Like <see cref="FromMemory"/>, for a matrix that is too large for one span or lies in pieces.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="rows">Gives a row's weights where they lie. It is called from several threads at once.</param>
    /// <param name="labels">The items' names.</param>
    /// <exception cref="InputException">The count is out of range, a row is too short, or a weight is not finite.</exception>
    public static LinearOrdering FromRows<T>(int count, Func<int, ReadOnlySpan<T>> rows, IReadOnlyList<string>? labels = null)
        where T : unmanaged, INumber<T>
    {
        ArgumentNullException.ThrowIfNull(rows);
        CheckCount(count);
        for (int row = 0; row < count; row++)
        {
            SideOf(count, Math.Min(count, rows(row).Length));
        }

        return new(Weights.Borrow<T>(count, row => rows(row)[..count]), labels);
    }

    /// <summary>The problem whose weights come from a function. No matrix of them is kept.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="weight">
    /// What putting the first item before the second gains; never asked for one item twice. It is called several times for each
    /// pair and from several threads at once, and must always give the same answer.
    /// </param>
    /// <param name="labels">The items' names.</param>
    /// <exception cref="InputException">The count is out of range, or the weights' sum could overflow.</exception>
    public static LinearOrdering FromFunction(int count, Func<int, int, long> weight, IReadOnlyList<string>? labels = null)
    {
        ArgumentNullException.ThrowIfNull(weight);
        CheckCount(count);
        return new(Weights.Of(new ComputedCells(count, Fill), WeightScale.Integers), labels);

        void Fill(int row, int first, Span<long> target)
        {
            for (int index = 0; index < target.Length; index++)
            {
                target[index] = row == first + index ? 0 : weight(row, first + index);
            }
        }
    }

    /// <summary>
    /// Copies the arcs of a graph into a sparse problem. An arc's weight is gained by putting its tail before its head, so the
    /// arcs that a best order turns backward are a lightest feedback arc set. Repeats add up, and loops are ignored.
    /// </summary>
    /// <typeparam name="T">A number. A floating-point weight is read as the shortest decimal that stands for it.</typeparam>
    /// <param name="count">The number of items, which the arcs number from 0.</param>
    /// <param name="arcs">At most a billion arcs, which are read once.</param>
    /// <param name="labels">The items' names.</param>
    /// <exception cref="InputException">
    /// The count or an end is out of range, a weight is not finite, or the weights' sum could overflow.
    /// </exception>
    public static LinearOrdering FromArcs<T>(
        int count, IEnumerable<(int From, int To, T Weight)> arcs, IReadOnlyList<string>? labels = null)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(arcs);
        CheckCount(count, MaxSparseItems);
        return new(ArcWeights.Copy(count, arcs), labels);
    }

    /// <summary>Copies arcs of weight 1 into a sparse problem. Repeats add up, and loops are ignored.</summary>
    /// <exception cref="InputException">The count or an end is out of range.</exception>
    public static LinearOrdering FromArcs(int count, IEnumerable<(int From, int To)> arcs, IReadOnlyList<string>? labels = null)
    {
        ArgumentNullException.ThrowIfNull(arcs);
        return FromArcs(count, arcs.Select(arc => (arc.From, arc.To, 1)), labels);
    }

    /// <summary>
    /// Copies ballots. A weight is the number of voters who rank one item strictly above another, so a best order is a Kemeny
    /// ranking. Long ballots of many items take memory in proportion to ballots × items, which may be up to two billion.
    /// </summary>
    /// <param name="count">The number of items, which the ballots number from 0.</param>
    /// <param name="rankings">The ballots, which are read once.</param>
    /// <param name="labels">The items' names.</param>
    /// <param name="unrankedLast">Whether the items that a ballot leaves out tie for its last place, or are not compared.</param>
    /// <exception cref="InputException">
    /// The count or an item is out of range, a ballot repeats an item, or the weights do not fit.
    /// </exception>
    public static LinearOrdering FromRankings(
        int count, IEnumerable<Ranking> rankings, IReadOnlyList<string>? labels = null, bool unrankedLast = false)
    {
        ArgumentNullException.ThrowIfNull(rankings);
        CheckCount(count, MaxSparseItems);
        return new(Ranking.WeightsOf(count, rankings, unrankedLast), labels);
    }

    /// <summary>Copies ballots without ties, each one voter's items from best to worst.</summary>
    /// <inheritdoc cref="FromRankings(int, IEnumerable{Ranking}, IReadOnlyList{string}, bool)"/>
    public static LinearOrdering FromRankings(
        int count, IEnumerable<IReadOnlyList<int>> rankings, IReadOnlyList<string>? labels = null, bool unrankedLast = false)
    {
        ArgumentNullException.ThrowIfNull(rankings);
        return FromRankings(count, rankings.Select(items => new Ranking(items)), labels, unrankedLast);
    }

    /// <summary>The sum above the diagonal when the items, numbered from 0, stand in this order.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public decimal Score(IReadOnlyList<int> order)
    {
        int[] places = Permutation.CheckedInverse(order, Count);
        return originals is null ? ValueOf(ScorePlaces(places)) : WeightScale.Trim(originals.Score(places));
    }

    /// <summary>The same items and weights, which are not copied, with this sense.</summary>
    public LinearOrdering WithSense(Sense sense) =>
        sense == Sense ? this
        : sense is Sense.Maximize or Sense.Minimize
            ? new(Weights, HasLabels ? Labels : null, sense) { Cancellation = Cancellation }
        : throw new ArgumentOutOfRangeException(nameof(sense));

    /// <summary>
    /// The same problem, for work that reads all its weights and must be able to end: once the token is cancelled, explanations
    /// and sums of blocks throw an <see cref="OperationCanceledException"/>. A solve takes its own token instead.
    /// </summary>
    public LinearOrdering WithCancellation(CancellationToken cancellationToken) =>
        new(Weights, HasLabels ? Labels : null, Sense) { Cancellation = cancellationToken };

    /// <summary>Copies a row-major matrix of weights × 10^decimals.</summary>
    internal static LinearOrdering FromScaled(int count, long[] weights, int decimals, IReadOnlyList<string>? labels)
    {
        CheckCount(count);
        return new(Weights.FromScaled(count, weights, decimals), labels);
    }

    /// <summary>Takes over a row-major matrix of decimals.</summary>
    internal static LinearOrdering FromDecimals(int count, decimal[] weights, IReadOnlyList<string>? labels)
    {
        CheckCount(count);
        return new(Weights.FromDecimals(count, weights), labels);
    }

    /// <summary>Refuses a size past the limit. Readers call it before they allocate.</summary>
    internal static void CheckCount(long count) => CheckCount(count, MaxItems);

    /// <summary>The search's integer weight: scaled, larger is better, and zero on the diagonal.</summary>
    internal long Weight(int before, int after) => before == after ? 0 : Sign * CellsUnlessCancelled()[before, after];

    /// <summary>What putting the first item before the second gains over the other way round.</summary>
    internal long Margin(int first, int second) => Sign * (CellsUnlessCancelled()[first, second] - Cells[second, first]);

    /// <summary>Fills a buffer of <see cref="Count"/> numbers with a row of the search's weights, and returns it.</summary>
    internal ReadOnlySpan<long> ReadRow(int item, Span<long> buffer)
    {
        CellsUnlessCancelled().Read(item, 0, buffer);
        buffer[item] = 0;
        for (int column = 0; Sign < 0 && column < buffer.Length; column++)
        {
            buffer[column] = -buffer[column];
        }

        return buffer;
    }

    /// <summary>
    /// The integer score of the order that puts each item at its place. Items that share a place score nothing.
    /// </summary>
    internal long ScorePlaces(ReadOnlySpan<int> places) =>
        Sign * (Arcs?.SumForward(places) ?? Drawing?.SumForward(places) ?? (Cells as BallotCells)?.Counts.SumForward(places)
            ?? RowSums.SumForward(Cells, places.ToArray(), ParallelLoop.MostThreads));

    /// <summary>
    /// A gain that is worth doubling the time of a search: this many thousandths of the score's lead over the mean order,
    /// which a constant in every weight leaves as it is. A large problem must gain more, since its time is dearer.
    /// </summary>
    internal long WorthwhileGain(long score, double thousandths) =>
        1 + (long)(Math.Abs((2 * score) - TotalWeight) * thousandths * Math.Clamp(Count / 500.0, 1, 10) / 2000);

    /// <summary>The <see cref="PairBound"/>, which is worked out on first use.</summary>
    internal decimal BoundByPairs() => (decimal)(boundByPairs ??= PairBound.Of(this));

    /// <summary>The user's value for a score; approximate if the problem is rounded.</summary>
    internal decimal ValueOf(long score) => Scale.ToDecimal(Sign * score);

    /// <summary>
    /// Widens a bound on the score by what rounding can have hidden: half a unit for each pair, or each arc, and one for writing
    /// binary units as decimals.
    /// </summary>
    internal decimal BoundOnOriginals(long scoreBound) =>
        ValueOf(scoreBound + (IsRounded ? ((Arcs?.ArcCount ?? ((long)Count * (Count - 1) / 2)) + 1) / 2 : 0)
            + (Scale.Shift is null ? 0 : 1));

    internal bool IsAtLeastAsGood(decimal value, decimal other) => Sense == Sense.Maximize ? value >= other : value <= other;

    private Cells CellsUnlessCancelled()
    {
        Cancellation.ThrowIfCancellationRequested();
        return Cells;
    }

    private static void CheckCount(long count, int most)
    {
        if (count < 1 || count > most)
        {
            throw new InputException($"the number of items is {count}, but it must be from 1 to {most}");
        }
    }

    private static int SideOf<T>(T[,] weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        return SideOf(weights.GetLength(0), weights.GetLength(1));
    }

    private static int SideOf(int height, int width)
    {
        if (height != width)
        {
            throw new InputException($"the matrix is {height} × {width}, but it must be square");
        }

        CheckCount(height);
        return height;
    }

    private static string[] Numbers(int count)
    {
        string[] numbers = new string[count];
        for (int item = 0; item < count; item++)
        {
            numbers[item] = (item + 1).ToString(CultureInfo.InvariantCulture);
        }

        return numbers;
    }
}
