namespace HpcLop.Programs;

/// <summary>The interval that one sum must lie in, once all the rows on that sum, or on its negative, are merged.</summary>
internal sealed class RecastRow
{
    private readonly ScaledRow row;

    private RecastRow(ScaledRow row) => (this.row, Lower, Upper) = (row, row.Lower, row.Upper);

    public ReadOnlySpan<int> Variables => row.Variables;

    public ReadOnlySpan<long> Coefficients => row.Coefficients;

    public long Lower { get; private set; }

    public long Upper { get; private set; }

    /// <summary>An interval of one or two values has a penalty that needs no new variable.</summary>
    public long SlackRange => Upper - Lower > 1 ? Upper - Lower : 0;

    /// <summary>Merges the rows and drops those that always hold.</summary>
    /// <exception cref="InputException">A row cannot be written in 64-bit integers.</exception>
    public static RecastRow[] Merge(ScaledRow[] rows)
    {
        Dictionary<ScaledRow, RecastRow> bySum = new(EqualityComparer<ScaledRow>.Create(HaveSameSum, HashSum));
        List<RecastRow> merged = [];
        foreach (ScaledRow row in rows)
        {
            if (row.Lower == row.Least && row.Upper == row.Most && row.IsExact)
            {
                continue;
            }

            if (!row.IsExact)
            {
                throw new InputException($"row {row.Source.Name} has too many digits for an exact QUBO; round its coefficients");
            }

            if (bySum.TryGetValue(row, out RecastRow? known))
            {
                bool same = SignOf(row) == SignOf(known.row);
                known.Lower = Math.Max(known.Lower, same ? row.Lower : -row.Upper);
                known.Upper = Math.Min(known.Upper, same ? row.Upper : -row.Lower);
            }
            else
            {
                merged.Add(bySum[row] = new(row));
            }
        }

        return [.. merged];
    }

    public long Activity(ReadOnlySpan<int> x) => row.Activity(x);

    private static int SignOf(ScaledRow row) => row.Coefficients is [< 0, ..] ? -1 : 1;

    private static bool HaveSameSum(ScaledRow? first, ScaledRow? second)
    {
        bool same = first!.Variables.AsSpan().SequenceEqual(second!.Variables);
        for (int term = 0; same && term < first.Variables.Length; term++)
        {
            same = first.Coefficients[term] * SignOf(first) == second.Coefficients[term] * SignOf(second);
        }

        return same;
    }

    private static int HashSum(ScaledRow row)
    {
        HashCode hash = default;
        for (int term = 0; term < row.Variables.Length; term++)
        {
            hash.Add(row.Variables[term]);
            hash.Add(row.Coefficients[term] * SignOf(row));
        }

        return hash.ToHashCode();
    }
}
