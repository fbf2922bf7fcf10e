namespace HpcLop.Formats.Quadratic;

/// <summary>Proposes a list of terms, and chooses between that and the matrices that an ordering's guessers propose.</summary>
internal static class TermGuesser
{
    private static readonly HashSet<string>[] Roles =
    [
        Vocabulary.Set("i row u source from var1 node1 head"),
        Vocabulary.Set("j col column v target to var2 node2 tail"),
        Vocabulary.Set("q qij value val data bias weight w coefficient coeff coef"),
    ];

    /// <summary>The format is the QUBO's, if an option or a mark gives it.</summary>
    public static Proposal Choose(Grid grid, OrderingReadOptions options, string? format)
    {
        grid.MayHoldSums = false;
        Grid cells = options.Range is null ? grid : grid.Crop(grid.Within(options.Range));
        Proposal? terms = format is "dense" or "labelled" || ListTable.Of(cells, options) is not ListTable table ? null
            : Terms(ListReading.Given(table, options), format);
        Proposal? matrix = format is null or "dense" or "labelled" or "maxcut" && terms?.Evidence is null or < Evidence.Header
            ? Matrix(grid, options with { Format = "matrix" }, format)
            : null;
        if (matrix is { Reading: Block { Doubt: null, Header.Row: >= 0 } } && terms?.Evidence == Evidence.Shape && format is null)
        {
            throw grid.Error("the table fits more than one format, and they give different answers")
                .Or("a header above a matrix", "--format", "labelled").Or("lines of i, j and a value", "--format", "coo");
        }

        // Bare numbers that are not square, or that may be terms, are told apart as plain lines are.
        bool isMatrix = matrix?.Reading is Block block && terms?.Evidence != Evidence.Shape
            && (block.Doubt is null || matrix.Evidence > Evidence.Hint || format == "labelled");
        Proposal? chosen = isMatrix ? matrix : terms;
        return chosen?.Question is string question
            ? throw chosen.List.Table.Error($"{question}; for comparisons or ballots, use 'hpclop solve'")
            : chosen ?? new(new ListReading(ListTable.Of(cells, options) ?? throw grid.Error("no row has two cells")), default);
    }

    /// <summary>Numbers that count up along the first row and column are labels only if the corner shows it.</summary>
    private static Proposal? Matrix(Grid grid, OrderingReadOptions options, string? format)
    {
        List<Proposal> found = Guessers.Propose(grid, options);
        if (format == "labelled" && options.Range is null && found is not [{ Reading: Block { Doubt: null, Labels: not null } }])
        {
            found = Guessers.Propose(grid, options with { Header = true });
        }

        if (found.FindAll(one => one.Evidence > Evidence.Hint) is [_, _, ..] tables)
        {
            throw grid.Error($"there are {tables.Count} tables")
                .Or(tables.Select(
                    one => new Offer(one.Reading.Describe(), new() { ["--range"] = $"{((Block)one.Reading).Range}" })));
        }

        if (found.MaxBy(one => one.Evidence) is not { Reading: Block block } first)
        {
            return null;
        }

        bool mayBeBare = format != "labelled" && options is { Header: null, Range: null }
            && (block.Doubt is not null || block.Header.Row >= 0)
            && block.Header.Shift == 0 && grid.FilledRows(Math.Max(0, block.Header.Row)).All(row => grid.Count(row).Words == 0);
        if (!mayBeBare
            || Guessers.Propose(grid, options with { Header = false }) is not [{ Reading: Block { Doubt: null } bare } whole])
        {
            return first;
        }

        bool hasCorner = !grid[bare.Rows[0], bare.Columns[0]].IsBlank;
        bool hasBlanks = block.Rows.Any(row => block.Columns.Any(column => grid[row, column].IsBlank));
        const string Doubt = "the first row and column are read as numbers; if they are labels, give --format labelled";
        return !hasCorner && !hasBlanks && block.Doubt is null ? first
            : format is not null ? whole
            : hasCorner || block.Doubt is not null ? whole with { Warning = Doubt }
            : throw grid.Error("the table fits more than one format, and they give different answers")
                .Or("all are numbers", "--format", "dense").Or("its first row and column are labels", "--format", "labelled");
    }

    /// <summary>Two columns of indexes or names, and one of values. Other lines of numbers get no roles.</summary>
    private static Proposal Terms(ListReading given, string? format)
    {
        ListTable table = given.Table;
        List<Column> filled = given.Spare;
        Column?[] named = Array.ConvertAll(Roles, role => filled.Find(column => role.Contains(column.Folded)));
        List<Column>? sides = given.Sides ?? (named is [Column i, Column j, _] ? [i, j] : null);
        Evidence evidence = sides is not null ? Evidence.Header : Evidence.Weak;
        if (sides is null && filled is [Column first, Column second, ..])
        {
            static bool AreIndexes(Column column) => column.Cells.All(cell => cell is { IsInteger: true, Payload: >= 0 });
            bool areNames = first.HoldsNames && second.HoldsNames;
            bool isList = filled is [_, _, { IsNumeric: true } values] && (areNames || (AreIndexes(first) && AreIndexes(second)))
                && (values.Cells.Skip(1).All(cell => cell.IsNumber) || areNames);
            evidence = isList || (areNames && filled.Count == 2) ? Evidence.Shape : evidence;
            sides = table.HasNames || first.HoldsNames ? [first, second] : null;
        }

        List<Column> rest = [.. filled.Except(sides ?? []).Where(column => column.Name.Length > 0 || !table.HasNames)];
        rest = named[2] is Column value ? [value] : rest.Count > 1 ? rest.FindAll(column => column.IsNumeric) : rest;
        ListReading list = sides is null ? given : given with { Sides = sides, Scores = [], Weights = given.Weights ?? rest };
        bool hasNames = sides is [{ HoldsNames: true }, _];
        string? question = list.Weights?.Count > 1 ? "the table is neither a square matrix nor a list of i, j and a value"
            : hasNames && (format is not (null or "coo" or "coo-spin" or "maxcut") || (list.Weight is null && format != "maxcut"))
                ? $"{NumberText.Quote(list.First.Texts.First())} is no index; a list with names has two and a value a line, "
                    + "or is a graph with --format maxcut"
            : null;
        string? doubt = sides is not null && table.HasNames && evidence < Evidence.Header
            ? $"{Prose.List(list.Used.Select(column => $"{column}"))} are read as two indexes and then a value"
            : null;
        return new(list, evidence) { Question = question, Warning = doubt };
    }
}
