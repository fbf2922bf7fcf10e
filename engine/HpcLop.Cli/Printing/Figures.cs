using System.Globalization;

namespace HpcLop.Cli.Printing;

/// <summary>Numbers as people read them. Objective values are never rounded or grouped, so that they can be pasted.</summary>
internal static class Figures
{
    public static string Exact(decimal value) => Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>Drops trailing zeros, as a division does, and the sign of a zero.</summary>
    public static decimal Trim(decimal value) => value == 0 ? 0 : value / 1.0000000000000000000000000000m;

    public static string Whole(long number) => number.ToString(CultureInfo.InvariantCulture);

    public static string Grouped(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => Grouped(count) + " " + noun + (count == 1 ? "" : "s");

    public static string Seconds(TimeSpan time) =>
        time.TotalSeconds.ToString(time.TotalSeconds < 10 ? "F3" : "F1", CultureInfo.InvariantCulture) + " s";

    public static string Percent(double share) => (share * 100).ToString("F2", CultureInfo.InvariantCulture) + "%";

    /// <summary>The most that the best value can differ from this one: as a share of it where that has a meaning.</summary>
    public static string Gap(decimal value, decimal bound)
    {
        decimal distance = Math.Abs(bound - value);
        double share = (double)distance / Math.Abs((double)value);
        return distance == 0 || value == 0 ? Exact(distance) : share < 0.0001 ? "under 0.01%" : Percent(share);
    }
}
