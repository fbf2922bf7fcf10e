using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>Metropolis sweeps over a state's variables, counted as a worker's iterations.</summary>
internal sealed class FlipAnnealer(FlipState state, Worker worker)
{
    /// <summary>The share of an epoch by which every anneal has ended.</summary>
    public const double Deadline = 0.98;

    private const int MaxStages = 96;
    private const int WindowsBetweenLooks = 16;

    // Twice over, so that the table can be read from any entry on.
    private static readonly float[] UnitLosses = CreateUnitLosses();

    private readonly int batch = TabuTuning.BatchFor(state.Count);
    private int windows;
    private long unspent;

    /// <summary>
    /// Goes through the stages from 0 to 1 over the sweeps, or faster if the epoch would reach the deadline first. The caller
    /// sets the temperature as each stage is entered.
    /// </summary>
    public void Run(int sweeps, Action<double> enter)
    {
        double started = worker.Progress;
        int stages = Math.Min(MaxStages, Math.Max(sweeps / 8, Math.Min(sweeps, 24)));
        for (int sweep = 0, stage = -1; sweep < sweeps && !worker.IsDone; sweep++)
        {
            double share = Math.Max((double)sweep / sweeps, (worker.Progress - started) / (Deadline - started));
            if (!(share < 1))
            {
                break;
            }

            if ((int)(share * stages) > stage)
            {
                stage = (int)(share * stages);
                enter((stage + 0.5) / stages);
            }

            Sweep();
        }

        Settle();
    }

    /// <summary>Cools evenly from one temperature to another.</summary>
    public void Cool(double hot, double cold, int sweeps) =>
        Run(sweeps, stage => SetTemperature(hot + ((cold - hot) * stage), worker.Rng.Next(FlipState.ThresholdCount)));

    /// <summary>Makes a few sweeps at one temperature.</summary>
    public void Hold(double temperature, int sweeps)
    {
        SetTemperature(temperature, worker.Rng.Next(FlipState.ThresholdCount));
        for (; sweeps > 0; sweeps--)
        {
            Sweep();
        }

        Settle();
    }

    /// <summary>
    /// Sets the thresholds from the table turned by so many entries. A variable draws on one half of them only, so without
    /// turns each would keep a slightly different temperature for good.
    /// </summary>
    public void SetTemperature(double temperature, int turn) => state.SetThresholds(UnitLosses.AsSpan(turn), temperature);

    /// <summary>Evenly spaced quantiles of the exponential distribution, shuffled.</summary>
    private static float[] CreateUnitLosses()
    {
        float[] losses = new float[2 * FlipState.ThresholdCount];
        Span<float> table = losses.AsSpan(0, FlipState.ThresholdCount);
        for (int index = 0; index < table.Length; index++)
        {
            table[index] = (float)-Math.Log((index + 0.5) / table.Length);
        }

        new Rng(0).Shuffle(table);
        table.CopyTo(losses.AsSpan(table.Length));
        return losses;
    }

    private void Sweep()
    {
        for (int first = 0; first < state.Count && !worker.IsDone; first += FlipState.SweepWindow)
        {
            int firstThreshold = worker.Rng.Next(FlipState.ThresholdCount - FlipState.SweepWindow);
            unspent += state.Sweep(first, firstThreshold, (int)Math.Min(int.MaxValue, worker.Remaining - unspent));
            if (unspent >= Math.Min(batch, worker.Remaining) || ++windows == WindowsBetweenLooks)
            {
                Settle();
            }
        }
    }

    private void Settle()
    {
        worker.Spend(unspent);
        (windows, unspent) = (0, 0);
    }
}
