using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The rows of a mostly empty ternary triangle as short lists of terms, gathered once and read by all threads. A term stands for
/// one entry, or for all those of one of the <see cref="ColumnGroups"/> if they are equal. It names a cell: each variable has
/// one, and the groups' cells follow. It is that cell's number for an entry of 1, and its complement for −1.
/// </summary>
internal sealed class ShortRows
{
    // Longer lists would take more than an eighth of the triangle's memory.
    private const int ColumnsPerTerm = 256;
    private const int TermsThatAnyRowMayHave = 16;

    private ShortRows(ColumnGroups groups, int[] lengths, List<int>[] bands)
    {
        Groups = groups;
        Starts = new int[lengths.Length + 1];
        for (int row = 0; row < lengths.Length; row++)
        {
            Starts[row + 1] = Starts[row] + lengths[row];
        }

        Terms = new int[Starts[^1]];
        for (int band = 0; band < bands.Length; band++)
        {
            bands[band].CopyTo(Terms, Starts[band * Triangle.BandRows]);
        }
    }

    public ColumnGroups Groups { get; }

    public int CellCount => Groups.Of.Length + Groups.Count;

    /// <summary>Row i is the terms from Starts[i] up to Starts[i + 1]. A term may also cover column i itself.</summary>
    public int[] Starts { get; }

    public int[] Terms { get; }

    /// <summary>Reads every row from the marked tiles. Returns null if the rows are not short, or if stopped first.</summary>
    public static ShortRows? Gather(Triangle triangle, TileMarks marks, ParallelLoop loop)
    {
        if (ColumnGroups.Find(triangle, marks, loop) is not ColumnGroups groups)
        {
            return null;
        }

        int count = triangle.Count;
        long room = Math.Min(Array.MaxLength, (long)count * Math.Max(TermsThatAnyRowMayHave, count / ColumnsPerTerm));
        int[] lengths = new int[count];
        List<int>[] bands = new List<int>[triangle.EndBand];
        bool isWhole = loop.For(bands.Length, () =>
        {
            MarkedRow row = new(triangle, marks);
            return band =>
            {
                List<int> terms = bands[band] = [];
                int end = Math.Min(count, (band + 1) * Triangle.BandRows);
                for (int variable = band * Triangle.BandRows; variable < end && Volatile.Read(ref room) >= 0; variable++)
                {
                    lengths[variable] = AddTerms(variable, row, groups, terms);
                }

                Interlocked.Add(ref room, -terms.Count);
            };
        });
        return isWhole && room >= 0 ? new ShortRows(groups, lengths, bands) : null;
    }

    /// <summary>Appends a variable's terms, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddTerms(int variable, MarkedRow row, ColumnGroups groups, List<int> terms)
    {
        row.Read(variable);
        int before = terms.Count;
        sbyte[] entries = row.Entries;
        foreach (int column in row.Columns)
        {
            sbyte entry = entries[column];
            if (entry != 0)
            {
                (int first, int second) = groups.Of[column];
                int cell = TryTake(groups.Members(first), entry, variable, entries) ? entries.Length + first
                    : TryTake(groups.Members(second), entry, variable, entries) ? entries.Length + second
                    : column;
                terms.Add(entry > 0 ? cell : ~cell);
                entries[column] = 0;
            }
        }

        return terms.Count - before;
    }

    /// <summary>Clears a group's entries if all but the row's own are this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryTake(int[] members, sbyte entry, int variable, sbyte[] entries)
    {
        foreach (int member in members)
        {
            if (entries[member] != entry && member != variable)
            {
                return false;
            }
        }

        foreach (int member in members)
        {
            entries[member] = 0;
        }

        return members.Length > 0;
    }
}
