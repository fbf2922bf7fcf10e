using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Proofs;

/// <summary>
/// Gives the proof one short try in a plain solve, once the search has a good order. That settles most real tables. It runs on
/// the solving thread, and its budget is counted in work, so that a busy machine does not change the outcome.
/// </summary>
internal sealed class QuickProof(LinearOrdering problem, Presolve presolve) : ISearchObserver, IProofContext
{
    private const int MostItems = 100;
    private const int SweepsPerItem = 4;

    // The proof asks whether to stop after work in proportion to its items. This is about a tenth of a second.
    private const long Budget = 400_000;

    private SearchRun? trying;
    private long spent;

    public int SpareThreads => 0;

    public ISimplexSolver? Simplex => null;

    public void Tick(SearchRun run)
    {
        if (presolve.IsReady && run.Iterations >= (long)SweepsPerItem * presolve.LargestOpen * presolve.LargestOpen)
        {
            Try(run);
        }
    }

    public void Finish(SearchRun run)
    {
        if (run.StopReason == StopReason.Converged)
        {
            Try(run);
        }
    }

    public bool ShouldStop() => (spent += presolve.LargestOpen) > Budget || trying!.IsProved || trying.Settings.IsOver()
        || trying.StopReason is not (null or StopReason.Converged);

    public void Warn(string message)
    {
        // Nobody asked for this proof, so nobody needs to hear why it fell short.
    }

    private void Try(SearchRun run)
    {
        // A run with a limit of work must repeat, and the recast searches without presolve.
        if (trying is null && run.Settings.Options.Iterations is null
            && presolve is { Parts: not null, LargestOpen: <= MostItems })
        {
            trying = run;
            OrderingProof.Run(problem, presolve.Parts, run, this);
        }
    }
}
