using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Tells who won a row of a list.</summary>
internal sealed class Outcomes
{
    public const int FirstWon = 1;
    public const int Drawn = 0;
    public const int SecondWon = -1;
    public const int Unplayed = 2;

    private const int Unknown = 3;

    private readonly ListReading layout;
    private readonly Grid grid;
    private readonly int first;
    private readonly int second;
    private readonly int draw;
    private readonly int result;
    private readonly int secondScore;
    private readonly bool resultNamesSide;

    // By text index, the meaning plus 2 of each result and draw flag that has been met.
    private readonly sbyte[] meanings;
    private readonly sbyte[] flags;
    private bool? resultsCountSides;

    public Outcomes(ListReading layout)
    {
        this.layout = layout;
        grid = layout.Table.Grid;
        (first, second) = (layout.First.Index, layout.Second.Index);
        draw = layout.Draws is [Column flag] ? flag.Index : -1;
        result = layout.Scores is [Column score, ..] ? score.Index : layout.Result?.Index ?? -1;
        secondScore = layout.Scores is [_, Column other] ? other.Index : -1;
        meanings = new sbyte[grid.Store.TextCount];
        flags = new sbyte[grid.Store.TextCount];

        // Where items are numbers, a winner of 1 may be item 1 or side 1.
        resultNamesSide = layout.Result is Column named && (!named.IsNumeric || named.Cells.Select((cell, row) =>
            cell == layout.First.Cells[row] || cell == layout.Second.Cells[row] || !cell.IsNumber || cell.Payload == 0)
                .All(fits => fits));

        // Beside H, an A is the away side even if a team is called A.
        resultNamesSide &= layout.Result?.Cells.Where((cell, row) => grid.Store.Text(cell) == "H"
            && cell != layout.First.Cells[row] && cell != layout.Second.Cells[row]).Any() != true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ReadOnlySpan<Cell> cells, int row) => (draw & result) < 0 ? FirstWon : Judge(cells, row);

    private static Cell At(ReadOnlySpan<Cell> cells, int column) => column < cells.Length ? cells[column] : default;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Judge(ReadOnlySpan<Cell> cells, int row)
    {
        if (draw >= 0 && IsDraw(At(cells, draw), row))
        {
            return Drawn;
        }

        if (result < 0)
        {
            return FirstWon;
        }

        Cell cell = At(cells, result);
        if (secondScore >= 0)
        {
            Cell other = At(cells, secondScore);
            return cell.IsInteger && other.IsInteger ? Math.Sign(cell.Payload - other.Payload) : CompareScores(cell, other, row);
        }

        if (cell.IsBlank)
        {
            return Unplayed;
        }

        if (resultNamesSide && (cell == cells[first] || cell == cells[second]))
        {
            return cell == cells[first] ? FirstWon : SecondWon;
        }

        if (cell.IsText && meanings[cell.Payload] == 0)
        {
            meanings[cell.Payload] = (sbyte)(2 + (cell.IsWord ? Meaning(grid.Store.Text(cell)) : Unplayed));
        }

        int meaning = cell.IsText ? meanings[cell.Payload] - 2 : NumberMeaning(grid.Store.Value(cell));
        return meaning != Unknown ? meaning : throw grid.Error(row, result, NumberText.Quote(grid.Text(row, result))
            + (layout.Result is null ? " is not a score such as 2-1" : " names neither side nor a tie")
            + "; correct it, or delete the row");
    }

    private int CompareScores(Cell one, Cell other, int row)
    {
        if (one.IsNumber && other.IsNumber)
        {
            bool unsure = one.Style >= NumberStyle.PointOrGroup != other.Style >= NumberStyle.PointOrGroup
                && (one.IsInteger || other.IsInteger || one.Style == NumberStyle.CommaOrGroup
                || other.Style == NumberStyle.CommaOrGroup);
            decimal lead = grid.Store.Value(one) - grid.Store.Value(other);
            return unsure && (one.Style >= NumberStyle.PointOrGroup ? lead <= 0 : lead >= 0)
                ? throw grid.Error(row, "a score may be a decimal or thousands; write it without the separator")
                : Math.Sign(lead);
        }

        int odd = one.IsNumber || Score.IsUnplayed(grid.Store.Text(one)) ? secondScore : result;
        bool unplayed = !one.IsNumber && !other.IsNumber
            && (!(odd == result ? one : other).IsWord || Score.IsUnplayed(grid.Text(row, odd)));
        odd = other.IsNumber ? result : odd;
        return unplayed ? Unplayed : throw grid.Error(row, odd, $"{NumberText.Quote(grid.Text(row, odd))} is not a score");
    }

    private bool IsDraw(Cell cell, int row)
    {
        if (!cell.IsWord)
        {
            decimal value = grid.Store.Value(cell);
            return value is 0 or 1 ? value == 1 : throw NotAFlag(row);
        }

        if (flags[cell.Payload] == 0)
        {
            string text = grid.Store.Text(cell);
            bool isDraw = ColumnRoles.Truth(text)
                ?? (ColumnRoles.IsDraw(text) || (ColumnRoles.IsResult(layout.Draws![0].Name) ? false : throw NotAFlag(row)));
            flags[cell.Payload] = isDraw ? (sbyte)2 : (sbyte)1;
        }

        return flags[cell.Payload] == 2;
    }

    private InputException NotAFlag(int row) =>
        grid.Error(row, draw,
            $"{NumberText.Quote(grid.Text(row, draw))} is neither true nor false")
            .Or("no row is a draw", "--draw", "none");

    private int Meaning(string text)
    {
        // A team's log says W or L of the team, and some put the winner's score first.
        int own = ColumnRoles.IsOpponent(layout.First) ? SecondWon : FirstWon;
        if (Score.Compare(text) is int sign)
        {
            return Score.Verdict(text) * own ?? sign;
        }

        List<string> words = Vocabulary.Words(text);
        string folded = string.Concat(words);
        if (Score.IsUnplayed(text) && text != "=")
        {
            return Unplayed;
        }

        if (folded.Length > 0 && (folded == layout.First.Folded || folded == layout.Second.Folded))
        {
            return folded == layout.First.Folded ? FirstWon : SecondWon;
        }

        if (folded is "true" or "yes" or "false" or "no")
        {
            return folded is "true" or "yes" ? FirstWon : SecondWon;
        }

        if (folded is "" or "d" or "t" or "x" or "both" or "neither" or "equal" or "same" or "bothbad"
            || words.Exists(ColumnRoles.IsDraw))
        {
            // Between columns x and y, x is a side.
            return folded == "x" && layout.First.Words.Contains("x") ? FirstWon : Drawn;
        }

        // "A" is the away side beside a home side, and otherwise the first.
        bool venues = layout.First.Folded.Contains("home", StringComparison.Ordinal)
            || layout.Second.Folded.Contains("home", StringComparison.Ordinal)
            || layout.Result?.Cells.Any(cell => grid.Store.Text(cell) is "H" or "h") == true;
        int order = ColumnRoles.SideOf(layout.First.Words) < ColumnRoles.SideOf(layout.Second.Words) ? -1 : 1;
        words.RemoveAll(word => word is "win" or "wins" or "won" or "team" or "model" or "player" or "side");
        return folded switch
        {
            "a" when venues => -order,
            "w" or "win" or "won" => own,
            "l" when layout.First.Folded == "left" => FirstWon,
            "r" when layout.Second.Folded == "right" => SecondWon,
            "l" or "loss" or "lost" or "lose" => -own,
            _ => words.Count == 1 && ColumnRoles.SideOf(words) is int side and not 0 ? side * order : Unknown,
        };
    }

    /// <summary>Results are 1 and 2 for the sides with 0 for a draw; 1, 0 and -1; or the first side's 1, 0.5 and 0.</summary>
    private int NumberMeaning(decimal value)
    {
        resultsCountSides ??= ZeroIsDraw();
        return value switch
        {
            0 => resultsCountSides.Value ? Drawn : SecondWon,
            _ when resultNamesSide && layout.First.IsNumeric => Unknown,
            1 => FirstWon,
            2 or -1 => SecondWon,
            0.5m => Drawn,
            _ => Unknown,
        };
    }

    private bool ZeroIsDraw()
    {
        HashSet<decimal> values = [.. grid.FilledRows(layout.Table.FirstRow).Select(row => grid[row, result])
            .Where(cell => cell.IsNumber).Distinct().Select(grid.Store.Value)];
        return values.Contains(2) || values.Contains(-1) || (resultNamesSide && layout.First.IsNumeric);
    }
}
