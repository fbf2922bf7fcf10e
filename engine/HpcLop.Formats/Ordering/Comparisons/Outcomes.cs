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

    // By text index, the meaning plus 2 of each result that has been met.
    private readonly sbyte[] meanings;
    private readonly Dictionary<long, bool> flags = [];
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
        if (!flags.TryGetValue(cell.Bits, out bool isDraw))
        {
            string text = grid.Store.Text(cell);
            bool? truth = !cell.IsWord ? grid.Store.Value(cell) switch { 0 => false, 1 => true, _ => null }
                : ColumnRoles.IsDraw(text) ? true
                : ColumnRoles.Truth(text) ?? (ColumnRoles.IsResult(layout.Draws![0].Name) ? false : null);
            flags[cell.Bits] = isDraw = truth
                ?? throw grid.Error(row, draw, $"{NumberText.Quote(text)} is neither true nor false")
                .Or("no row is a draw", "--draw", "none");
        }

        return isDraw;
    }

    private int Meaning(string text)
    {
        // A team's log says W or L of the team, and some put the winner's score first.
        int own = layout.First.IsOpponent() ? SecondWon : FirstWon;
        List<string> words = Vocabulary.Words(text);
        string folded = string.Concat(words);
        bool isDraw = folded is "d" or "t" or "x" or "both" or "neither" or "equal" or "same" or "bothbad"
            || words.Exists(ColumnRoles.IsDraw);

        // "A" is the away side beside a home side, and otherwise the first.
        bool venues = layout.Sides!.Exists(side => side.Folded.Contains("home", StringComparison.Ordinal))
            || layout.Result?.Texts.Any(result => result is "H" or "h") == true;
        int order = layout.First.Side() < layout.Second.Side() ? -1 : 1;
        words.RemoveAll(word => word is "win" or "wins" or "won" or "team" or "model" or "player" or "side");
        return folded switch
        {
            _ when Score.Compare(text) is int sign => (Score.Verdict(text) * own) ?? sign,
            _ when Score.IsUnplayed(text) => text == "=" ? Drawn : Unplayed,
            _ when folded == layout.First.Folded => FirstWon,
            _ when folded == layout.Second.Folded => SecondWon,
            "x" when layout.First.Words.Contains("x") => FirstWon,
            _ when isDraw => Drawn,
            "true" or "yes" => FirstWon,
            "false" or "no" => SecondWon,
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
