namespace HpcLop.Formats;

/// <summary>Ballots with a column for each voter, which lists the items from the best down.</summary>
internal static class ListColumns
{
    public static Reading? Claim(ListTable list, OrderingReadOptions options)
    {
        bool asked = options.Format == "lists";
        List<Column> voters = list.Columns.FindAll(column => column.HoldsNames && !column.HoldsDates);
        voters = voters.FindAll(column => voters.Exists(other => other != column && column.Overlap(other) > 0));
        if (voters.Count < 2 || (!asked && (options.NamesBallots || list.NamesDirection
            || voters.Exists(column => column.Cells.Where(cell => cell.IsWord).CountBy(cell => cell).Any(use => use.Value > 1)))))
        {
            return null;
        }

        bool named = voters.TrueForAll(PlaceWords.NamesVoter)
            || list.Columns.Exists(column => PlaceWords.NamesPlace(column) && column.CountsRows);
        bool complete = voters.Count > 2 && list.Sample.Length > voters.Count
            && voters.TrueForAll(column => column.Overlap(voters[0]) == list.Sample.Length);
        Evidence evidence = named ? Evidence.Header : complete ? Evidence.Pattern : asked ? Evidence.Asked : Evidence.None;
        voters = options.PlaceColumns is null ? voters : list.Find("--places", options.PlaceColumns);
        return evidence == Evidence.None ? null : Reading.Of(list, options, evidence, () => Read(list, options, voters));
    }

    private static OrderingInput Read(ListTable list, OrderingReadOptions options, List<Column> voters)
    {
        Grid grid = list.Grid;
        BallotPile pile = new(grid.FileName, options, list.Error);

        // One list may be longer than the others, but a lone cell below a gap is a note.
        int[] rows = [.. grid.FilledRows(list.FirstRow).Where(row => grid.Count(row).Filled > 1 || row == 0
            || grid.FilledWidth(row - 1) > 0)];
        foreach (Column voter in voters)
        {
            foreach (int row in rows.Where(row => grid[row, voter.Index] is { IsWord: true } or { IsNumber: true }))
            {
                pile.Add(pile.Item(grid.Text(row, voter.Index)), false);
            }

            pile.EndBallot(1, 0);
        }

        OrderingInput input = pile.Count($"a list in each of {voters[0]} to {voters[^1]}, best first", true);
        if (grid.FilledRows(list.FirstRow).Count() - rows.Length is int notes and > 0)
        {
            input.Remark($"left out {Prose.Count(notes, "row")} of notes");
        }

        list.Report(input, voters);
        return input;
    }
}
