using System.Globalization;

namespace HpcLop.Formats.Quadratic;

/// <summary>A first pass over lines of two indexes and a value, where no header need state their number or range.</summary>
internal sealed class EntryList
{
    // Below this, x[k] is always the variable with index k. Above it, indexes that are mostly gaps are closed up.
    private const long KeptIndexes = 100_000;

    private long[]? used;

    private EntryList()
    {
    }

    public long Entries { get; private set; }

    public long LeastIndex { get; private set; } = long.MaxValue;

    public long LastIndex { get; private set; }

    public bool HasDiagonal { get; private set; }

    public List<string> Comments { get; private set; } = [];

    /// <param name="source">The file.</param>
    /// <param name="skipsHeader">Whether the first line is no entry.</param>
    public static EntryList Survey(InputSource source, bool skipsHeader)
    {
        EntryList list = new();
        list.Pass(source, skipsHeader, null);
        return list;
    }

    /// <summary>
    /// Starts the model with a variable for each index from the first, or only for those in use if they are few.
    /// </summary>
    public void Begin(QuboReading reading, int first)
    {
        if (LastIndex >= KeptIndexes)
        {
            HashSet<long> indexes = [];
            new EntryList().Pass(reading.Source, false, indexes);
            used = 2L * indexes.Count > LastIndex ? null : [.. indexes.Order()];
        }

        reading.Begin(used?.Length ?? (int)(LastIndex + 1 - first), Entries, first, true);
        if (used is not null)
        {
            reading.Names = Array.ConvertAll(used, index => index.ToString(CultureInfo.InvariantCulture));
            reading.Remark("x holds only the indexes that occur, in rising order");
        }
    }

    public (int I, int J) ReadPair(QuboReading reading) => used is null
        ? reading.ReadPair()
        : (Array.BinarySearch(used, ReadIndex(reading.Lines)), Array.BinarySearch(used, ReadIndex(reading.Lines)));

    private static long ReadIndex(NumberLines lines) => lines.Whole("an index", 0, long.MaxValue);

    private void Pass(InputSource source, bool skipsHeader, HashSet<long>? indexes)
    {
        using NumberLines lines = new(source);
        if (skipsHeader)
        {
            lines.Next();
        }

        for (; lines.Next(); Entries++)
        {
            (long i, long j) = (ReadIndex(lines), ReadIndex(lines));
            (LeastIndex, LastIndex) = (Math.Min(LeastIndex, Math.Min(i, j)), Math.Max(LastIndex, Math.Max(i, j)));
            HasDiagonal |= i == j;
            indexes?.Add(i);
            indexes?.Add(j);
        }

        Comments = Entries > 0 ? lines.Comments : throw lines.Error("the file has no entries");
    }
}
