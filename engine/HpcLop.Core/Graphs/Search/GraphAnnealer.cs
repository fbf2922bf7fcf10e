using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Graphs;

/// <summary>
/// One order of a graph that is cooled by one thread or a crew. A step moves every node, and then sorts them afresh.
/// </summary>
internal sealed class GraphAnnealer
{
    private const int NodesPerChunk = 512;
    private const int StepsPerWiderSort = 9;

    private readonly MarginGraph graph;
    private readonly Crew? crew;
    private readonly Func<bool> shouldStop;
    private readonly int[] keys;
    private readonly int[] order;
    private readonly int[] limits;
    private readonly int spacing;
    private readonly int chunks;
    private readonly (NodeMover Mover, Resorter Resorter)?[] tools;
    private readonly (Action<int, int> Move, Action<int, int> Sort, Action<int, int> Spread) jobs;
    private readonly float[] pulls;
    private Rng rng;
    private long stepSeed;
    private long steps;
    private int moved;
    private float temperature;
    private bool along;
    private volatile bool isStopped;

    public GraphAnnealer(MarginGraph graph, float[] pulls, int[] start, Rng rng, Crew? crew, int windows, Func<bool> shouldStop)
    {
        (this.graph, this.pulls, this.rng, this.crew) = (graph, pulls, rng, crew);
        this.shouldStop = () => isStopped || (shouldStop() && (isStopped = true));
        (keys, order, limits) = (new int[graph.Count], [.. start], new int[windows + 1]);
        spacing = int.MaxValue / (graph.Count + 1);
        chunks = (graph.Count + NodesPerChunk - 1) / NodesPerChunk;
        tools = new (NodeMover, Resorter)?[crew?.Threads ?? 1];
        jobs = (Move, Sort, Spread);
        Run(chunks, jobs.Spread);
    }

    /// <summary>The nodes, first to last. The next step changes them.</summary>
    public ReadOnlySpan<int> Order => order;

    public long Loss => graph.LossOf(keys);

    /// <summary>
    /// Now and then the windows are wider, so that long paths move too. Half as many take twice as long, so they come a
    /// quarter as often, and the time for which threads stand idle does not grow with their number.
    /// </summary>
    public static int WindowsAt(long step, int most)
    {
        int halvings = step % StepsPerWiderSort != 0 ? 0 : 1 + (int)(long.TrailingZeroCount(step / StepsPerWiderSort) / 2);
        return Math.Max(1, most >> halvings);
    }

    /// <summary>Moves the first so many nodes. Returns false if it was told to stop, and the order is then undefined.</summary>
    public bool Step(int nodes, float heat)
    {
        moved = nodes;
        temperature = heat;
        along = !along;
        stepSeed = (long)rng.NextBits();
        Run(chunks, jobs.Move);

        int windows = WindowsAt(++steps, limits.Length - 1);

        // The windows' borders shift from step to step.
        double shift = (rng.NextDouble() - 0.5) / 4;
        for (int window = 1; window <= windows; window++)
        {
            limits[window] = window == windows ? int.MaxValue : (int)((window + shift) / windows * int.MaxValue);
        }

        Run(windows, jobs.Sort);
        Run(chunks, jobs.Spread);
        return !isStopped;
    }

    private void Run(int parts, Action<int, int> job)
    {
        crew?.Run(parts, job);
        for (int part = 0; crew is null && part < parts; part++)
        {
            job(0, part);
        }
    }

    private (NodeMover Mover, Resorter Resorter) ToolsOf(int thread) =>
        tools[thread] ??= (new(graph, pulls, keys), new(graph, keys));

    private void Move(int thread, int chunk)
    {
        if (!(chunk % 64 == 63 ? shouldStop() : isStopped))
        {
            int first = chunk * NodesPerChunk;
            ToolsOf(thread).Mover.Sweep(first, Math.Min(first + NodesPerChunk, moved), temperature, new Rng(stepSeed, chunk));
        }
    }

    private void Sort(int thread, int window) =>
        ToolsOf(thread).Resorter.Sort(limits[window], limits[window + 1], along, new Rng(stepSeed, ~window), order, shouldStop);

    private void Spread(int thread, int chunk)
    {
        for (int place = chunk * NodesPerChunk, end = Math.Min(place + NodesPerChunk, order.Length); place < end; place++)
        {
            keys[order[place]] = (place + 1) * spacing;
        }
    }
}
