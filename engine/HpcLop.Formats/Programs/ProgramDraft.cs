using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>What a reader has gathered, and the checks that all formats share.</summary>
internal sealed class ProgramDraft
{
    private readonly Dictionary<string, DraftVariable>.AlternateLookup<ReadOnlySpan<char>> byName =
        new Dictionary<string, DraftVariable>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
    private bool notedLongNumber;

    public required string Format { get; init; }

    /// <summary>The format, as the summary calls it.</summary>
    public required string Title { get; init; }

    public List<DraftVariable> Variables { get; } = [];

    public List<ProgramRow> Rows { get; } = [];

    public List<DraftProduct> Products { get; } = [];

    public Sense Sense { get; set; } = Sense.Minimize;

    public decimal Constant { get; set; }

    /// <summary>What the costs and the constant were multiplied by, to clear fractions.</summary>
    public decimal Divisor { get; set; } = 1;

    /// <summary>The conventions that the reading relied on.</summary>
    public HashSet<string> Notes { get; } = [];

    /// <summary>The doubts about the reading.</summary>
    public HashSet<string> Warnings { get; } = [];

    public DraftVariable? Find(ReadOnlySpan<char> name) => byName.TryGetValue(name, out DraftVariable? known) ? known : null;

    public DraftVariable FindOrAdd(ReadOnlySpan<char> name, int line)
    {
        if (Find(name) is not DraftVariable variable)
        {
            variable = new(name.ToString(), Variables.Count, line);
            byName.Dictionary.Add(variable.Name, variable);
            Variables.Add(variable);
        }

        return variable;
    }

    public void AddProduct(DraftVariable first, DraftVariable second, decimal number, bool countsHalf)
    {
        if (number != 0)
        {
            first.IsInProduct = second.IsInProduct = true;
            Products.Add(new(first.Index, second.Index, number, countsHalf));
        }
    }

    public void Note(string note) => Notes.Add(note);

    public void Warn(string warning) => Warnings.Add(warning);

    /// <summary>Notes the first number that is read otherwise than it is written.</summary>
    public void NoteLongNumber(decimal written, Fraction meant)
    {
        if (!notedLongNumber && meant.Value != written)
        {
            notedLongNumber = true;
            Note($"long numbers are read as written from doubles, such as {ProgramNumber.Text(written)} as "
                + ProgramNumber.Text(meant.Numerator) + (meant.Denominator == 1 ? "" : $"/{meant.Denominator}"));
        }
    }

    public ProgramInput Finish(InputSource source, Sense? sense, bool spin)
    {
        Variables.ForEach(variable => variable.Settle());
        decimal[] writtenCosts = [.. Variables.Select(variable => variable.Cost)];
        (ProgramRow[] writtenRows, decimal writtenConstant) = ([.. Rows], Constant);
        bool reread = LongNumbers.Recover(this);
        bool[]? spins = spin ? SpinRewriter.Rewrite(this) : null;
        bool removed = Variables.Exists(variable => variable.IsContinuous) && RemoveContinuous(source);
        if (reread)
        {
            WidenRowsInDoubt();
        }

        if (Variables.Exists(variable => variable.LacksBound))
        {
            Note($"the rows bound {Named(Variables.FindAll(variable => variable.LacksBound))}");
            ImpliedBounds.Fill(this);
        }

        ProgramVariable[] variables = FinishVariables(source);
        BinaryProgram program;
        try
        {
            int next = 0;
            int[] numbers = removed || Products.Count > 0 ? [.. Variables.Select(each => each.IsRemoved ? -1 : next++)] : [];
            Product[] products = Products.Count == 0 ? [] : FinishProducts(numbers);
            program = new(sense ?? Sense, variables, removed ? Renumbered(numbers) : [.. Rows], Constant, Divisor, products)
            {
                Written = reread && !removed && !spin ? new(writtenCosts, writtenRows, writtenConstant) : null,
            };
        }
        catch (InputException exception)
        {
            throw source.Error(exception.Message);
        }

        if (source.EncodingWasAssumed)
        {
            Warn("the text is not UTF-8 and was read as Windows-1252 (see --encoding)");
        }

        return new(program, Format, Summary(program), [.. Warnings])
        {
            Spins = spins?.Where((_, index) => !Variables[index].IsRemoved).ToArray(),
        };
    }

    private static string Named(List<DraftVariable> variables) =>
        Prose.List(variables.Select(variable => NumberText.Quote(variable.Name)), 3);

    private static InputException Error(InputSource source, DraftVariable variable, string cause) =>
        InputException.At(source.Name, variable.Line, $"variable {NumberText.Quote(variable.Name)} {cause}");

    private bool RemoveContinuous(InputSource source)
    {
        string cause = "is continuous, and is neither fixed by a row nor a mere slack";
        try
        {
            ContinuousVariables.Remove(this);
        }
        catch (OverflowException)
        {
            cause = "is continuous, and working it out of the rows takes more than 28 digits";
        }

        if (Variables.Find(variable => variable.IsContinuous && !variable.IsRemoved) is DraftVariable left)
        {
            throw Error(source, left, left.Lower > left.Upper
                ? "has no value between its bounds"
                : left.IsInProduct ? "is continuous, and in a product; only 0-1 and bounded integer variables can be recast"
                : $"{cause}; only 0-1 and bounded integer variables can be recast");
        }

        List<DraftVariable> removed = Variables.FindAll(variable => variable.IsRemoved);
        if (removed.Count > 0)
        {
            Note($"continuous variables that follow from the rows are worked out of them, and not listed: {Named(removed)}");
        }

        return removed.Count > 0;
    }

    private void WidenRowsInDoubt()
    {
        for (int row = 0; row < Rows.Count; row++)
        {
            if (Rows[row].Doubt > 0)
            {
                Rows[row] = LongNumbers.Widen(Rows[row]);
                Note("a row whose long numbers are no simple fractions may miss by what their last digits leave open");
            }
        }
    }

    private ProgramVariable[] FinishVariables(InputSource source) => [.. Variables.Where(each => !each.IsRemoved)
        .Select(each =>
            each.TryFinish(out ProgramVariable variable) is string cause ? throw Error(source, each, cause) : variable)];

    /// <summary>The rows, with the gaps that removed variables left closed.</summary>
    private ProgramRow[] Renumbered(int[] numbers) =>
    [
        .. Rows.Select(row =>
            row with { Terms = Array.ConvertAll(row.Terms, term => term with { Variable = numbers[term.Variable] }) }),
    ];

    private Product[] FinishProducts(int[] numbers) =>
        [.. Products.Select(each => each.Finish() with { First = numbers[each.First], Second = numbers[each.Second] })];

    private string Summary(BinaryProgram program)
    {
        int binaries = program.Variables.ToArray().Count(variable => variable.IsBinary);
        string kinds = binaries == program.Count ? "all 0-1" : $"{binaries} of them 0-1";
        string direction = program.Sense == Sense.Maximize ? "maximise" : "minimise";
        string size = $"{Prose.Count(program.Count, "variable")} ({kinds}), {Prose.Count(Rows.Count, "row")}";
        size += program.Products.IsEmpty ? "" : $", {Prose.Count(program.Products.Length, "product")} in the objective";
        return string.Join("; ", [$"{Title}, {direction}, {size}", .. Notes, .. Warnings]);
    }
}
