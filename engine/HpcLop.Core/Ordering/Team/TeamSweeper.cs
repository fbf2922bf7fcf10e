using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Sweeps one order with all threads and processes. A sweep has a few phases. In each, the items of every so many blocks choose
/// their slots against the order as it stands, and then all move at once. The noise follows from the seed, the phase and the
/// block, so the result cannot depend on who walks a block.
/// </summary>
internal sealed class TeamSweeper : IDisposable
{
    public const int Phases = 4;

    private const int Lanes = MarginBlocks.Lanes;

    // What the processes exchange: whether one must stop, the furthest progress, the slots, and the gains.
    private const int StopWord = 0, ProgressWord = 1, FirstSlotWord = 2;

    private readonly TeamMargins margins;
    private readonly Crew crew;
    private readonly ITeamLink? link;
    private readonly Isa isa;
    private readonly long seed;
    private readonly long[] words;
    private readonly int[] movers;
    private readonly int[] slots;
    private readonly long[] gains;
    private readonly SureMoves sureMoves;
    private readonly BlockWalker?[,] walkers;
    private readonly Action<int, int> walk;
    private TeamStep step;
    private int firstBlock;
    private long turn;

    public TeamSweeper(TeamMargins margins, Crew crew, ITeamLink? link, Isa isa, long seed)
    {
        (this.margins, this.crew, this.link, this.isa, this.seed, walk) = (margins, crew, link, isa, seed, Walk);
        int most = MostMovers(margins.Count);
        (movers, slots, gains) = (new int[most], new int[most], new long[most]);
        words = new long[FirstSlotWord + (2 * most)];
        sureMoves = new(most, margins.Margin);
        walkers = new BlockWalker?[crew.Threads, 2];
        Order = new(margins.Count);
    }

    public SharedOrder Order { get; }

    /// <summary>True once a process has asked to stop.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>True once a process has left, so that no phase can be made.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>The furthest that a process had come at the last phase.</summary>
    public double Progress { get; private set; }

    /// <summary>The number of items that the next phase examines.</summary>
    public int NextItems
    {
        get
        {
            int blocks = TeamMargins.BlocksFor(margins.Count);
            int own = (blocks - Phase + Phases - 1) / Phases;
            return (own * Lanes) - ((blocks - 1) % Phases == Phase ? (blocks * Lanes) - margins.Count : 0);
        }
    }

    private int Phase => (int)(turn % Phases);

    public static int ExchangeLength(int count) => FirstSlotWord + (2 * MostMovers(count));

    /// <summary>Makes one phase, and returns the number of items that moved. It also tells the others of this process.</summary>
    public int Advance(TeamStep how, double progress, bool mustStop)
    {
        step = how;
        firstBlock = margins.First + ((((Phase - margins.First) % Phases) + Phases) % Phases);
        if (link is not null)
        {
            Array.Clear(words);
        }

        crew.Run((margins.End - firstBlock + Phases - 1) / Phases, walk);
        (words[StopWord], words[ProgressWord]) = (mustStop ? 1 : 0, BitConverter.DoubleToInt64Bits(progress));
        IsBroken |= link?.Exchange(words) == false;
        (IsStopped, Progress) =
            (IsStopped || IsBroken || words[StopWord] > 0, BitConverter.Int64BitsToDouble(words[ProgressWord]));
        int moved = IsBroken ? 0 : how.Temperature is null ? ChooseSureMoves() : ChooseDrawnMoves();
        Order.Move(movers.AsSpan(0, moved), slots.AsSpan(0, moved));
        turn++;
        return moved;
    }

    public void Dispose()
    {
        Order.Dispose();
        foreach (BlockWalker? walker in walkers)
        {
            walker?.Dispose();
        }
    }

    private static int MostMovers(int count) => (TeamMargins.BlocksFor(count) + Phases - 1) / Phases * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int thread, int part)
    {
        int block = firstBlock + (part * Phases);
        MarginBlocks matrix = step.IsExact ? margins.Exact(thread, block) : margins.Narrow;
        int laneBits = step.IsExact ? margins.ExactLaneBits : 32;
        BlockWalker walker =
            walkers[thread, laneBits / 64] ??= BlockWalker.Create(isa, margins.Count, laneBits, GumbelNoise.Table);
        Span<long> chosen = words.AsSpan(FirstSlotWord + (block / Phases * Lanes));
        if (step.Temperature is not double temperature)
        {
            walker.Improve(matrix, block, block + Phases, Order, chosen, chosen[movers.Length..]);
            return;
        }

        Span<float> temperatures = stackalloc float[Lanes];
        float[] scales = margins.Profile.Scales;
        for (int item = block * Lanes; item < Math.Min(margins.Count, (block + 1) * Lanes); item++)
        {
            temperatures[item % Lanes] = (float)temperature * (step.IsExact ? 1 : scales[item]);
        }

        Heat heat = new(temperatures, margins.ReachOf(block, step.IsExact), new Rng(seed + (turn << 20), block).NextBits());
        if (step.Bucket > 1)
        {
            walker.Scatter(matrix, block, Order, heat, step.Bucket, chosen);
        }
        else
        {
            walker.Shake(matrix, block, block + Phases, Order, heat, chosen);
        }
    }

    private int ItemOf(int index) => ((Phase + (index / Lanes * Phases)) * Lanes) + (index % Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseDrawnMoves()
    {
        ReadOnlySpan<int> items = Order.Items, places = Order.Places;
        (int count, int moved) = (NextItems, 0);

        // Items that share a slot stand as they are listed, so every other sweep lists them backward.
        int direction = 1 - (2 * (int)(turn / Phases & 1));
        ulong coins = new Rng(seed + (turn << 20), -1).NextBits();
        for (int index = direction > 0 ? 0 : count - 1; (uint)index < (uint)count; index += direction)
        {
            // In a file that is nearly in order, a block's items are neighbours. They would only trade places, so half wait.
            int item = ItemOf(index);
            int neighbour = items[Math.Max(0, places[item] - 1)];
            (movers[moved], slots[moved]) = (item, (int)words[FirstSlotWord + index]);
            moved += (neighbour ^ item) < Lanes && (coins >> index & 1) != 0 ? 0 : 1;
        }

        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseSureMoves()
    {
        int found = 0;
        for (int index = 0, count = NextItems; index < count; index++)
        {
            gains[found] = words[FirstSlotWord + movers.Length + index];
            (movers[found], slots[found]) = (ItemOf(index), (int)words[FirstSlotWord + index]);
            found += gains[found] > 0 ? 1 : 0;
        }

        return sureMoves.Choose(Order.Places, movers.AsSpan(0, found), slots.AsSpan(0, found), gains);
    }
}
