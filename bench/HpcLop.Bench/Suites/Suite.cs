using System.Collections.Concurrent;
using HpcLop.Bench.Reports;
using HpcLop.Formats;

namespace HpcLop.Bench.Suites;

/// <summary>Runs instances over seeds, and peers beside them with the same time and cores.</summary>
internal sealed record Suite(double Seconds)
{
    public int Seeds { get; init; } = 3;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public SolveOptions Options { get; init; } = new();

    /// <summary>Ends our runs at the best known value, which saves time and can only understate the result.</summary>
    public bool StopAtBest { get; init; }

    public IReadOnlyList<IPeer> Peers { get; init; } = [];

    public int? PeerSeeds { get; init; }

    /// <summary>The method, as a sentence for a report.</summary>
    public string Method => $"{Seconds} s on {Threads} thread(s), {Seeds} seed(s)"
        + (StopAtBest ? "; a run ends when it reaches the best known value" : "")
        + (Peers.Count > 0
            ? $"; peers get the same time, one copy a thread of which the best counts, and {PeerSeeds ?? Seeds} seed(s)" : "")
        + (Lanes > 1 ? $"; {Lanes} runs at a time." : ".");

    private int Lanes => Math.Max(1, Environment.ProcessorCount / Threads);

    /// <summary>Each lane takes the next instance when it is free.</summary>
    public List<Outcome> Run(IEnumerable<Instance> instances) =>
        [.. Partitioner.Create(instances, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithDegreeOfParallelism(Lanes).Select(Run)];

    private Outcome Run(Instance instance)
    {
        Outcome outcome = new(instance, RunOurs(instance), Peers.Count == 0 ? [] : RunPeers(instance));
        IEnumerable<string> gaps = outcome.Peers.Prepend((Name: "HpcLop", Runs: outcome.Ours))
            .Where(solver => solver.Runs.Count > 0).Select(solver => $"{solver.Name} {outcome.MeanGapOf(solver.Runs):F4}%");
        Console.Error.WriteLine($"{instance.Name}: {string.Join("; ", gaps)}");
        return outcome;
    }

    private RunLog[] RunOurs(Instance instance)
    {
        Func<SolveOptions, SolveResult> solve = instance.Load();
        SolveOptions options = Options with
        {
            TimeLimit = TimeSpan.FromSeconds(Seconds),
            Threads = Threads,
            Target = StopAtBest ? instance.Best : null,
        };
        return [.. Enumerable.Range(1, Seeds).Select(seed => RunLog.Of(solve(options with { Seed = seed })))];
    }

    private (string, IReadOnlyList<RunLog>)[] RunPeers(Instance instance)
    {
        using ScratchFile? generated = instance.Path is null
            ? new(stream => MqlibWriter.WritePalubeckis(instance.Name, stream))
            : null;
        string file = instance.Path ?? generated!.Path;
        return [.. Peers.Select(peer =>
            (peer.Name, (IReadOnlyList<RunLog>)[
                .. Enumerable.Range(1, PeerSeeds ?? Seeds).Select(seed => BestCopy(peer, instance, file, seed))]))];
    }

    private RunLog BestCopy(IPeer peer, Instance instance, string file, int seed)
    {
        Task<RunLog>[] copies = [.. Enumerable.Range(0, Threads).Select(copy => Task.Factory.StartNew(
            () => peer.Run(instance, file, Seconds, (seed * Threads) + copy), CancellationToken.None,
                TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        return copies.Select(copy => copy.GetAwaiter().GetResult()).MinBy(trace => instance.Gap(trace.Value))!;
    }
}
