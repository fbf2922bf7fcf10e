namespace HpcLop.Quadratic;

/// <summary>What is left of a QUBO when some of its variables are held: a smaller one with the same values.</summary>
internal sealed class FreePart
{
    private const int Free = -1;

    private readonly int[] held;
    private readonly int[] free;

    /// <exception cref="InputException">There is no such variable, or it cannot take the value.</exception>
    public FreePart(Qubo whole, IReadOnlyDictionary<int, int> values)
    {
        held = whole.FreePart is FreePart earlier ? [.. earlier.held] : [.. Enumerable.Repeat(Free, whole.Count)];
        foreach ((int variable, int value) in values)
        {
            if ((uint)variable >= (uint)held.Length)
            {
                throw new InputException($"there is no variable {variable}: they run from 0 to {held.Length - 1}");
            }

            held[variable] =
                value is not (0 or 1) ? throw new InputException($"variable {variable} is fixed at {value}, but must be 0 or 1")
                : held[variable] == 1 - value ? throw new InputException($"a constant {1 - value} cannot be fixed at {value}")
                : value;
        }

        free = [.. Enumerable.Range(0, held.Length).Where(variable => held[variable] == Free)];
        Problem = whole.Pairs is PackedPairs pairs && !IsEmpty ? Share(whole, pairs) : List(whole);
    }

    /// <summary>Over the free variables. If there is none, it has one variable that does not matter.</summary>
    public Qubo Problem { get; }

    public bool IsEmpty => free.Length == 0;

    public Dictionary<int, int> HeldValues => held.Index().Where(each => each.Item != Free).ToDictionary();

    /// <exception cref="InputException">There is not exactly one 0 or 1 for each variable.</exception>
    public int[] Restrict(IReadOnlyList<int> x)
    {
        int[] bits = Bits.CheckedPack(x, held.Length);
        return IsEmpty ? [0] : Array.ConvertAll(free, variable => Bits.Get(bits, variable));
    }

    public int[] Expand(IReadOnlyList<int> part)
    {
        int[] x = [.. held];
        for (int index = 0; index < free.Length; index++)
        {
            x[free[index]] = part[index];
        }

        return x;
    }

    /// <summary>The free variables' rows and columns of the whole problem's triangle, which is not copied.</summary>
    private Qubo Share(Qubo whole, PackedPairs pairs)
    {
        long[] SumsWith(int state)
        {
            long[] sums = pairs.Multiply(Array.ConvertAll(held, value => (byte)(value == state ? 1 : 0)));
            return Array.ConvertAll(free, variable => sums[variable] * pairs.Factor);
        }

        long[] linear = SumsWith(1);
        for (int index = 0; index < free.Length; index++)
        {
            linear[index] += whole.Linear[free[index]];
        }

        PackedPairs part = new(pairs.View.Restrict(free), pairs.Factor);
        PairTotals totals = part.Packed is null
            ? PairTotals.Measure(free.Length, part, ThreadLimit.Current)
            : whole.Totals.Covering(free, SumsWith(Free));
        int[] heldBits = Bits.CheckedPack(Expand(new int[free.Length]), held.Length);
        DenseOriginals? originals = (whole.Originals as DenseOriginals)?.Restrict(free, heldBits, () => List(whole));
        return new(whole.Sense, whole.ScoreBits(heldBits), whole.Scale, linear, part, totals, originals);
    }

    private Qubo List(Qubo whole)
    {
        int[] places = Expand([.. Enumerable.Range(0, free.Length)]);
        QuboBuilder builder = new QuboBuilder(Math.Max(1, free.Length), whole.Sense).AddConstant(whole.Constant);
        foreach ((int i, int j, decimal value) in whole.OriginalTerms())
        {
            _ = (held[i], held[j]) switch
            {
                (Free, Free) => builder.Add(places[i], places[j], value),
                (Free, 1) => builder.Add(places[i], value),
                (1, Free) => builder.Add(places[j], value),
                (1, 1) => builder.AddConstant(value),
                _ => builder,
            };
        }

        return builder.Finish();
    }
}
