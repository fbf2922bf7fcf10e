namespace HpcLop.Programs;

/// <summary>
/// The paper's LO_IP. For i &lt; j, x_i_j is 1 when item i comes before item j. Each i &lt; j &lt; k has the two rows
/// u_i_j_k: x_i_j + x_j_k − x_i_k ≤ 1 and l_i_j_k: the same sum ≥ 0. Names count items from 1.
/// It always maximises, so the weights of a problem that minimises are negated.
/// </summary>
internal sealed class OrderingProgram(LinearOrdering problem) : IProgramLines
{
    private const int BytesPerRow = 400;

    private readonly int count = problem.Count;
    private string[]? names;

    public Sense Sense => Sense.Maximize;

    public decimal Constant => Pairs().Sum(pair => problem.Sign * problem[pair.Second, pair.First]);

    /// <summary>The number of variables that <see cref="Variables"/> gives.</summary>
    public long VariableCount => Pairs().LongCount();

    /// <summary>The number of rows that <see cref="Rows"/> gives: two for each pair and each later item.</summary>
    public long RowCount => Pairs().Sum(pair => 2L * (count - 1 - pair.Second));

    public IEnumerable<ProgramVariable> Variables() => Pairs().Select(pair => VariableOf(pair.First, pair.Second));

    public IEnumerable<ProgramRow> Rows()
    {
        foreach ((int i, int j) in Pairs())
        {
            for (int k = j + 1; k < count; k++)
            {
                Term[] terms = [new(IndexOf(i, j), 1), new(IndexOf(i, k), -1), new(IndexOf(j, k), 1)];
                yield return new(RowName('u', i, j, k), terms, null, 1);
                yield return new(RowName('l', i, j, k), terms, 0, null);
            }
        }
    }

    public IEnumerable<(ProgramVariable Variable, IEnumerable<(string Row, decimal Coefficient)> Entries)> Columns() =>
        Pairs().Select(pair => (VariableOf(pair.First, pair.Second), Column(pair.First, pair.Second)));

    public string NameOf(int variable) => (names ??= AllNames())[variable];

    /// <summary>The whole program, in memory.</summary>
    /// <exception cref="InputException">There is only one item, or the rows do not fit.</exception>
    public BinaryProgram Build()
    {
        MemoryBudget.Require((double)RowCount * BytesPerRow, $"the integer program of {count} items", "export it instead");
        return new(Sense, [.. Variables()], [.. Rows()], Constant, 1, []);
    }

    private static string RowName(char side, int i, int j, int k) => $"{side}_{i + 1}_{j + 1}_{k + 1}";

    private string[] AllNames()
    {
        MemoryBudget.Require(32.0 * count * count, $"naming the variables of {count} items", "use fewer items");
        return [.. Variables().Select(variable => variable.Name)];
    }

    private IEnumerable<(int First, int Second)> Pairs()
    {
        for (int i = 0; i < count; i++)
        {
            for (int j = i + 1; j < count; j++)
            {
                yield return (i, j);
            }
        }
    }

    private IEnumerable<(string Row, decimal Coefficient)> Column(int first, int second)
    {
        for (int third = 0; third < count; third++)
        {
            if (third != first && third != second)
            {
                (int i, int j, int k) = (Math.Min(first, third), Math.Clamp(third, first, second), Math.Max(second, third));
                int coefficient = j == third ? -1 : 1;
                yield return (RowName('u', i, j, k), coefficient);
                yield return (RowName('l', i, j, k), coefficient);
            }
        }
    }

    private ProgramVariable VariableOf(int i, int j) =>
        new($"x_{i + 1}_{j + 1}", 0, 1, problem.Sign * (problem[i, j] - problem[j, i]));

    private int IndexOf(int i, int j) => (i * ((2 * count) - i - 1) / 2) + (j - i - 1);
}
