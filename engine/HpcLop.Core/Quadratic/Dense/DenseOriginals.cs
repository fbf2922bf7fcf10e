namespace HpcLop.Quadratic;

/// <summary>A rounded dense problem's own terms, with the way in which its variables stand for those of the terms.</summary>
/// <param name="Source">The user's matrix or function.</param>
/// <param name="TermCount">See <see cref="IOriginalTerms.TermCount"/>.</param>
internal sealed record DenseOriginals(DenseTerms Source, long TermCount) : IOriginalTerms
{
    /// <summary>What a bit of 0 stands for: 0, or −1 for spins.</summary>
    public int Low { get; private init; }

    /// <summary>The source's number for each variable.</summary>
    public int[] Variables { get; private init; } = [.. Enumerable.Range(0, Source.Count)];

    /// <summary>The source's value where every bit is 0, which the problem counts in its constant.</summary>
    public decimal Origin { get; private init; }

    /// <summary>The source's variables where every bit is 0. Those that are held are always so.</summary>
    private int[] OriginValues { get; init; } = new int[Source.Count];

    /// <summary>Makes the problem again as a list, unless its terms are simply the source's.</summary>
    private Func<Qubo>? Listed { get; init; }

    /// <summary>A spin changes by 2, and with it what rounding can hide.</summary>
    public DenseOriginals AsSpins(Func<Qubo> listed)
    {
        int[] down = [.. Enumerable.Repeat(-1, Source.Count)];
        decimal origin = Source.ValueAt(down);
        return this with { Low = -1, TermCount = 2 * TermCount, OriginValues = down, Origin = origin, Listed = listed };
    }

    /// <summary>Keeps some of the variables, and holds the others at these bits.</summary>
    public DenseOriginals Restrict(int[] free, int[] heldBits, Func<Qubo> listed)
    {
        int[] values = ValuesOf(heldBits);
        int[] variables = Array.ConvertAll(free, variable => Variables[variable]);
        return this with { Variables = variables, OriginValues = values, Origin = Source.ValueAt(values), Listed = listed };
    }

    public int[] ValuesOf(ReadOnlySpan<int> bits)
    {
        int[] values = [.. OriginValues];
        foreach (int variable in Bits.Ones(bits))
        {
            values[Variables[variable]] = 1;
        }

        return values;
    }

    public decimal Sum(ReadOnlySpan<int> bits) => bits.ContainsAnyExcept(0) ? Source.ValueAt(ValuesOf(bits)) - Origin : 0;

    public IEnumerable<(int Row, int Column, decimal Value)> Terms() =>
        Listed?.Invoke().OriginalTerms() ?? Source.Terms(isSorted: true);
}
