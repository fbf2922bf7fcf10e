using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// This process's blocks of a problem's margins: at 8 bits, and exactly as well if that rounds them. Where the exact
/// ones do not fit in memory, a block is made afresh whenever it is needed.
/// </summary>
internal sealed class TeamMargins : IDisposable
{
    private const int Lanes = MarginBlocks.Lanes;

    private readonly LinearOrdering problem;
    private readonly int[] items;
    private readonly long[] exactReaches;
    private readonly long[] narrowReaches;
    private readonly int exactBits;
    private readonly MarginTile?[] tiles;
    private readonly MarginBlocks?[] fresh;
    private MarginBlocks? narrow;
    private MarginBlocks? exact;

    public TeamMargins(Decomposition parts, MarginProfile profile, int threads)
    {
        problem = parts.Matrix;
        items = Permutation.Identity(problem.Count);
        Profile = profile;
        (tiles, fresh) = (new MarginTile?[threads], new MarginBlocks?[threads]);
        (exactReaches, narrowReaches) = (new long[BlocksFor(items.Length)], new long[BlocksFor(items.Length)]);
        long largest = 0;
        for (int column = 0; column < items.Length; column++)
        {
            // Rounding at most doubles an entry.
            long size = parts.Sizes[column];
            long rounded = (long)Math.Min(2.0 * size * profile.Scales[column], (double)sbyte.MaxValue * items.Length) + 1;
            exactReaches[column / Lanes] = Math.Max(exactReaches[column / Lanes], size);
            narrowReaches[column / Lanes] = Math.Max(narrowReaches[column / Lanes], rounded);
            largest = Math.Max(largest, parts.Largest[column]);
        }

        exactBits = Cells.BitsFor(-largest, largest);
        ExactLaneBits = BlockWalker.LaneBitsFor(exactReaches.Max());
    }

    public MarginProfile Profile { get; }

    public int Count => items.Length;

    public bool IsNarrowExact => exactBits == 8;

    public int ExactLaneBits { get; }

    /// <summary>The first of this process's blocks.</summary>
    public int First { get; private set; }

    /// <summary>The block after its last.</summary>
    public int End { get; private set; }

    public MarginBlocks Narrow => narrow!;

    public static int BlocksFor(int count) => (count + Lanes - 1) / Lanes;

    /// <summary>Fills this process's share, each block by the thread that will walk it. It ends early if told to stop.</summary>
    /// <exception cref="InputException">The share does not fit in memory.</exception>
    public void Build(Crew crew, int rank, int ranks, Func<bool> shouldStop, Func<double, bool> fits)
    {
        (First, End) = ((int)((long)BlocksFor(Count) * rank / ranks), (int)((long)BlocksFor(Count) * (rank + 1) / ranks));
        long bytes = MarginBlocks.BytesFor(Count, 8, End - First);
        MemoryBudget.Require(bytes, $"the search over {Count} items", "use a larger machine, or several with --mpi");
        narrow = new(Count, 8, End - First) { First = First };
        if (!IsNarrowExact && fits(bytes * (1 + (exactBits / 8))))
        {
            exact = new(Count, exactBits, End - First) { First = First };
        }

        int strip = Math.Clamp((End - First) / crew.Threads, 1, MarginBlocks.Strip);
        crew.Run((End - First + strip - 1) / strip, (thread, part) =>
        {
            int first = First + (part * strip);
            if (!shouldStop())
            {
                MarginBlocks.Fill(
                    TileOf(thread), items, first, Math.Min(strip, End - first), problem.Sign, exact, (narrow, Profile.Scales));
            }
        });
    }

    /// <summary>A matrix that holds the block exactly, until the thread asks for another.</summary>
    public MarginBlocks Exact(int thread, int block)
    {
        if (IsNarrowExact || exact is not null)
        {
            return exact ?? Narrow;
        }

        MarginBlocks own = fresh[thread] ??= new(Count, exactBits, 1);
        own.First = block;
        MarginBlocks.Fill(TileOf(thread), items, block, 1, problem.Sign, own, null);
        return own;
    }

    /// <summary>A bound on the sum of any entries of one of the block's columns.</summary>
    public long ReachOf(int block, bool isExact) => (isExact ? exactReaches : narrowReaches)[block];

    /// <summary>The exact margin of one of the items over another.</summary>
    public long Margin(int first, int second) => problem.Margin(first, second);

    public void Dispose()
    {
        foreach (IDisposable? owned in (IDisposable?[])[narrow, exact, .. tiles, .. fresh])
        {
            owned?.Dispose();
        }
    }

    private MarginTile TileOf(int thread) => tiles[thread] ??= MarginTile.Create(problem.Cells, problem.Weights.Totals);
}
