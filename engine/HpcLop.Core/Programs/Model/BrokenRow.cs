using System.Globalization;

namespace HpcLop;

/// <summary>A row that a solution does not satisfy.</summary>
/// <param name="Name">The row's name.</param>
/// <param name="Activity">The value of its left-hand side.</param>
/// <param name="Lower">The least that the row allows, if it has such a side.</param>
/// <param name="Upper">The most that the row allows, if it has such a side.</param>
public sealed record BrokenRow(string Name, decimal Activity, decimal? Lower, decimal? Upper)
{
    /// <summary>A line such as "weight: 12, but must be at most 10".</summary>
    public override string ToString()
    {
        string demand = Lower == Upper ? Text(Lower)
            : Lower is null ? $"at most {Text(Upper)}"
            : Upper is null ? $"at least {Text(Lower)}"
            : $"from {Text(Lower)} to {Text(Upper)}";
        return $"{Name}: {Text(Activity)}, but must be {demand}";
    }

    private static string Text(decimal? number) => WeightScale.Trim(number ?? 0).ToString(CultureInfo.InvariantCulture);
}
