namespace HpcLop.Formats;

/// <summary>Finds the two columns that say who met whom.</summary>
internal static class SideGuesser
{
    private const int WidestList = 40;

    /// <summary>The sides and the evidence for them, or null. The header may say that the first side wins.</summary>
    public static Proposal? Propose(ListReading given)
    {
        ListTable table = given.Table;
        List<Column> columns = table.Columns;
        if (given.Sides is not null)
        {
            return new(given, Evidence.Given);
        }

        List<Column>? directed = ColumnRoles.Direction(columns);
        List<Column>? named = ColumnRoles.Sides(columns);
        if (directed is null && named is null && EmptySide(table) is Column empty)
        {
            return new(given, Evidence.Sides) { Question = $"the column {empty} is empty, so no row has both sides" };
        }

        bool isHeaded = (directed ?? named) is List<Column> pair && IsHeaded(table, pair, directed is not null);
        if (directed is not null && given is { Scores: null, Result: null, CountsWins: false })
        {
            bool repeated = columns.Count(column => directed.Exists(side => side.Folded == column.Folded)) > 2;
            return new(given with { Sides = directed, Scores = [] }, isHeaded ? Evidence.Sides : ByShape(table))
            {
                Question = repeated ? $"the header {directed[0]} or {directed[1]} is repeated" : null,
            };
        }

        List<Column>? sides = named is [{ HoldsNames: true }, _] ? named : ByContent(table) ?? named;
        if (sides is null && !table.HasNames && columns.FindAll(column => !column.IsEmpty) is [Column first, Column second, ..])
        {
            sides = first.IsNumeric == second.IsNumeric ? [first, second] : null;
        }

        sides = sides is [Column rival, Column owner] && rival.IsOpponent() ? [owner, rival] : sides;
        return sides is null ? null : new(given with { Sides = sides }, isHeaded ? Evidence.Sides : ByShape(table));
    }

    /// <summary>Two columns draw their names from one set, and are not a matrix's codes and names.</summary>
    public static bool HasSides(ListTable table)
    {
        if (table.Width > WidestList || ByContent(table) is not [Column one, Column other]
            || one.Cells.SequenceEqual(other.Cells))
        {
            return false;
        }

        int shared = one.Overlap(other);
        bool fewNumbers = table.Columns.Count(column => column.IsNumeric) < 3;
        return table.Width <= 3 || 3 * shared >= one.Cells.Distinct().Count() || (shared > 0 && fewNumbers);
    }

    /// <summary>Two columns of item numbers side by side, perhaps one of weights, and perhaps one of times.</summary>
    public static bool MayBeArcs(ListTable table)
    {
        List<Column> filled = table.Columns.FindAll(column => !column.IsEmpty);
        int rows = table.Sample.Length;
        return (filled.Count is 2 or 3 || (filled.Count == 4 && filled[3].HoldsTimes && rows > 4))
            && filled[^1].Index - filled[0].Index < filled.Count && (rows != table.Width || table.Width == filled.Count)
            && rows > (table.HeaderRow < 0 ? 1 : 6) && filled.TrueForAll(column => column.IsNumeric)
            && filled[0].Values.Concat(filled[1].Values).Count(id => id >= 0 && decimal.IsInteger(id)) == 2 * rows;
    }

    /// <summary>Nearly every cell that names anyone names one of its row's two sides.</summary>
    public static bool Repeats(Column column, Column one, Column other)
    {
        Cell[] odd = [.. column.Cells.Where((cell, row) => !cell.IsBlank && cell != one.Cells[row] && cell != other.Cells[row])];
        return column != one && column != other && one != other && 2 * odd.Length < column.Cells.Count(cell => !cell.IsBlank)
            && !odd.Intersect(one.Cells.Concat(other.Cells)).Any()
            && (column.Index > Math.Max(one.Index, other.Index) || odd.Length > 0);
    }

    /// <summary>"Team 1" and "Team 2" may also head a matrix, and "First" and "Second" may come before "Third".</summary>
    private static bool IsHeaded(ListTable table, List<Column> sides, bool isDirected)
    {
        List<Column> columns = table.Columns;
        bool labelsRows = columns.Take(3).Any(column => !column.IsResult()
            && sides.TrueForAll(side => column.Cells.Any(cell => table.Grid.Store.Text(cell) == side.Name)));
        bool hasOutcome = columns.Exists(
            column => column.IsResult() || column.IsScore() || column.Wins() != 0);
        bool hasThird = columns.Exists(column => column.HoldsNames && PlaceWords.Of(column.Name).Place == 3);
        return table.HasNames && !labelsRows
            && (ColumnRoles.NamesSides([.. columns.Select(column => column.Name)]) || (isDirected && sides[0].Folded == "w"))
            && (isDirected || (!hasThird && (sides[0].HoldsNames || hasOutcome)));
    }

    private static Column? EmptySide(ListTable table) =>
        table.Columns.Find(column => column.IsEmpty && table.Sample.Length > 0 && column.Folded.Length > 1
            && table.Columns.Exists(other => !other.IsEmpty && ColumnRoles.NamesSides([column.Name, other.Name])));

    /// <summary>The two columns of names that share the most, apart from a column that repeats the winner.</summary>
    private static List<Column>? ByContent(ListTable table)
    {
        List<Column> names = [.. table.NameColumns.Where(column => !column.IsResult()).Take(WidestList)];
        names.Remove(names.FindLast(column => names.Exists(one => names.Exists(other => Repeats(column, one, other))))!);
        (List<Column> Sides, int Shared)[] pairs = [.. names
            .SelectMany((one, at) => names.Skip(at + 1).Select(other => (new List<Column> { one, other }, one.Overlap(other))))
            .OrderByDescending(pair => pair.Item2)];
        bool isClear = pairs.Length == 1
            ? pairs[0].Shared > 0 || table.Columns.Count(column => !column.IsEmpty) <= 3
            : pairs.Length > 1 && pairs[0].Shared > 2 * pairs[1].Shared;
        return isClear ? pairs[0].Sides : null;
    }

    /// <summary>A few numbered arcs look like a small matrix, or like its top, above all with zeros down its diagonal.</summary>
    private static Evidence ByShape(ListTable table)
    {
        if (!MayBeArcs(table))
        {
            return HasSides(table) ? Evidence.Shape : Evidence.Weak;
        }

        List<Column> filled = table.Columns.FindAll(column => !column.IsEmpty);
        int extraRows = table.Sample.Length - filled.Count;
        bool hasDiagonal = extraRows <= 1
            && table.Sample.Skip(extraRows).Index().All(row => table.Grid.Store.Value(table.Grid[row.Item, row.Index]) == 0);
        bool isSmallGraph = filled is [Column from, Column to, _] && from.Overlap(to) > 0
            && from.Cells.Zip(to.Cells).All(ends => ends.First != ends.Second) && from.Values.Concat(to.Values).Max() <= 4;
        return hasDiagonal || (extraRows == 0 && !isSmallGraph) ? Evidence.Weak
            : extraRows == 1 && filled.Count == 2 ? Evidence.Pattern
            : Evidence.Shape;
    }
}
