using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Proofs;

namespace HpcLop.Parts;

/// <summary>
/// What the solving thread does for the parts beside the search: it raises their bounds in a twentieth of the run's time, and
/// gives the proof of each small one a short try, which settles most real tables.
/// </summary>
internal sealed class SideWork(Partition partition, SearchRun run, bool triesProofs)
{
    private const int TimeShare = 20;
    private const double PairsPerSecond = 5e6;

    // A proof is tried on up to so many items, once the search has made so many sweeps for each.
    private const int MostProvedItems = 100;
    private const int SweepsPerItem = 4;

    // A proof asks whether to stop after work in proportion to its items. This is about a tenth of a second, and is counted
    // in work so that a busy machine does not change the outcome.
    private const long ProofBudget = 400_000;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan ProofsSlice = TimeSpan.FromMilliseconds(50);

    private readonly RunSettings settings = run.Settings;
    private readonly List<Part> untried =
        [.. partition.Parts.Where(part => triesProofs && !part.IsSolved && part is { Count: <= MostProvedItems, IsDense: true })];

    private IEnumerator<bool>? steps;

    // The first slice on a matrix also pays for compiling the ascent, so it waits for more credit.
    private TimeSpan spent = partition.Parts is [.., { IsDense: true }] ? 4 * Slice : TimeSpan.Zero;

    public void Tick()
    {
        TimeSpan until = settings.Elapsed + ProofsSlice;
        while (settings.Elapsed < until && untried.Find(IsSearchedEnough) is Part part)
        {
            untried.Remove(part);
            TryProof(part);
        }

        TimeSpan started = settings.Elapsed;
        if ((started / TimeShare) - spent >= Slice)
        {
            steps ??= BoundSteps().GetEnumerator();
            while (settings.Elapsed < started + Slice && steps.MoveNext() && steps.Current)
            {
                // Each step raises a bound.
            }

            // Steps are short, so a slice that took far longer was compiling, or had lost its core.
            TimeSpan took = settings.Elapsed - started;
            spent += took < 2 * Slice ? took : 2 * Slice;
            if (!settings.Repeats)
            {
                run.TightenBound(partition.Bound);
            }
        }
    }

    /// <summary>A search that has converged early leaves proofs untried. They go on while they succeed.</summary>
    public void Finish()
    {
        if (run.StopReason == StopReason.Converged)
        {
            _ = untried.TrueForAll(TryProof);
        }
    }

    private static bool IsSearchedEnough(Part part) =>
        part.LongestSearch.Iterations >= (long)SweepsPerItem * part.Count * part.Count;

    private bool TryProof(Part part)
    {
        long work = 0;
        bool ShouldStop() =>
            (work += part.Count) > ProofBudget || settings.IsOver() || run.StopReason is not (null or StopReason.Converged);

        // Nobody asked for this proof, so nobody needs to hear why it fell short.
        part.Prove(new ProofContext(ShouldStop, null, () => { }, _ => { }));
        partition.ShareIfDue(run);
        return part.IsSolved;
    }

    /// <summary>A step is false where it has to wait.</summary>
    private IEnumerable<bool> BoundSteps()
    {
        for (int attempt = 0; attempt < Part.Attempts; attempt++)
        {
            foreach (Part part in partition.Parts.Where(part => !part.IsSolved))
            {
                while (!IsWorthBounding(part))
                {
                    yield return false;
                }

                foreach (long loss in part.Bounds(attempt).TakeWhile(_ => !part.IsSolved))
                {
                    part.RaiseBound(loss);
                    yield return true;
                }
            }
        }
    }

    /// <summary>A first round over a few of a matrix's pairs bounds next to nothing, and takes a core from a team.</summary>
    private bool IsWorthBounding(Part part)
    {
        double seconds = Math.Max(settings.Options.TimeLimit?.TotalSeconds ?? 0, settings.Elapsed.TotalSeconds);
        double affordablePairs = Math.Max(CycleBound.MaxBlock * CycleBound.MaxBlock, seconds / TimeShare * PairsPerSecond);
        return part is not MatrixPart || (double)part.Count * part.Count / 2 <= affordablePairs;
    }
}
