using HpcLop.Parts;

namespace HpcLop.Graphs;

/// <summary>
/// Many short coolings of a small graph. A regular graph's best order can lie in a narrow valley, which a short cooling enters
/// nearly as often as a long one. They go on only while their spread says that one could beat the best order.
/// </summary>
internal static class Restarts
{
    private const int Sweeps = 128;
    private const int LeastAffordable = 200;
    private const int Trials = 8;

    // They take turns to begin hot, which forgets the last order, and cooler, which keeps more of it.
    private const int Warmths = 4;
    private const double WarmthStep = 0.2;
    private const double MostOfTurn = 0.75;

    public static void Run(GraphPart part, Turn turn, GraphAnnealer annealer, GraphHeat heat)
    {
        double sweeps = Math.Min(
            (double)turn.Iterations / part.Count / turn.Threads, turn.Time?.TotalNanoseconds / part.SweepCost ?? double.MaxValue);
        bool goesOn = turn.StartProgress == 0 && sweeps >= LeastAffordable * Sweeps;
        (long least, double sum) = (long.MaxValue, 0);
        for (int count = 1; goesOn && turn.Progress < MostOfTurn && !turn.Run.ShouldStop(); count++)
        {
            turn.Take((long)Sweeps * part.Count);
            (long loss, double start) = (long.MaxValue, count % Warmths * WarmthStep);
            for (int sweep = 1; sweep <= Sweeps; sweep++)
            {
                if (!annealer.Step(part.Count, heat.TemperatureAt(start + ((1 - start) * sweep / Sweeps))))
                {
                    return;
                }

                loss = sweep % 8 == 0 ? Math.Min(loss, annealer.Loss) : loss;
                if (loss < part.Best.Loss && part.Offer(annealer.Order.ToArray()))
                {
                    turn.Share();
                }
            }

            (least, sum) = (Math.Min(least, loss), sum + loss);
            goesOn = count < Trials || least - part.Best.Loss <= 2 * ((sum / count) - least);
        }
    }
}
