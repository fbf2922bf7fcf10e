namespace HpcLop.Programs;

/// <summary>
/// A program as a QUBO: the variables' bits in order, then the rows' slack bits. With s = activity − lower, a row's penalty is
/// s² if it allows one value, s(s − 1)/2 if it allows two, and (s − slack)² otherwise. The second form is the known
/// penalty of "at most one", x ≤ y, x + y ≥ 1 and the pair of transitivity rows alike.
/// </summary>
internal sealed class Recast
{
    private const int BytesPerPair = 40;

    private readonly BinaryProgram program;
    private readonly BinaryExpansion[] variables;
    private readonly RecastRow[] rows;
    private readonly BinaryExpansion[] slacks;

    /// <exception cref="InputException">A row has too many digits, or there are too many bits.</exception>
    public Recast(ProgramSpace space)
    {
        program = space.Program;
        variables = Array.ConvertAll(program.Variables.ToArray(), variable => Allot(variable.Range));
        int ownBits = BitCount;
        rows = RecastRow.Merge(space.Rows);
        slacks = Array.ConvertAll(rows, row => Allot(row.SlackRange));
        SlackBitCount = BitCount - ownBits;

        // A QUBO needs a variable even when all of the program's are fixed.
        BitCount = Math.Max(1, BitCount);

        (decimal spread, decimal smallest) = (0, 1);
        foreach (ProgramVariable variable in program.Variables)
        {
            spread += Math.Abs(variable.Cost) * variable.Range;
            smallest = variable.Cost == 0 ? smallest : Math.Min(smallest, Math.Abs(variable.Cost));
            LargestCost = Math.Max(LargestCost, Math.Abs(variable.Cost));
        }

        foreach (Product product in program.DividedProducts)
        {
            (long least, long most) = product.Range(program.Variables);
            spread += Math.Abs(product.Cost) * (most - least);
            LargestCost = Math.Max(LargestCost, Math.Abs(product.Cost));
        }

        SufficientPenalty = spread + smallest;
    }

    public int BitCount { get; private set; }

    public int SlackBitCount { get; }

    public decimal LargestCost { get; }

    /// <summary>More than the objective's whole spread, so that every feasible point beats every other.</summary>
    public decimal SufficientPenalty { get; }

    /// <summary>The QUBO for a penalty, or null if told to stop first. It asks before each bit's row of Q.</summary>
    /// <exception cref="InputException">The QUBO does not fit in memory, or its coefficients are too large.</exception>
    public Qubo? Build(decimal penalty, Func<bool> shouldStop)
    {
        RequireMemory();
        penalty = program.Sense == Sense.Maximize ? -penalty : penalty;
        QuboBuilder qubo = new(BitCount, program.Sense);
        SquaredRows squares = new(BitCount);
        try
        {
            AddObjective(qubo);
            AddProducts(qubo);
            for (int row = 0; row < rows.Length; row++)
            {
                if (shouldStop())
                {
                    return null;
                }

                AddPenalty(qubo, row, penalty, squares);
            }

            return squares.AddPairs(qubo, penalty, shouldStop) ? qubo.Finish(shouldStop) : null;
        }
        catch (OverflowException exception)
        {
            throw new InputException("the squared rows are too large for a QUBO; scale the rows or the penalty down", exception);
        }
    }

    /// <summary>The QUBO of the objective alone, over the same bits. It is quick to make.</summary>
    public Qubo BuildObjective()
    {
        QuboBuilder qubo = new(BitCount, program.Sense);
        AddObjective(qubo);
        AddProducts(qubo);
        return qubo.Finish();
    }

    /// <summary>The bits of a point, with each slack at its best value.</summary>
    public int[] Encode(ReadOnlySpan<int> x)
    {
        int[] bits = new int[BitCount];
        for (int variable = 0; variable < variables.Length; variable++)
        {
            variables[variable].Write((long)x[variable] - program.Variables[variable].Lower, bits);
        }

        for (int row = 0; row < rows.Length; row++)
        {
            slacks[row].Write(Math.Clamp(rows[row].Activity(x) - rows[row].Lower, 0, slacks[row].Range), bits);
        }

        return bits;
    }

    public int[] Decode(ReadOnlySpan<int> bits)
    {
        int[] x = new int[variables.Length];
        for (int variable = 0; variable < x.Length; variable++)
        {
            x[variable] = (int)(program.Variables[variable].Lower + variables[variable].Read(bits));
        }

        return x;
    }

    private static void Append(List<(int Bit, decimal Worth)> terms, BinaryExpansion number, decimal factor)
    {
        for (int bit = 0; bit < number.Length; bit++)
        {
            terms.Add((number.FirstBit + bit, factor * number.Worth(bit)));
        }
    }

    private BinaryExpansion Allot(long range)
    {
        BinaryExpansion expansion = new(BitCount, range);
        BitCount += expansion.Length;
        Qubo.CheckCount(Math.Max(1, BitCount));
        return expansion;
    }

    private void RequireMemory()
    {
        double pairs = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            double bits = slacks[row].Length;
            foreach (int variable in rows[row].Variables)
            {
                bits += variables[variable].Length;
            }

            pairs += bits * (bits - 1) / 2;
        }

        foreach (Product product in program.Products)
        {
            pairs += variables[product.First].Length * variables[product.Second].Length;
        }

        pairs = Math.Min(pairs, BitCount * (BitCount - 1.0) / 2);
        MemoryBudget.Require(pairs * BytesPerPair, "the program's QUBO", "solve it with the implicit storage");
    }

    private void AddObjective(QuboBuilder qubo)
    {
        qubo.AddConstant(program.Constant);
        List<(int Bit, decimal Worth)> terms = [];
        for (int variable = 0; variable < variables.Length; variable++)
        {
            qubo.AddConstant(program.Variables[variable].Cost * program.Variables[variable].Lower);
            Append(terms, variables[variable], program.Variables[variable].Cost);
        }

        terms.ForEach(term => qubo.Add(term.Bit, term.Worth));
    }

    /// <summary>Each variable is its lower bound plus its bits, and the two sums are multiplied out.</summary>
    private void AddProducts(QuboBuilder qubo)
    {
        (List<(int Bit, decimal Worth)> ones, List<(int Bit, decimal Worth)> others) = ([], []);
        foreach ((int first, int second, decimal cost) in program.DividedProducts)
        {
            (int lower, int otherLower) = (program.Variables[first].Lower, program.Variables[second].Lower);
            ones.Clear();
            others.Clear();
            Append(ones, variables[first], cost);
            Append(others, variables[second], 1);
            qubo.AddConstant(cost * lower * otherLower);
            others.ForEach(other => qubo.Add(other.Bit, cost * lower * other.Worth));
            foreach ((int bit, decimal worth) in ones)
            {
                qubo.Add(bit, worth * otherLower);
                others.ForEach(other => qubo.Add(bit, other.Bit, worth * other.Worth));
            }
        }
    }

    private void AddPenalty(QuboBuilder qubo, int index, decimal penalty, SquaredRows squares)
    {
        RecastRow row = rows[index];
        if (row.Lower > row.Upper)
        {
            qubo.AddConstant(penalty);
            return;
        }

        List<(int Bit, decimal Worth)> terms = [];
        decimal offset = -row.Lower;
        for (int term = 0; term < row.Variables.Length; term++)
        {
            offset += row.Coefficients[term] * program.Variables[row.Variables[term]].Lower;
            Append(terms, variables[row.Variables[term]], row.Coefficients[term]);
        }

        Append(terms, slacks[index], -1);

        // s(s − root)/divisor, where s = offset + Σ worth·bit and bit² = bit.
        (int root, int divisor) = row.Upper - row.Lower == 1 ? (1, 2) : (0, 1);
        qubo.AddConstant(penalty * (offset * (offset - root) / divisor));
        foreach ((int bit, decimal worth) in terms)
        {
            qubo.Add(bit, penalty * (worth * (worth + (2 * offset) - root) / divisor));
        }

        squares.Add(terms, 2 / divisor);
    }
}
