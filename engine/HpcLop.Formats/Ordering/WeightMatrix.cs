using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Adds up weights exactly: as integers at a common scale while those fit, and as decimals from then on.</summary>
internal sealed class WeightMatrix
{
    private const int MostDecimals = 18;
    private const string Advice = "use a machine with more memory, or fewer items";

    private readonly string name;
    private long[] scaled;
    private decimal[]? wide;
    private int decimals;

    public WeightMatrix(int count, string name)
    {
        if (count < 1 || count > LinearOrdering.MaxFlatItems)
        {
            throw new InputException($"{name}: there are {count} items, but there must be from 1 to {LinearOrdering.MaxFlatItems}");
        }

        if (!MemoryBudget.Fits(8.0 * count * count))
        {
            MemoryBudget.Require(8.0 * count * count, $"{name}: a matrix of {count} items", Advice);
        }

        this.name = name;
        Count = count;
        scaled = new long[count * count];
    }

    public int Count { get; }

    /// <summary>The row-major cells for direct writing while every weight so far is whole; empty afterwards.</summary>
    public Span<long> Integers => decimals == 0 ? scaled : [];

    private static ReadOnlySpan<long> Powers =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
        100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>Adds digits / 10^scale to a row-major cell.</summary>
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
        try
        {
            return wide is null
                ? LinearOrdering.FromScaled(Count, scaled, decimals, labels)
                : LinearOrdering.FromDecimals(Count, wide, labels);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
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
        if (cell % (Count + 1) == 0)
        {
            return;
        }

        if (wide is null)
        {
            MemoryBudget.Require(24.0 * scaled.Length, $"{name}: a matrix of {Count} items with this many digits", Advice);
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
