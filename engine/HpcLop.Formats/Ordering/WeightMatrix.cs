using System.Runtime.CompilerServices;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>
/// Adds up weights exactly: as integers at a common scale while those fit, and as decimals from then on. Its cells are a
/// matrix's, or else one for each arc of a list.
/// </summary>
internal sealed class WeightMatrix
{
    private const int MostDecimals = 18;

    // A list becomes a matrix if that is small, or has at most so many cells for each arc.
    private const int MostItemsAlwaysDense = 256;
    private const int MostCellsPerArc = 20;
    private const string Advice = "use a machine with more memory, or fewer items";

    private readonly string name;
    private long[] scaled;
    private decimal[]? wide;
    private int decimals;
    private (int From, int To)[]? ends;
    private int arcs;

    public WeightMatrix(int count, string name)
    {
        if (count < 1 || count > LinearOrdering.MaxFlatItems)
        {
            throw new InputException(
                $"{name}: there are {count} items, but there must be from 1 to {LinearOrdering.MaxFlatItems}");
        }

        if (!MemoryBudget.Fits(8.0 * count * count))
        {
            MemoryBudget.Require(8.0 * count * count, $"{name}: a matrix of {count} items", Advice);
        }

        this.name = name;
        Count = count;
        scaled = new long[count * count];
    }

    private WeightMatrix(string name, int capacity) =>
        (this.name, scaled, ends) = (name, new long[capacity], new (int, int)[capacity]);

    /// <summary>The side of a matrix. That of a list is known only from its labels.</summary>
    public int Count { get; }

    /// <summary>The row-major cells for direct writing while every weight so far is whole; empty afterwards.</summary>
    public Span<long> Integers => decimals == 0 ? scaled : [];

    private static ReadOnlySpan<long> Powers =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
        100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>A list with room for about so many arcs.</summary>
    public static WeightMatrix OfArcs(string name, long expected = 0) =>
        new(name, MemoryBudget.Fits(32.0 * expected) ? (int)Math.Clamp(expected, 16, ArcWeights.MaxArcs) : 16);

    /// <summary>A matrix or a list, whichever suits so many items and arcs.</summary>
    public static WeightMatrix For(int count, long arcs, string name) =>
        IsDense(count, arcs) ? new(count, name) : OfArcs(name, arcs);

    public static bool IsDense(int count, long arcs) => count <= MostItemsAlwaysDense
        || (count <= LinearOrdering.MaxFlatItems && (long)count * count <= MostCellsPerArc * arcs);

    /// <summary>The cell to add an arc's weight to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int from, int to)
    {
        if (ends is null)
        {
            return (from * Count) + to;
        }

        if (arcs == ends.Length)
        {
            Grow();
        }

        ends[arcs] = (from, to);
        return arcs++;
    }

    /// <summary>Gives the ends of a list's arcs their final numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renumber(int[] items)
    {
        foreach (ref (int From, int To) arc in ends.AsSpan(0, arcs))
        {
            arc = (items[arc.From], items[arc.To]);
        }
    }

    /// <summary>Adds digits / 10^scale to a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int cell, long digits, int scale)
    {
        const long Limit = WeightScale.MaxTotal;
        if (wide is null && scale <= decimals)
        {
            // Below 2^40, six more digits cannot overflow.
            ref long target = ref scaled[cell];
            long sum = target + (digits * Powers[decimals - scale]);
            bool small = (ulong)(digits + (1L << 40)) < 1L << 41 && decimals - scale <= 6;
            if (small && (ulong)(sum + Limit) <= 2 * Limit)
            {
                target = sum;
                return;
            }
        }

        AddSlowly(cell, digits, scale);
    }

    public void Add(int cell, decimal weight)
    {
        weight = WeightScale.Trim(weight);
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(weight, bits);
        if (bits[2] == 0 && bits[1] >= 0)
        {
            long digits = ((long)bits[1] << 32) | (uint)bits[0];
            Add(cell, weight < 0 ? -digits : digits, weight.Scale);
        }
        else
        {
            AddWide(cell, weight);
        }
    }

    /// <summary>Hands the cells over to a problem.</summary>
    public LinearOrdering Build(IReadOnlyList<string>? labels)
    {
        if (ends is not null && IsDense(labels!.Count, arcs))
        {
            return Fold(labels.Count).Build(labels);
        }

        try
        {
            return ends is not null ? new(ListWeights(labels!.Count), labels)
                : wide is null ? LinearOrdering.FromScaled(Count, scaled, decimals, labels)
                : LinearOrdering.FromDecimals(Count, wide, labels);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private Weights ListWeights(int count) => wide is null
        ? ArcWeights.FromScaled(count, ends.AsSpan(0, arcs), scaled.AsSpan(0, arcs), decimals)
        : ArcWeights.FromDecimals(count, ends.AsSpan(0, arcs), wide.AsSpan(0, arcs));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WeightMatrix Fold(int count)
    {
        WeightMatrix matrix = new(count, name);
        for (int arc = 0; arc < arcs; arc++)
        {
            int cell = matrix.Cell(ends![arc].From, ends[arc].To);
            if (wide is null)
            {
                matrix.Add(cell, scaled[arc], decimals);
            }
            else
            {
                matrix.Add(cell, wide[arc]);
            }
        }

        return matrix;
    }

    private void Grow()
    {
        if (arcs == ArcWeights.MaxArcs)
        {
            throw new InputException($"{name}: there are more than {ArcWeights.MaxArcs} arcs, which is the limit");
        }

        int capacity = Math.Min(arcs + (arcs / 2), ArcWeights.MaxArcs);
        MemoryBudget.Require(24.0 * capacity, $"{name}: a list of more than {arcs} arcs", Advice);
        Array.Resize(ref ends, capacity);
        if (wide is null)
        {
            Array.Resize(ref scaled, capacity);
        }
        else
        {
            Array.Resize(ref wide, capacity);
        }
    }

    private void AddSlowly(int cell, long digits, int scale)
    {
        for (; scale > decimals && digits % 10 == 0; scale--)
        {
            digits /= 10;
        }

        if (wide is null && (scale <= decimals || TryRescale(scale)))
        {
            Int128 sum = ((Int128)digits * Powers[decimals - scale]) + scaled[cell];
            if (Int128.Abs(sum) <= WeightScale.MaxTotal)
            {
                scaled[cell] = (long)sum;
                return;
            }
        }

        AddWide(cell, digits * new decimal(1, 0, 0, false, (byte)scale));
    }

    private bool TryRescale(int scale)
    {
        if (scale > MostDecimals)
        {
            return false;
        }

        long factor = Powers[scale - decimals];
        long limit = WeightScale.MaxTotal / factor;
        Span<long> used = scaled.AsSpan(0, scaled.AsSpan().LastIndexOfAnyExcept(0) + 1);
        if (used.ContainsAnyExceptInRange(-limit, limit))
        {
            return false;
        }

        foreach (ref long weight in used)
        {
            weight *= factor;
        }

        decimals = scale;
        return true;
    }

    private void AddWide(int cell, decimal weight)
    {
        if (ends is null ? cell % (Count + 1) == 0 : ends[cell].From == ends[cell].To)
        {
            return;
        }

        if (wide is null)
        {
            MemoryBudget.Require(24.0 * scaled.Length, $"{name}: holding weights with this many digits", Advice);
            decimal unit = new(1, 0, 0, false, (byte)decimals);
            wide = Array.ConvertAll(scaled, digits => digits * unit);
            scaled = [];
        }

        if (Math.Abs(weight) > WeightScale.MaxTotal || Math.Abs(wide[cell] += weight) > WeightScale.MaxTotal)
        {
            throw new InputException($"{name}: {WeightScale.TooLarge().Message}");
        }
    }
}
