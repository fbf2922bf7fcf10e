namespace HpcLop.Programs;

/// <summary>The products of a quadratic objective in the score's integers, listed under each of their variables.</summary>
internal sealed class Couplings
{
    private readonly SparseLines lines;
    private readonly long[] squares;

    /// <param name="program">The program.</param>
    /// <param name="toScore">Turns a product's cost into its profit.</param>
    public Couplings(BinaryProgram program, Func<decimal, long> toScore)
    {
        int[] starts = new int[program.Count + 1];
        squares = new long[program.Count];
        foreach ((int first, int second, _) in program.Products)
        {
            starts[first + 1] += first == second ? 0 : 1;
            starts[second + 1] += first == second ? 0 : 1;
        }

        for (int variable = 0; variable < program.Count; variable++)
        {
            starts[variable + 1] += starts[variable];
        }

        int[] next = [.. starts];
        Entry[] entries = new Entry[starts[^1]];
        foreach (Product product in program.Products)
        {
            (int first, int second, long profit) = (product.First, product.Second, toScore(product.Cost));
            (long least, long most) = product.Range(program.Variables);
            Least += Math.Min(profit * least, profit * most);
            Most += Math.Max(profit * least, profit * most);
            if (first == second)
            {
                squares[first] = profit;
            }
            else
            {
                (entries[next[first]++], entries[next[second]++]) = (new(second, profit), new(first, profit));
            }
        }

        (lines, IsEmpty) = (new(starts, entries), program.Products.IsEmpty);
    }

    public bool IsEmpty { get; }

    public int EntryCount => lines.EntryCount;

    /// <summary>The least that the products could add to a score.</summary>
    public long Least { get; }

    /// <summary>The most that the products could add to a score.</summary>
    public long Most { get; }

    /// <summary>The other variables that this one multiplies, with the products' profits.</summary>
    public ReadOnlySpan<Entry> this[int variable] => lines[variable];

    /// <summary>The profit of the variable's square.</summary>
    public long Square(int variable) => squares[variable];

    /// <summary>What one unit of the variable earns from its products with the others.</summary>
    public long Slope(int variable, ReadOnlySpan<int> x)
    {
        long sum = 0;
        foreach ((int other, long profit) in lines[variable])
        {
            sum += profit * x[other];
        }

        return sum;
    }

    public long Profit(ReadOnlySpan<int> x)
    {
        long twice = 0;
        for (int variable = 0; variable < x.Length && !IsEmpty; variable++)
        {
            twice += x[variable] == 0 ? 0 : x[variable] * (Slope(variable, x) + (2 * squares[variable] * x[variable]));
        }

        return twice / 2;
    }

    /// <summary>The most that a variable's products could add, each on its own, within these bounds.</summary>
    public long MostWith(int variable, int[] lower, int[] upper)
    {
        (int from, int to) = (lower[variable], upper[variable]);
        long sum = MostOf(squares[variable], Product.SquareRange(from, to));
        foreach ((int other, long profit) in lines[variable])
        {
            sum += MostOf(profit, Product.Range(from, to, lower[other], upper[other]));
        }

        return sum;
    }

    /// <summary>The most that all the products could add, each on its own, within these bounds.</summary>
    public long MostWithin(int[] lower, int[] upper)
    {
        long twice = 0;
        for (int variable = 0; variable < lower.Length && !IsEmpty; variable++)
        {
            twice += MostWith(variable, lower, upper)
                + MostOf(squares[variable], Product.SquareRange(lower[variable], upper[variable]));
        }

        return twice / 2;
    }

    /// <summary>The usual size of what the products add to a step of the variable, if their signs are at random.</summary>
    public double Influence(int variable)
    {
        double sum = (double)squares[variable] * squares[variable];
        foreach (Entry entry in lines[variable])
        {
            sum += (double)entry.Coefficient * entry.Coefficient;
        }

        return Math.Sqrt(sum);
    }

    private static long MostOf(long profit, (long Least, long Most) range) => profit * (profit > 0 ? range.Most : range.Least);
}
