using System.Globalization;

namespace HpcLop.Formats.Quadratic;

/// <summary>A first pass over lines of two indexes and a value, where no header need state their number or range.</summary>
internal sealed class EntryList
{
    // Below this, x[k] is always the variable with index k. Above it, indexes that are mostly gaps are closed up.
    private const long KeptIndexes = 100_000;

    private long[]? used;

    /// <summary>Reads the file, after its first line if that is a header, and adds its indexes to any set.</summary>
    public EntryList(InputSource source, bool skipsHeader, HashSet<long>? indexes = null)
    {
        using NumberLines lines = new(source);
        for (bool more = !skipsHeader || lines.Next(); more && lines.Next(); Entries++)
        {
            (long i, long j) = (ReadIndex(lines), ReadIndex(lines));
            LeastIndex = Math.Min(LeastIndex, Math.Min(i, j));
            LastIndex = Math.Max(LastIndex, Math.Max(i, j));
            HasDiagonal |= i == j;
            indexes?.Add(i);
            indexes?.Add(j);
        }

        Comments = Entries > 0 ? lines.Comments : throw lines.Error("the file has no entries");
    }

    public long Entries { get; }

    public long LeastIndex { get; } = long.MaxValue;

    public long LastIndex { get; }

    public bool HasDiagonal { get; }

    public List<string> Comments { get; }

    /// <summary>Starts the model with each index from the first, which it returns, or with the few that are in use.</summary>
    public int Begin(QuboReading reading, int first)
    {
        if (LastIndex >= KeptIndexes)
        {
            HashSet<long> indexes = [];
            _ = new EntryList(reading.Source, false, indexes);
            used = 2L * indexes.Count > LastIndex ? null : [.. indexes.Order()];
        }

        reading.Begin(used?.Length ?? (int)(LastIndex + 1 - first), Entries, first, true);
        if (used is not null)
        {
            reading.Names = Array.ConvertAll(used, index => index.ToString(CultureInfo.InvariantCulture));
            reading.Remark("x holds only the indexes that occur, in rising order");
        }

        return first;
    }

    public (int I, int J) ReadPair(QuboReading reading) => used is null
        ? reading.ReadPair()
        : (Array.BinarySearch(used, ReadIndex(reading.Lines)), Array.BinarySearch(used, ReadIndex(reading.Lines)));

    private static long ReadIndex(NumberLines lines) => lines.Whole("an index", 0, long.MaxValue);
}
