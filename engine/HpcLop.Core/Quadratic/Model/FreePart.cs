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
        Problem = Reduce(whole);
    }

    /// <summary>Over the free variables. If there is none, it has one variable that does not matter.</summary>
    public Qubo Problem { get; }

    public bool IsEmpty => free.Length == 0;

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

    private Qubo Reduce(Qubo whole)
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
