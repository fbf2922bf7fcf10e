using System.Globalization;

namespace HpcLop;

/// <summary>Refuses allocations that the machine or its container cannot hold.</summary>
public static class MemoryBudget
{
    /// <summary>The bytes still free. The runtime's total already respects a container's limit.</summary>
    public static long Available =>
        Math.Max(0, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - Environment.WorkingSet + MappedBytes());

    /// <summary>Whether so many bytes can be had. Small requests skip the look-up, which reads a file of the system's.</summary>
    public static bool Fits(double bytes) => bytes < 16 << 20 || bytes <= Available;

    /// <summary>Refuses bytes that cannot be had, with a message that says what needs them and gives the advice.</summary>
    /// <exception cref="InputException">The bytes do not fit.</exception>
    public static void Require(double bytes, string what, string advice)
    {
        if (!Fits(bytes))
        {
            throw new InputException(
                $"{what} needs {Describe(bytes)}, but only {Describe(Available)} of memory is available; {advice}");
        }
    }

    /// <summary>A size as people read it, such as "1.5 GB".</summary>
    public static string Describe(double bytes)
    {
        string[] units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 1000 && unit < units.Length - 1; unit++)
        {
            bytes /= 1000;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{bytes:0.##} {units[unit]}");
    }

    /// <summary>The pages of files that count in the working set, though the system takes them back when it needs room.</summary>
    private static long MappedBytes()
    {
        const string Status = "/proc/self/status";
        string? line = File.Exists(Status) ? Array.Find(File.ReadAllLines(Status), IsMapped) : null;
        return line?.Split(['\t', ' '], StringSplitOptions.RemoveEmptyEntries) is [_, string size, "kB"]
            ? 1024 * long.Parse(size, CultureInfo.InvariantCulture)
            : 0;

        static bool IsMapped(string line) => line.StartsWith("RssFile:", StringComparison.Ordinal);
    }
}
