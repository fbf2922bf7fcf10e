using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Bounds;

/// <summary>Tightens a run's bound with the Lagrangian bound over 3-cycles, in a twentieth of the run's time.</summary>
internal sealed class CycleBoundObserver(LinearOrdering problem, Presolve presolve) : ISearchObserver
{
    private const int TimeShare = 20;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(2);

    // The first slice also pays for compiling the ascent, so it waits for more credit.
    private static readonly TimeSpan FirstCredit = TimeSpan.FromMilliseconds(10);

    private CycleBound? bound;
    private IEnumerator<int>? steps;
    private TimeSpan spent;

    /// <summary>How far below the presolve's bound this one is.</summary>
    public long Loss => bound?.Loss ?? 0;

    public void Tick(SearchRun run)
    {
        TimeSpan started = run.Settings.Elapsed;
        bool converged = bound is not null && steps is null;
        if (converged || !presolve.IsReady || !IsWorthIt(run.Settings)
            || (started / TimeShare) - spent < (bound is null ? FirstCredit : 2 * Slice))
        {
            return;
        }

        Work(run.Settings, started + Slice);
        spent += run.Settings.Elapsed - started;

        // A bound that arrives by the clock must not cut short a run that is meant to repeat.
        if (run.Settings.Options.Iterations is null)
        {
            Finish(run);
        }
    }

    public void Finish(SearchRun run)
    {
        if (Loss > 0)
        {
            run.TightenBound(presolve.Bound - Loss);
        }
    }

    /// <summary>
    /// A first round over part of the pairs bounds next to nothing, and takes a core from a team while it runs.
    /// </summary>
    private bool IsWorthIt(RunSettings settings)
    {
        const double PairsPerSecond = 5e6;
        double seconds = Math.Max(settings.Options.TimeLimit?.TotalSeconds ?? 0, settings.Elapsed.TotalSeconds);
        return presolve.OpenPairs <= Math.Max(CycleBound.MaxBlock * CycleBound.MaxBlock, seconds / TimeShare * PairsPerSecond);
    }

    private void Work(RunSettings settings, TimeSpan until)
    {
        bound ??= new CycleBound(problem, presolve.OpenComponents);
        steps ??= bound.Steps().GetEnumerator();
        while (settings.Elapsed < until)
        {
            if (!steps.MoveNext())
            {
                steps = null;
                return;
            }
        }
    }
}
