namespace HpcLop.Formats;

/// <summary>A column of a list: its header, and a sample of its cells.</summary>
internal sealed class Column
{
    public Column(Grid grid, int index, string name, int[] sampleRows)
    {
        Grid = grid;
        Index = index;
        Name = name;
        Words = Vocabulary.Words(name);
        Folded = string.Concat(Words);
        Cells = Array.ConvertAll(sampleRows, row => grid[row, index]);
        int words = Cells.Count(cell => cell.IsWord);
        int numbers = Cells.Count(cell => cell.IsNumber);
        int scores = Cells.Count(cell => Score.IsIn(grid, cell));
        IsEmpty = words + numbers == 0;
        IsNumeric = numbers > 0 && numbers >= words;
        HoldsScores = 2 * scores > words + numbers;
        HoldsClockTimes = HoldsScores
            && Cells.All(cell => !cell.IsWord || grid.Store.Text(cell) is [_, _, ':', _, _] or [_, ':', _, _]);
        HoldsNames = !IsEmpty && !IsNumeric && !HoldsScores;
    }

    public Grid Grid { get; }

    public int Index { get; }

    /// <summary>Empty where the list has no header.</summary>
    public string Name { get; }

    public List<string> Words { get; }

    public string Folded { get; }

    public Cell[] Cells { get; }

    public bool IsEmpty { get; }

    public bool IsNumeric { get; }

    public bool HoldsScores { get; }

    public bool HoldsClockTimes { get; }

    public bool HoldsNames { get; }

    public bool HoldsDates => HoldsNames && Texts.Take(5).All(Plausibility.IsDate);

    /// <summary>The first words.</summary>
    public IEnumerable<string> Texts => Cells.Where(cell => cell.IsWord).Take(60).Select(Grid.Store.Text);

    public IEnumerable<decimal> Values => Cells.Where(cell => cell.IsNumber).Select(Grid.Store.Value);

    public bool AreDistinct => Cells.Distinct().Count() == Cells.Length;

    public bool HoldsYears => Cells.Length > 2 && Cells.All(cell => cell.IsInteger && cell.Payload is > 1900 and < 2100);

    /// <summary>Whole numbers that look like seconds or milliseconds since 1970, or like dates such as 20240301.</summary>
    public bool HoldsTimes => IsNumeric && Cells.All(cell => cell.IsNumber) && Values.Min() is decimal least
        && Values.Max() is decimal most
        && ((least > 6e8m && most < 2.2e9m) || (least > 6e11m && most < 2.2e12m) || (least > 19e6m && most < 21e6m
            && Cells.All(cell => cell.IsInteger && cell.Payload % 100 is > 0 and < 32
                && cell.Payload / 100 % 100 is > 0 and < 13)));

    /// <summary>Whole numbers that go up by one.</summary>
    public bool CountsRows =>
        Cells.Length > 2 && Cells.Index().All(row => row.Item.IsInteger && row.Item.Payload - row.Index == Cells[0].Payload);

    public string Kind => HoldsScores ? "scores" : HoldsDates ? "dates" : IsNumeric ? "numbers" : "text";

    /// <summary>How many different cells two columns share.</summary>
    public int Overlap(Column other) => Cells.Intersect(other.Cells).Count(cell => !cell.IsBlank);

    public bool SharesWith(IEnumerable<Column> others) => others.Any(other => other != this && Overlap(other) > 0);

    public bool HoldsOnly(params decimal[] numbers) => IsNumeric && Values.All(numbers.Contains);

    public override string ToString() => Name.Length > 0 ? NumberText.Quote(Name) : $"column {Index + 1}";
}
