namespace HpcLop.Formats;

/// <summary>Carries out the reading of a table of ballots: one to a row, one to a column, or one to a group of rows.</summary>
internal sealed class BallotTableReader
{
    private readonly ListReading reading;
    private readonly ListTable table;
    private readonly Grid grid;
    private readonly List<Column> places;
    private readonly bool padRows;
    private readonly BallotPile pile;
    private readonly Ranks ranks;
    private readonly Dictionary<Cell, int[]> itemsOfCells = [];
    private readonly List<(decimal Rank, int Item)> ranked = [];
    private bool zeroCounts;
    private int zeros;
    private int rowsRead;

    public BallotTableReader(ListReading reading, OrderingReadOptions options)
    {
        this.reading = reading;
        table = reading.Table;
        grid = reading.Grid;
        places = reading.Places!;
        padRows = options.PadRows;
        ranks = new(grid, options.DecimalMark);
        bool areDeclared = reading.Layout is ListReading.ByItem or ListReading.ByJudge;
        pile = new(grid.FileName, options, table.Error) { ItemsAreDeclared = areDeclared };
    }

    /// <summary>Without a header, a ballot of one name may stand above the first whole row.</summary>
    private int FirstRow => table.HeaderRow < 0 && reading.Layout == ListReading.ByPlace ? 0 : table.FirstRow;

    public OrderingInput Read()
    {
        bool isByRow = reading.Layout is ListReading.ByPlace or ListReading.InCells or ListReading.ByItem;
        if (reading.Weights?.Count > (isByRow ? 1 : 0) || (places.Count == 0 && reading.Layout != ListReading.Placings))
        {
            throw table.Error(isByRow
                ? "ballots take at least one column of --places, and at most one --weight"
                : "--places must name a column, and --weight applies only where a ballot is a row");
        }

        Action read = reading.Layout switch
        {
            ListReading.ByPlace => ReadPlaces,
            ListReading.InCells => ReadCells,
            ListReading.ByItem => ReadRanks,
            ListReading.ByJudge => ReadJudges,
            ListReading.ByVoter => ReadLists,
            _ => ReadPlacings,
        };
        read();
        int notes = grid.FilledRows(FirstRow).Count() - rowsRead;
        if (notes > rowsRead + 3)
        {
            throw table.Error($"{notes} of the {notes + rowsRead} rows hold no ballot, so most of the file would be left out");
        }

        OrderingInput input = pile.Count(reading.Describe());
        input.LeftOut(notes, "row", " of notes or totals");
        input.Warn(zeros > 0 ? $"a rank of 0 or less is taken as no rank, in {Prose.Count(zeros, "cell")}" : null);
        return input;
    }

    /// <summary>The action adds a row's items to the pile, or returns false for a note.</summary>
    private void ReadRows(Func<int, bool> addItems)
    {
        foreach (int row in grid.FilledRows(FirstRow))
        {
            bool isTotal = grid[row, 0].IsWord
                && grid.Text(row, 0) is "Total" or "TOTAL" or "total" or "Sum" or "Mean" or "Average";
            if (!isTotal && !table.RepeatsHeader(row) && addItems(row))
            {
                rowsRead++;
                pile.EndBallot(reading.Weight is Column count ? Voters(row, count.Index) : 1, grid.LineOf(row));
            }
        }
    }

    private long Voters(int row, int column)
    {
        Cell cell = grid[row, column];
        decimal voters = grid.Store.Value(cell);
        return cell.IsNumber && decimal.IsInteger(voters) && voters is >= 0 and < long.MaxValue
            && cell.Style < NumberStyle.PointOrGroup
            ? (long)voters
            : throw grid.Error(row, column, $"{NumberText.Quote(grid.Store.Text(cell))} is not a plain count of voters")
                .Or("each row is one voter", "--weight", "none");
    }

    private void ReadPlaces()
    {
        HashSet<Cell> named = [.. places.SelectMany(column => column.Cells)];
        ReadRows(row =>
        {
            // A row of one cell, or one above the list, is a note unless others rank its first name or it stands as a record.
            Cell top = grid[row, places[0].Index];
            bool isRecord = table.HeaderRow >= 0 && grid.FilledWidth(row - 1) > 0 && grid.Store.Text(top) is { Length: < 30 } name
                && !name.Contains(':') && (grid.Sheet is not null || grid[row].Length == table.Width);
            if (!isRecord && (row < table.FirstRow || grid.Count(row).Filled == 1)
                && (top.IsBlank ? grid[row].Length < table.Width : !named.Contains(top) && !pile.Knows(grid.Store.Text(top))))
            {
                return false;
            }

            if (table.HeaderRow >= 0)
            {
                table.CheckWidth(row, 0, padRows);
            }

            foreach (Column place in places)
            {
                AddNames(grid[row, place.Index]);
            }

            return true;
        });
    }

    /// <summary>A cell may tie several names, as in A=B. An id that a program wrote as 7.0 is 7.</summary>
    private void AddNames(Cell cell)
    {
        if (!itemsOfCells.TryGetValue(cell, out int[]? tied))
        {
            string text = cell.IsWord || cell.IsNumber ? grid.Store.Text(cell) : "";
            text = cell.IsNumber && text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;
            string[] names = text.Split(['=', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            itemsOfCells[cell] = tied = Array.ConvertAll(names, name => pile.Item(name));
        }

        for (int part = 0; part < tied.Length; part++)
        {
            pile.Add(tied[part], part > 0);
        }
    }

    private void ReadCells()
    {
        int column = places[0].Index;
        string separators = RankingText.SeparatorOf(places[0]) switch { '>' => RankingText.Signs, char sign => $"{sign}=" };
        ReadRows(row =>
        {
            string text = grid[row, column] is { IsText: true, IsWord: false } ? "" : grid.Text(row, column);
            if (grid[row].Length < table.Width && grid.Count(row).Filled == 1 && !text.Contains(separators[0]))
            {
                return false;
            }

            table.CheckWidth(row, 0, padRows);
            string? fault = RankingText.Parse(text.Replace("->", ">", StringComparison.Ordinal), separators, pile);
            return fault is null ? true : throw grid.Error(row, column, fault);
        });
    }

    private void ReadRanks()
    {
        string[] labels = [.. places.Select(column => column.Name)];
        string[] bare = [.. labels.Select(label => PlaceWords.Unwrap(label).Item)];
        bool isOneQuestion = labels.DistinctBy(label => PlaceWords.Unwrap(label).Question).Count() == 1;
        labels = isOneQuestion && bare.Any(label => label.Any(char.IsLetter)) ? bare : labels;
        if (!RowLabels.AreDistinct(labels) || labels.Contains("") || table.Width > table.Columns.Count)
        {
            throw table.Error("a table of ranks needs a header of at most 400 items, with no name repeated");
        }

        Array.ForEach(labels, label => pile.Declare(label));
        SettleZero(table.Sample.Select(row => places.Select(column => grid[row, column.Index])));
        int needed = places.Max(column => column.Index) + 1;
        ReadRows(row =>
        {
            if (grid.FilledWidth(row) == 1 && ranks.Of(grid[row, 0]) is null
                && (grid[row].Length < needed || places[0].Index == 0))
            {
                return false;
            }

            table.CheckWidth(row, needed, padRows);
            for (int item = 0; item < places.Count; item++)
            {
                Rank(item, row, places[item].Index);
            }

            pile.Add(ranked);
            return true;
        });
    }

    private void ReadJudges()
    {
        int column = reading.Item!.Index;
        int[] rows = table.ItemRows(reading.Item);
        HashSet<Cell> seen = [];
        foreach (int row in rows)
        {
            table.CheckWidth(row, places.Max(judge => judge.Index) + 1, padRows);
            pile.Declare(!grid[row, column].IsBlank && seen.Add(grid[row, column])
                ? grid.Text(row, column)
                : throw grid.Error(row, column, "the item is blank or repeated"));
        }

        rowsRead = rows.Length;
        SettleZero(places.Select(judge => rows.Select(row => grid[row, judge.Index])));
        foreach (Column judge in places)
        {
            for (int item = 0; item < rows.Length; item++)
            {
                Rank(item, rows[item], judge.Index);
            }

            pile.Add(ranked);
            pile.EndBallot(1, 0);
        }
    }

    private void ReadLists()
    {
        // One list may be longer than the others, but a lone cell below a gap is a note.
        List<int> rows =
            [.. grid.FilledRows(FirstRow).Where(row => grid.Count(row).Filled > 1 || row == 0 || grid.FilledWidth(row - 1) > 0)];
        rowsRead = rows.Count;
        foreach (Column voter in places)
        {
            rows.ForEach(row => AddNames(grid[row, voter.Index]));
            pile.EndBallot(1, 0);
        }
    }

    private void ReadPlacings()
    {
        int item = reading.Item!.Index;
        int place = places is [Column given] ? given.Index : -1;
        List<Column> keys = [.. reading.Voters!, reading.Item];
        int needed = reading.Used.Max(column => column.Index) + 1;
        int[][] ballots = table.Groups(
            table.Records.Where(row => !(grid[row, item].IsBlank && Vocabulary.IsTotal(grid.Text(row, 0)))), reading.Voters!);
        SettleZero(ballots.Select(ballot => ballot.Select(row => grid[row, place])));
        foreach (int[] ballot in ballots)
        {
            foreach (int row in ballot)
            {
                rowsRead++;
                table.CheckWidth(row, needed, padRows);
                if (keys.Find(key => grid[row, key.Index].IsBlank) is not Column blank)
                {
                    Rank(pile.Item(grid.Text(row, item)), row, place);
                }
                else if (ranks.At(row, place) is not null || (place < 0 && blank != reading.Item))
                {
                    throw grid.Error(row, blank.Index, $"{blank} is blank; fill it in, or delete the row");
                }
            }

            pile.Add(ranked);
            pile.EndBallot(1, grid.LineOf(ballot[0]));
        }
    }

    /// <summary>Among ratings and measures, 0 is a value. Among ranks it is none, unless every ballot has one.</summary>
    private void SettleZero(IEnumerable<IEnumerable<Cell>> ballots) => zeroCounts = reading.HighestIsBest == true
        || places.Exists(column => column.Values.Any(value => value % 0.5m != 0)) || Ranks.CountFromZero(ballots);

    /// <summary>Notes an item's rank for the open ballot. Without a column, that is the row's number.</summary>
    private void Rank(int item, int row, int column)
    {
        decimal? rank = column < 0 ? row + 1 : ranks.At(row, column);
        zeros += rank <= 0 && !zeroCounts ? 1 : 0;
        if (rank is decimal value && (value > 0 || zeroCounts))
        {
            ranked.Add((reading.HighestIsBest == true ? -value : value, item));
        }
    }
}
