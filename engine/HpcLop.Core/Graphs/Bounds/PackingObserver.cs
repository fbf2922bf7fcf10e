using HpcLop.Driver;
using HpcLop.Parts;

namespace HpcLop.Graphs;

/// <summary>Raises the bounds of a graph's parts by packing cycles, in a twentieth of the run's time.</summary>
internal sealed class PackingObserver(PartsSearch search) : ISearchObserver
{
    private const int TimeShare = 20;
    private const int Attempts = 8;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(2);

    private IEnumerator<int>? steps;
    private TimeSpan spent;
    private bool isDone;

    /// <summary>Packs each open part a few times, always from its best order so far. Each step looks for one cycle.</summary>
    public static IEnumerable<int> Steps(Partition partition, int attempts)
    {
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            foreach (GraphPart part in partition.Parts.OfType<GraphPart>().Where(part => !part.IsSolved))
            {
                CyclePacking packing = new(part.Graph, part.Best.Items, attempt);
                foreach (int step in packing.Steps(followsOrder: attempt % 2 == 1))
                {
                    part.Prove(packing.Loss);
                    yield return step;
                }
            }
        }
    }

    public void Tick(SearchRun run)
    {
        TimeSpan started = run.Settings.Elapsed;
        if (isDone || search.Partition is not Partition partition || (started / TimeShare) - spent < Slice)
        {
            return;
        }

        steps ??= Steps(partition, Attempts).GetEnumerator();
        while (!isDone && run.Settings.Elapsed < started + Slice)
        {
            isDone = !steps.MoveNext();
        }

        // A bound that arrives by the clock must not cut short a run that is meant to repeat.
        if (run.Settings.Options.Iterations is null)
        {
            run.TightenBound(partition.Bound);
        }

        spent += run.Settings.Elapsed - started;
    }
}
