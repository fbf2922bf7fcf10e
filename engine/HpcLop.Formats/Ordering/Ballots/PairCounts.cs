using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Formats;

/// <summary>The votes for pairs of items: by pair while the ballots compare few of them, and then in a matrix.</summary>
internal sealed class PairCounts(int count, string name)
{
    private const int BytesPerPair = 100;

    private readonly Dictionary<long, long> pairs = [];
    private WeightMatrix? matrix = WeightMatrix.IsDense(count, 0) ? new(count, name) : null;

    /// <summary>Makes room for a ballot that compares about so many pairs.</summary>
    public void Expect(long more)
    {
        long all = pairs.Count + more;
        if (matrix is null && WeightMatrix.IsDense(count, all))
        {
            matrix = new(count, name);
            MoveTo(matrix);
        }
        else if (matrix is null && all > pairs.Capacity)
        {
            MemoryBudget.Require((double)BytesPerPair * all, $"{name}: counting {all} pairs", "use a machine with more");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int better, ReadOnlySpan<int> worse, long voters)
    {
        if (matrix is null)
        {
            AddPairs(better, worse, voters);
            return;
        }

        Span<long> row = matrix.Integers.Slice(better * count, count);
        foreach (int item in worse)
        {
            row[item] += voters;
        }
    }

    public LinearOrdering Build(IReadOnlyList<string> labels) =>
        (matrix ?? MoveTo(WeightMatrix.OfArcs(name, pairs.Count))).Build(labels);

    private void AddPairs(int better, ReadOnlySpan<int> worse, long voters)
    {
        foreach (int item in worse)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(pairs, ((long)better * count) + item, out _) += voters;
        }
    }

    private WeightMatrix MoveTo(WeightMatrix target)
    {
        foreach ((long pair, long voters) in pairs)
        {
            target.Add(target.Cell((int)(pair / count), (int)(pair % count)), voters, 0);
        }

        pairs.Clear();
        pairs.TrimExcess();
        return target;
    }
}
