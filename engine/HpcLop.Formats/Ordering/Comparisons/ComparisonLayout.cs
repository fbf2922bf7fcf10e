namespace HpcLop.Formats;

/// <summary>Which columns of a list say who met whom, and who won. Without a result or scores, the first side won.</summary>
internal sealed record ComparisonLayout(ListTable Table, Column First, Column Second)
{
    public Column? Weight { get; init; }

    /// <summary>True in the rows that are draws.</summary>
    public Column? Draw { get; init; }

    /// <summary>Names the winner or a tie.</summary>
    public Column? Result { get; init; }

    /// <summary>The first side's score or, if alone, both scores or the first side's result.</summary>
    public Column? Score { get; init; }

    public Column? SecondScore { get; init; }

    /// <summary>The two scores count each side's wins, so that both add to the weights.</summary>
    public bool CountsWins { get; init; }

    /// <summary>What is uncertain in this layout.</summary>
    public string? Doubt { get; init; }

    public IEnumerable<Column> Used => new[] { First, Second, Weight, Draw, Result, Score, SecondScore }.OfType<Column>();

    public string Describe()
    {
        string reading = Result is not null ? $"{First} against {Second}, winner in {Result}"
            : SecondScore is not null
                ? $"{First} against {Second}, {(CountsWins ? "wins" : "scores")} in {Score} and {SecondScore}"
            : Score is not null ? $"{First} against {Second}, score in {Score}"
            : $"{First} before {Second}";
        return Weight is null ? reading : $"{reading}, weighted by {Weight}";
    }
}
