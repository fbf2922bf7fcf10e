using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Collects ballots, and gives their weights the cheapest form: arcs, a matrix, or the places alone.</summary>
/// <param name="count">The number of items.</param>
/// <param name="unrankedLast">Whether the items that a ballot leaves out tie for its last place, or are not compared.</param>
internal sealed class BallotBuilder(int count, bool unrankedLast)
{
    /// <summary>Keeps every count, and the number of voters, far inside 64 bits.</summary>
    public const long MostVoters = 1L << 50;

    // Weights are a matrix if that is small, or has at most so many cells for each arc.
    private const int MostItemsAlwaysDense = 256;
    private const int MostCellsPerArc = 20;
    private const int BytesPerArc = 12;

    // A matrix of up to this size is worth its memory, since reading a cell beats comparing every ballot.
    private const double CheapBytes = 128 << 20;

    // Comparing places in vectors beats counting pair by pair once a ballot ranks one in so many items.
    private const int MostItemsPerEntry = 32;

    // So few items do not fill the vectors, and their matrix stays in the cache while the ballots pass.
    private const int MostItemsTallied = 32;

    // Counting pair by pair takes a fraction of a second up to the first, and minutes past the second.
    private const double QuicklyCountedPairs = 5e7;
    private const double MostCountedPairs = 1e11;

    private readonly List<int> entries = [];
    private readonly List<int> starts = [0];
    private readonly List<long> voters = [];
    private long allVoters;
    private int longest;
    private double comparedPairs;
    private double rankedPairs;

    private double CellCount => (double)count * count;

    /// <summary>A place on a ballot: twice the item, plus 1 if it ties with the one before.</summary>
    public static int Entry(int item, bool tied) => (2 * item) + (tied ? 1 : 0);

    /// <summary>Adds a ballot's entries, best first. Its items must exist, and none may repeat.</summary>
    /// <exception cref="InputException">There are too many voters or entries.</exception>
    public void Add(ReadOnlySpan<int> ballot, long cast)
    {
        if (cast > MostVoters - allVoters)
        {
            throw new InputException("there are so many voters that sums could overflow");
        }

        if ((long)entries.Count + ballot.Length > PlaceTable.MaxPlaces)
        {
            throw new InputException($"the ballots rank more than {PlaceTable.MaxPlaces} items in all, which is the limit");
        }

        if (cast == 0 || ballot.IsEmpty)
        {
            return;
        }

        entries.AddRange(ballot);
        starts.Add(entries.Count);
        voters.Add(cast);
        allVoters += cast;
        longest = Math.Max(longest, ballot.Length);
        comparedPairs += PairsOf(ballot.Length);
        rankedPairs += ballot.Length * (ballot.Length - 1.0) / 2;
    }

    /// <exception cref="InputException">The weights do not fit in memory, or their sum could overflow.</exception>
    public Weights Build()
    {
        if (count <= MostItemsTallied)
        {
            return Weights.FromScaled(count, Tally(), 0);
        }

        double places = (double)voters.Count * count;
        double tableBytes = places * TableBits() / 8;
        double matrixBytes = CellCount * Cells.BitsFor(0, allVoters) / 8;
        double countedBytes = Math.Min(matrixBytes, BytesPerArc * comparedPairs);
        bool prefersPlaces = places <= PlaceTable.MaxPlaces
            && (places <= (double)MostItemsPerEntry * entries.Count || countedBytes > Math.Max(CheapBytes, tableBytes));
        if (!prefersPlaces && rankedPairs > MostCountedPairs)
        {
            throw new InputException(
                $"{voters.Count} long ballots of {count} items pass the limit of {PlaceTable.MaxPlaces} ballots × items");
        }

        bool mayBeSparse = !IsDense(PairsOf(longest));
        BallotPairs? pairs = !prefersPlaces || (mayBeSparse && comparedPairs <= QuicklyCountedPairs)
            ? new(count, unrankedLast, [.. entries], [.. starts], [.. voters])
            : null;
        if (mayBeSparse && pairs?.CountArcs() is int[] degrees && !IsDense(degrees.Sum(degree => (double)degree)))
        {
            return pairs.ToArcs(degrees);
        }

        if (!prefersPlaces)
        {
            return pairs!.ToMatrix(Cells.BitsFor(0, allVoters));
        }

        BallotCells cells = ToPlaces();
        Weights weights = matrixBytes <= Math.Max(CheapBytes, tableBytes)
            ? cells.ToMatrix(new ParallelLoop())!
            : cells.ToWeights();
        return weights with { MayHaveBeenArcs = mayBeSparse && comparedPairs <= ArcWeights.MaxArcs };
    }

    /// <summary>The ballots as places, whatever that costs.</summary>
    /// <exception cref="InputException">They do not fit in memory, or their weights' sum could overflow.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BallotCells ToPlaces()
    {
        double bytes = (double)voters.Count * count * TableBits() / 8;
        MemoryBudget.Require(bytes, $"a table of {voters.Count} ballots of {count} items", "use a machine with more");
        PlaceTable table = PlaceTable.Create(count, [.. voters], TableBits(), IsaSupport.ForSetUp);
        int[] places = new int[count];
        for (int ballot = 0; ballot < voters.Count; ballot++)
        {
            ReadOnlySpan<int> ranked = CollectionsMarshal.AsSpan(entries)[starts[ballot]..starts[ballot + 1]];
            Array.Fill(places, unrankedLast ? ranked.Length + 1 : PlaceTable.Absent);
            for (int at = 0, place = 1; at < ranked.Length; at++)
            {
                place = (ranked[at] & 1) == 1 ? place : at + 1;
                places[ranked[at] >> 1] = place;
            }

            table.SetPlaces(ballot, places);
        }

        return new(table, longest + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] Tally()
    {
        long[] matrix = new long[count * count];
        ulong everyItem = unrankedLast ? (1UL << count) - 1 : 0;
        for (int ballot = 0; ballot < voters.Count; ballot++)
        {
            ReadOnlySpan<int> ranked = CollectionsMarshal.AsSpan(entries)[starts[ballot]..starts[ballot + 1]];
            long cast = voters[ballot];

            // Sets of items, a bit each: those below the present place, and those that have been passed.
            ulong below = everyItem;
            ulong passed = 0;
            foreach (int entry in ranked)
            {
                below &= ~(1UL << (entry >> 1));
            }

            for (int at = ranked.Length - 1; at >= 0; at--)
            {
                int item = ranked[at] >> 1;
                for (ulong rest = below; rest != 0; rest &= rest - 1)
                {
                    matrix[(item * count) + BitOperations.TrailingZeroCount(rest)] += cast;
                }

                passed |= 1UL << item;
                below |= (ranked[at] & 1) == 1 ? 0 : passed;
            }
        }

        return matrix;
    }

    private int TableBits() => Lane.BitsFor(Math.Max(allVoters, longest + 1));

    private double PairsOf(int ranked) => ranked * ((unrankedLast ? count : ranked) - ((ranked + 1.0) / 2));

    private bool IsDense(double arcs) => count <= MostItemsAlwaysDense || CellCount <= MostCellsPerArc * arcs;
}
