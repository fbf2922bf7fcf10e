namespace HpcLop.Programs;

/// <summary>A term of a quadratic objective: a cost times two variables, which may be the same one.</summary>
internal readonly record struct Product(int First, int Second, decimal Cost)
{
    /// <summary>One product for each pair, sorted and with the lower variable first. Zeros are dropped.</summary>
    public static Product[] Merge(IEnumerable<Product> products)
    {
        Product[] all = [.. products.Select(each => each.First <= each.Second ? each : new(each.Second, each.First, each.Cost))];
        Array.Sort(Array.ConvertAll(all, each => ((long)each.First << 32) + each.Second), all);
        int count = 0;
        foreach (Product next in all)
        {
            bool repeats = count > 0 && (all[count - 1].First, all[count - 1].Second) == (next.First, next.Second);
            all[repeats ? count - 1 : count] = repeats ? next with { Cost = all[count - 1].Cost + next.Cost } : next;
            count += repeats ? 0 : 1;
        }

        return [.. all.Take(count).Where(each => each.Cost != 0)];
    }

    /// <summary>The least and the greatest product of two numbers, each within its bounds.</summary>
    public static (long Least, long Most) Range(long lower, long upper, long otherLower, long otherUpper)
    {
        (long a, long b, long c, long d) = (lower * otherLower, lower * otherUpper, upper * otherLower, upper * otherUpper);
        return (Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }

    /// <summary>The least and the greatest square of a number within its bounds.</summary>
    public static (long Least, long Most) SquareRange(long lower, long upper)
    {
        long nearest = Math.Clamp(0, lower, upper);
        return (nearest * nearest, Math.Max(lower * lower, upper * upper));
    }

    /// <summary>The range of the two variables' product, without the cost.</summary>
    public (long Least, long Most) Range(ReadOnlySpan<ProgramVariable> variables) => First == Second
        ? SquareRange(variables[First].Lower, variables[First].Upper)
        : Range(variables[First].Lower, variables[First].Upper, variables[Second].Lower, variables[Second].Upper);

    /// <summary>The largest size of the product, and at least that of either variable and 1.</summary>
    public long Magnitude(ReadOnlySpan<ProgramVariable> variables) =>
        Math.Max(1, variables[First].Magnitude) * Math.Max(1, variables[Second].Magnitude);

    public long At(ReadOnlySpan<int> x) => (long)x[First] * x[Second];
}
