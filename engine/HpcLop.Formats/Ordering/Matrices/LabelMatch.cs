namespace HpcLop.Formats;

/// <summary>Pairs the rows under a header with its columns by label, and accounts for those left over.</summary>
internal sealed class LabelMatch
{
    private readonly Grid grid;
    private readonly Header header;
    private readonly int labelColumn;
    private readonly Axis rows;
    private readonly Axis columns;

    // Positions on the two axes, in the order of the rows.
    private readonly List<(int Row, int Column)> pairs = [];
    private InputException? doubt;
    private bool mayBeCrossTable;
    private string? warning;

    public LabelMatch(Header header, int labelColumn, int[] body, string[] rowKeys, int from, string[] columnKeys)
    {
        grid = header.Grid;
        this.header = header;
        this.labelColumn = labelColumn;
        HashSet<string> shared = [.. rowKeys.Intersect(columnKeys).Where(key => key.Length > 0)];
        rows = new(Enumerable.Range(0, body.Length)
            .Where(at => shared.Contains(rowKeys[at]) || HasValues(grid[body[at]], from))
            .Select(at => (body[at], grid.Text(body[at], labelColumn), rowKeys[at])));
        columns = new(Enumerable.Range(0, columnKeys.Length)
            .Select(at => (Place: from + at, Label: header[from + at], Key: columnKeys[at]))
            .Where(column => shared.Contains(column.Key) || rows.Places.Any(row => grid[row, column.Place].IsNumber)));
    }

    /// <summary>Null if the labels meet only by chance.</summary>
    public Block? ToBlock(bool labelsAreNumbers, bool isCrossTable)
    {
        Pair();
        int matched = pairs.Count;
        if (matched < 2 || !HoldsValues() || (labelsAreNumbers ? !NumbersAreLabels() : HeaderIsData()))
        {
            return null;
        }

        DropTotalsAndMargins();
        List<int> strayRows = rows.Strays(pairs.Select(pair => pair.Row));
        List<int> strayColumns = columns.Strays(pairs.Select(pair => pair.Column));
        strayRows.RemoveAll(
            at => at < pairs.FirstOrDefault().Row && (rows.Labels[at].Length == 0 || CountsColumns(rows.Places[at])));
        strayColumns.RemoveAll(at => at < pairs.FirstOrDefault().Column
            && (columns.Labels[at].Length == 0 || Vocabulary.IsCodeHeader(columns.Labels[at])));
        strayColumns.RemoveAll(at => Vocabulary.IsCodeHeader(columns.Labels[at]) && NumbersRows(columns.Places[at]));
        if (pairs.Count < 2 || (pairs.Count < Math.Min(strayRows.Count, strayColumns.Count) && InSameOrder()))
        {
            return null;
        }

        CheckRepeats();
        CrossTable cross = new(header, labelColumn, rows, columns, pairs, strayRows, strayColumns);
        mayBeCrossTable = cross.IsPossible;
        if (doubt is null && strayRows.Count + strayColumns.Count > 0 && (isCrossTable || cross.IsEvident))
        {
            warning = cross.AddStrays();
            warning = isCrossTable ? null : warning;
            labelsAreNumbers = false;
        }
        else
        {
            Account(strayRows, strayColumns);
        }

        int[] itemRows = [.. pairs.Select(pair => pair.Row < 0 ? -1 : rows.Places[pair.Row])];
        int[] itemColumns = [.. pairs.Select(pair => pair.Column < 0 ? -1 : columns.Places[pair.Column])];
        string[] labels = (labelsAreNumbers ? RowLabels.FirstWords(grid, itemRows, columns.Places[0]) : null)
            ?? [.. pairs.Select(pair => pair.Row < 0 ? columns.Labels[pair.Column] : rows.Labels[pair.Row])];
        bool mayBeTransposed = Vocabulary.Fold(header[labelColumn]) == "loser" && !CrossTable.NamesSide(header, labelColumn);
        return new(grid, itemRows, itemColumns, RowLabels.Numbered(labels), Block.ByLabel)
        {
            RowsLeftOut = rows.Others(pairs.Select(pair => pair.Row), Axis.NameOfRow),
            ColumnsLeftOut = columns.Others(pairs.Select(pair => pair.Column), Axis.NameOfColumn),
            Header = header,
            Doubt = doubt,
            Warning = mayBeTransposed ? "the corner says 'loser', but a cell is read as the wins of its row" : warning,
        };
    }

    private static bool HasValues(ReadOnlySpan<Cell> row, int from) => from < row.Length && RowCounts.Of(row[from..]).Numbers > 0;

    private void Pair()
    {
        Dictionary<string, int> free = [];
        for (int at = columns.Count - 1; at >= 0; at--)
        {
            free[columns.Keys[at]] = at;
        }

        for (int at = 0; at < rows.Count; at++)
        {
            if (rows.Keys[at].Length > 0 && free.Remove(rows.Keys[at], out int column))
            {
                pairs.Add((at, column));
            }
        }
    }

    private bool HoldsValues()
    {
        List<(int Row, int Column)> some = pairs[..Math.Min(pairs.Count, 12)];
        int words = some.Sum(
            from => some.Count(to => from != to && grid[rows.Places[from.Row], columns.Places[to.Column]] is { IsWord: true } cell
            && !Score.IsIn(grid, cell)));
        return 2 * words <= some.Count * (some.Count - 1)
            && (words == 0 || rows.Places.Take(12).Any(row => grid.Count(row).Numbers > 0
                || Score.IsIn(grid, grid[row, columns.Places[pairs[1].Column]])));
    }

    /// <summary>Weights can look like labels by chance, but not all different and for most of an axis.</summary>
    private bool NumbersAreLabels()
    {
        bool namedCorner = header.Shift == 1 || grid[header.Row, labelColumn].IsWord
            || grid[header.Row, columns.Places[pairs[0].Column]].IsWord;
        bool blankDiagonal = pairs.TrueForAll(pair => !grid[rows.Places[pair.Row], columns.Places[pair.Column]].IsNumber);
        bool counted = pairs.Select((pair, at) => rows.Keys[pair.Row] == $"{at + 1}").All(equal => equal);
        int numberRows = rows.Places.Count(row => grid[row, labelColumn].IsNumber);
        int numberColumns = columns.Places.Count(column => grid[header.Row, column - header.Shift].IsNumber);
        bool rowIsNamed = labelColumn > 0 && grid[header.Row, labelColumn - 1].IsWord && grid[header.Row, labelColumn].IsBlank;
        return (counted && pairs.Count > 3) || CrossTable.NamesSide(header, labelColumn)
            || (!rowIsNamed && 4 * pairs.Count >= 3 * Math.Min(numberRows, numberColumns)
            && (pairs.Count > 3
            || (pairs.Count == numberRows && pairs.Count >= numberColumns && (namedCorner || !blankDiagonal || counted))));
    }

    /// <summary>Rows s2 and s3 meet the weights 2 and 3 in row s1, once their prefix is taken off.</summary>
    private bool HeaderIsData() =>
        pairs.TrueForAll(pair => grid[header.Row, columns.Places[pair.Column] - header.Shift].IsNumber)
        && (header[labelColumn] is [.., >= '0' and <= '9'] || pairs.Count < (grid.Count(header.Row).Numbers / 2) + 1
            || !InSameOrder());

    /// <summary>A second header that numbers the columns.</summary>
    private bool CountsColumns(int row) =>
        pairs.Count > 2 && pairs.Select(pair => Math.Abs(grid.Store.Value(grid[row, columns.Places[pair.Column]])))
            .Order().Select((value, at) => value == at + 1).All(equal => equal);

    private bool NumbersRows(int column) =>
        rows.Places.All(row => grid[row, column].IsInteger)
            && rows.Places.DistinctBy(row => grid[row, column]).Count() == rows.Count;

    private bool InSameOrder() => pairs.Zip(pairs.Skip(1)).All(two => two.First.Column < two.Second.Column);

    private void DropTotalsAndMargins()
    {
        int[] itemRows = [.. pairs.Select(pair => rows.Places[pair.Row])];
        int[] itemColumns = [.. pairs.Select(pair => columns.Places[pair.Column])];
        int firstColumn = pairs.Min(pair => pair.Column);
        rows.MarkSums(pairs[0].Row, Totals.InRows(grid, rows.Places[pairs[0].Row..], itemColumns));
        columns.MarkSums(firstColumn, Totals.InColumns(grid, itemRows, columns.Places[firstColumn..]));
        bool[] sumsInRowOrder = Totals.InColumns(grid, itemRows, itemColumns);
        bool inOrder = InSameOrder();
        List<(int Row, int Column)> kept = [];
        bool pastItems = false;
        for (int at = 0; at < pairs.Count; at++)
        {
            (int row, int column) = pairs[at];
            string label = rows.Labels[row];
            bool columnSums = columns.Sums[column] || sumsInRowOrder[at];
            bool total = (rows.Sums[row] && columnSums) || Vocabulary.IsTotal(label) || Vocabulary.IsTotal(columns.Labels[column])
                || (label == "All" && at > 1 && at == pairs.Count - 1)
                || ((rows.Sums[row] || columnSums) && Vocabulary.MentionsTotal(label));

            // Imports, say, may head a row of inputs and a column of final demand without being a sector.
            int rowGap = at == 0 ? 0 : row - pairs[at - 1].Row - 1;
            int columnGap = at == 0 ? 0 : column - pairs[at - 1].Column - 1;
            bool apart = kept.Count > 1 && (pastItems || rowGap > 0 || (inOrder && columnGap > 0));
            bool margin = apart && (Vocabulary.IsMargin(label) || Vocabulary.MentionsTotal(label)
                || (pastItems && rowGap + columnGap > 0 && rowGap != columnGap && 4 * (pairs.Count - at) < at));
            pastItems = total || margin;
            rows.Sums[row] = columns.Sums[column] = pastItems;
            if (!pastItems)
            {
                kept.Add(pairs[at]);
            }
        }

        pairs.Clear();
        pairs.AddRange(kept);
    }

    private void CheckRepeats()
    {
        HashSet<string> keys = [.. pairs.Select(pair => rows.Keys[pair.Row])];

        doubt = rows.FirstRepeat(keys) is int row and >= 0
            ? grid.Error(rows.Places[row], $"the row label {NumberText.Quote(rows.Labels[row])} is repeated; rename one")
            : columns.FirstRepeat(keys) is int column and >= 0
                ? grid.Error(header.Row, $"the column label {NumberText.Quote(columns.Labels[column])} is repeated; rename one")
                : null;

        // Pairing by position is right only if the labels stand in the same order on both axes.
        if (rows.Keys.Where(keys.Contains).SequenceEqual(columns.Keys.Where(keys.Contains)))
        {
            doubt?.Or("they are different items", "--by-position");
        }
    }

    /// <summary>A row or column without a partner may be a margin, or an item that is misspelt or cut off.</summary>
    private void Account(List<int> strayRows, List<int> strayColumns)
    {
        int firstColumn = pairs.Min(pair => pair.Column);
        int lastColumn = pairs.Max(pair => pair.Column);
        List<int> innerRows = strayRows.FindAll(row => row > pairs[0].Row && row < pairs[^1].Row);
        List<int> innerColumns = strayColumns.FindAll(column => column > firstColumn && column < lastColumn);
        List<(int Row, int Column)> filled = [.. pairs.Concat(innerRows.Zip(innerColumns)).Order()];
        if (innerRows.Count > 0 && innerRows.Count == innerColumns.Count
            && innerRows.TrueForAll(row => rows.Labels[row].Length > 0)
            && (!mayBeCrossTable || innerRows.Zip(innerColumns).All(
                two => Vocabulary.AreAlike(rows.Labels[two.First], columns.Labels[two.Second])))
            && filled.Zip(filled.Skip(1)).All(two => two.First.Column < two.Second.Column))
        {
            IEnumerable<string> names = innerRows.Select(row => NumberText.Quote(rows.Labels[row]));
            warning = $"{Block.ByLabel}, and by position for {Prose.List(names, 3)}";
            pairs.Clear();
            pairs.AddRange(filled);
            strayRows = [.. strayRows.Except(innerRows)];
            strayColumns = [.. strayColumns.Except(innerColumns)];
        }
        else if (innerRows.Count + innerColumns.Count > 0)
        {
            doubt ??= Unpaired(innerRows.Count > 0 ? innerRows : [], innerColumns.Count > 0 ? innerColumns : strayColumns);
        }

        // Value added and final demand have no cells in common.
        bool oneSided = (strayRows.Count > 0 && columns.Count == pairs.Count)
            || (strayColumns.Count > 0 && rows.Count == pairs.Count);
        bool balanced = strayRows.Count > 0 && strayRows.Count == strayColumns.Count
            && (!grid[rows.Places[pairs[0].Row], columns.Places[pairs[0].Column]].IsNumber
                || strayRows.Exists(
                row => strayColumns.Exists(column => !grid[rows.Places[row], columns.Places[column]].IsBlank)));
        bool outnumbered = pairs.Count < Math.Min(strayRows.Count, strayColumns.Count);
        if (oneSided || balanced || outnumbered || strayRows.Exists(row => row < pairs[0].Row))
        {
            doubt ??= Unpaired(strayRows, strayColumns);
        }
    }

    private InputException Unpaired(List<int> strayRows, List<int> strayColumns)
    {
        string row = strayRows.Count == 0 ? "" : $"row {NumberText.Quote(rows.Labels[strayRows[0]])} has no column of that name";
        string column = strayColumns.Count == 0
            ? ""
            : $"column {NumberText.Quote(columns.Labels[strayColumns[0]])} has no row of that name";
        bool both = row.Length > 0 && column.Length > 0;
        CellRange range = new(
            rows.Places[pairs[0].Row],
            columns.Places[pairs.Min(pair => pair.Column)],
            rows.Places[pairs[^1].Row],
            columns.Places[pairs.Max(pair => pair.Column)]);
        InputException error = grid.Error(
            strayRows.Count > 0 ? rows.Places[strayRows[0]] : header.Row,
            both ? $"{row}, and {column}; correct the labels" : $"{row}{column}; the matrix is not square, so complete it");
        if (both && strayRows.SequenceEqual(strayColumns) && pairs.TrueForAll(pair => pair.Row == pair.Column))
        {
            error.Or("they are one item", "--by-position");
        }

        error.Or("each label is an item, and a missing row or column is zeros", "--format", "crosstab");
        return range.Height == pairs.Count && range.Width == pairs.Count
            ? error.Or("only the labels on both axes are items", "--range", $"{range}")
            : error;
    }
}
