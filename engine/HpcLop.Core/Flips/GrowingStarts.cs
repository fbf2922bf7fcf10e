using HpcLop.Driver;

namespace HpcLop.Flips;

/// <summary>
/// Fresh starts, each annealed for longer than the last over a model's own stages, unless the penalty is fixed.
/// </summary>
internal sealed class GrowingStarts(FlipModel model, Worker worker, FlipTuning tuning) : IStarts
{
    private readonly FlipAnnealer annealer = new(model.State, worker);
    private readonly int[] genes = new int[worker.Run.Space.GeneCount];
    private readonly int[] target = new int[model.State.Bits.Length];
    private double sweeps = tuning.FirstSweeps;

    public PoolRule Rule => new(Capacity: 12, MinDistance: 4);

    public void MoveToNext()
    {
        double progress = worker.Progress;
        if (model.TryChooseStart(target, ref worker.Rng))
        {
            model.MoveTo(target, worker);
        }

        if (tuning.Anneals)
        {
            annealer.Run((int)sweeps, Enter);
            PlanNext(worker.Progress - progress);
        }
    }

    private void Enter(double stage)
    {
        if (model.IsWorthDecoding(stage))
        {
            worker.Offer(genes, model.Decode(model.State.Bits, model.State.Objective, genes), Rule);
        }

        annealer.SetTemperature(model.EnterStage(stage, (int)sweeps), turn: 0);
    }

    /// <summary>
    /// Lengthens the starts step by step, so that good solutions come early, and then jumps to all the room there is.
    /// </summary>
    private void PlanNext(double shareOfLast)
    {
        double room = Math.Min(tuning.LongestShare, FlipAnnealer.Deadline - worker.Progress);
        double factor =
            shareOfLast > 0 && room < shareOfLast * tuning.Growth * tuning.Growth ? room / shareOfLast : tuning.Growth;
        sweeps = Math.Clamp(sweeps * factor, tuning.FirstSweeps, tuning.MaxSweeps);
    }
}
