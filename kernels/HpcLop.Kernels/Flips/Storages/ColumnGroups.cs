using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Sets of columns that are likely to have the same entry in a row, such as the variables of one constraint. A group is two
/// variables with an entry between them, and all that have that same entry with both. A poor choice costs only speed.
/// </summary>
internal sealed class ColumnGroups(int count)
{
    /// <summary>The number of an empty group, which fills the places of a variable that has fewer than two.</summary>
    public const int None = 0;

    // Three variables often agree by chance, and would then use up places that larger groups need.
    private const int LeastSize = 4;

    private readonly List<int[]> members = [[]];

    public int Count => members.Count;

    /// <summary>Each variable's groups.</summary>
    public (int First, int Second)[] Of { get; } = new (int, int)[count];

    /// <summary>Groups the columns greedily, and returns null if stopped first.</summary>
    public static ColumnGroups? Find(Triangle triangle, TileMarks marks, ParallelLoop loop)
    {
        ColumnGroups groups = new(triangle.Count);
        MarkedRow seedRow = new(triangle, marks);
        MarkedRow partnerRow = new(triangle, marks);
        return loop.Alone.For(triangle.EndBand, band =>
        {
            for (int seed = band * Triangle.BandRows; seed < Math.Min(triangle.Count, (band + 1) * Triangle.BandRows); seed++)
            {
                groups.GrowFrom(seed, seedRow, partnerRow);
            }
        }) ? groups : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] Members(int group) => members[group];

    private bool HasRoom(int variable) => Of[variable].Second == None;

    private void GrowFrom(int seed, MarkedRow seedRow, MarkedRow partnerRow)
    {
        while (HasRoom(seed))
        {
            seedRow.Read(seed);
            if (!TryAdd(seed, 1, seedRow, partnerRow) && !TryAdd(seed, -1, seedRow, partnerRow))
            {
                return;
            }
        }
    }

    private bool TryAdd(int seed, int entry, MarkedRow seedRow, MarkedRow partnerRow)
    {
        List<int> candidates = [];
        foreach (int column in seedRow.Columns)
        {
            bool sharesAGroup = Of[seed].First != None && Of[seed].First == Of[column].First;
            if (seedRow.Entries[column] == entry && HasRoom(column) && !sharesAGroup)
            {
                candidates.Add(column);
            }
        }

        if (candidates.Count == 0)
        {
            return false;
        }

        partnerRow.Read(candidates[0]);
        int[] group = [seed, candidates[0], .. candidates.FindAll(column => partnerRow.Entries[column] == entry)];
        if (group.Length < LeastSize)
        {
            return false;
        }

        foreach (int member in group)
        {
            Of[member] = Of[member].First == None ? (Count, None) : (Of[member].First, Count);
        }

        members.Add(group);
        return true;
    }
}
