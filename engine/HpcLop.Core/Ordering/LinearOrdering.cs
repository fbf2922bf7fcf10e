using System.Globalization;
using CommunityToolkit.HighPerformance;

namespace HpcLop;

/// <summary>
/// A Linear Ordering Problem: order the items so that the weights of "row before column" add up to the most or, if its
/// <see cref="Sense"/> says so, the least.
/// </summary>
public sealed class LinearOrdering
{
    private readonly long[] weights;

    // Kept only when the integer weights are rounded.
    private readonly decimal[]? originals;

    private LinearOrdering(int count, long[] weights, WeightScale scale, decimal[]? originals, IReadOnlyList<string>? labels)
    {
        if (labels is not null && labels.Count != count)
        {
            throw new InputException($"there are {labels.Count} labels for {count} items");
        }

        Count = count;
        this.weights = weights;
        this.originals = originals;
        Scale = scale;
        HasLabels = labels is not null;
        Labels = labels is null ? Numbers(count) : [.. labels];
    }

    private LinearOrdering(LinearOrdering other, Sense sense)
    {
        (Count, weights, originals, Scale) = (other.Count, other.weights, other.originals, other.Scale);
        (HasLabels, Labels, Sense) = (other.HasLabels, other.Labels, sense);
    }

    /// <summary>The largest number of items.</summary>
    public static int MaxItems => 30_000;

    /// <summary>The number of items.</summary>
    public int Count { get; }

    /// <summary>The items' names; their numbers from 1 where none were given.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>
    /// True when the decimals do not fit in 64-bit integers: the search rounds them, and scores use the originals.
    /// </summary>
    public bool IsRounded => !Scale.IsExact;

    /// <summary>Whether the items were given names.</summary>
    public bool HasLabels { get; }

    /// <summary>Whether the sum above the diagonal is to be made large, as by default, or small.</summary>
    public Sense Sense { get; }

    internal WeightScale Scale { get; }

    /// <summary>What turns the user's weights and values into the search's, which are always maximised, and back.</summary>
    internal int Sign => Sense == Sense.Maximize ? 1 : -1;

    /// <summary>The weight gained by putting one item before another. The diagonal is zero.</summary>
    public decimal this[int before, int after]
    {
        get
        {
            // An item out of range makes the array throw.
            int cell = (uint)before < (uint)Count && (uint)after < (uint)Count ? (before * Count) + after : -1;
            return originals is null ? Scale.ToDecimal(weights[cell]) : originals[cell];
        }
    }

    /// <summary>Copies a square matrix. The diagonal is ignored.</summary>
    /// <exception cref="InputException">The matrix is empty, not square, too large, or its sum could overflow.</exception>
    public static LinearOrdering FromMatrix(long[,] weights, IReadOnlyList<string>? labels = null) =>
        FromScaled(SideOf(weights), weights.AsSpan().ToArray(), 0, labels);

    /// <inheritdoc cref="FromMatrix(long[,], IReadOnlyList{string})"/>
    public static LinearOrdering FromMatrix(int[,] weights, IReadOnlyList<string>? labels = null) =>
        FromScaled(SideOf(weights), Convert(weights, weight => (long)weight), 0, labels);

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

    /// <summary>The sum above the diagonal when the items, numbered from 0, stand in this order.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public decimal Score(IReadOnlyList<int> order)
    {
        int[] places = Ordering.Permutation.CheckedInverse(order, Count);
        if (originals is null)
        {
            return ValueOf(ScorePlaces(places));
        }

        decimal sum = 0;
        for (int cell = 0; cell < originals.Length; cell++)
        {
            sum += places[cell / Count] < places[cell % Count] ? originals[cell] : 0;
        }

        return WeightScale.Trim(sum);
    }

    /// <summary>The same items and weights, which are not copied, with this sense.</summary>
    public LinearOrdering WithSense(Sense sense) =>
        sense == Sense ? this
        : sense is Sense.Maximize or Sense.Minimize ? new(this, sense)
        : throw new ArgumentOutOfRangeException(nameof(sense));

    /// <summary>Takes over a row-major matrix of weights × 10^decimals.</summary>
    internal static LinearOrdering FromScaled(int count, long[] weights, int decimals, IReadOnlyList<string>? labels)
    {
        CheckCount(count);
        ClearDiagonal(weights, count);
        ulong total = 0;
        foreach (long weight in weights)
        {
            total += weight < 0 ? 0 - (ulong)weight : (ulong)weight;
            if (total > WeightScale.MaxTotal)
            {
                WeightScale scale = new(decimals, true);
                return decimals == 0
                    ? throw WeightScale.TooLarge()
                    : FromDecimals(count, Array.ConvertAll(weights, scale.ToDecimal), labels);
            }
        }

        return new(count, weights, new WeightScale(decimals, true), null, labels);
    }

    /// <summary>Takes over a row-major matrix of decimals.</summary>
    internal static LinearOrdering FromDecimals(int count, decimal[] weights, IReadOnlyList<string>? labels)
    {
        CheckCount(count);
        ClearDiagonal(weights, count);
        WeightScale scale = WeightScale.Choose(weights);
        return new(count, Array.ConvertAll(weights, scale.ToInteger), scale, scale.IsExact ? null : weights, labels);
    }

    /// <summary>Refuses a size past the limit. Readers call it before they allocate.</summary>
    internal static void CheckCount(long count)
    {
        if (count < 1 || count > MaxItems)
        {
            throw new InputException($"the number of items is {count}, but it must be from 1 to {MaxItems}");
        }
    }

    /// <summary>The search's integer weight: scaled, larger is better, and zero on the diagonal.</summary>
    internal long Weight(int before, int after) => Sign * weights[(before * Count) + after];

    /// <summary>What putting the first item before the second gains over the other way round.</summary>
    internal long Margin(int first, int second) => Weight(first, second) - Weight(second, first);

    /// <summary>Fills a buffer of <see cref="Count"/> numbers with a row of the search's weights, and returns it.</summary>
    internal ReadOnlySpan<long> ReadRow(int item, Span<long> buffer)
    {
        for (int column = 0; column < Count; column++)
        {
            buffer[column] = Weight(item, column);
        }

        return buffer;
    }

    /// <summary>The integer score of the order that puts each item at its place.</summary>
    internal long ScorePlaces(ReadOnlySpan<int> places)
    {
        long sum = 0;
        for (int item = 0; item < Count; item++)
        {
            ReadOnlySpan<long> row = new(weights, item * Count, Count);
            int place = places[item];
            for (int other = 0; other < row.Length; other++)
            {
                sum += row[other] & ((place - places[other]) >> 31);
            }
        }

        return Sign * sum;
    }

    /// <summary>The weakest bound, for a run that was stopped before it had a better one.</summary>
    internal long SumOfPositiveWeights()
    {
        long sum = 0;
        foreach (long weight in weights)
        {
            sum += Math.Max(0, Sign * weight);
        }

        return sum;
    }

    /// <summary>Twice what a score has over the mean of all orders. A constant added to every weight leaves it as it is.</summary>
    internal long Advantage(long score) => (2 * score) - (Sign * weights.Sum());

    /// <summary>The user's value for a score; approximate if the problem is rounded.</summary>
    internal decimal ValueOf(long score) => Scale.ToDecimal(Sign * score);

    /// <summary>Widens a bound on the score by what rounding can have hidden: half a unit for each pair.</summary>
    internal decimal BoundOnOriginals(long scoreBound) =>
        ValueOf(scoreBound + (IsRounded ? (((long)Count * (Count - 1)) + 3) / 4 : 0));

    internal bool IsAtLeastAsGood(decimal value, decimal other) => Sense == Sense.Maximize ? value >= other : value <= other;

    private static int SideOf<T>(T[,] weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        if (weights.GetLength(0) != weights.GetLength(1))
        {
            throw new InputException($"the matrix is {weights.GetLength(0)} × {weights.GetLength(1)}, but it must be square");
        }

        CheckCount(weights.GetLength(0));
        return weights.GetLength(0);
    }

    private static long[] Convert<T>(T[,] weights, Func<T, long> convert)
    {
        ReadOnlySpan<T> source = weights.AsSpan();
        long[] cells = new long[source.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = convert(source[cell]);
        }

        return cells;
    }

    private static void ClearDiagonal<T>(T[] cells, int count)
        where T : struct
    {
        for (int item = 0; item < count; item++)
        {
            cells[item * (count + 1)] = default;
        }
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
