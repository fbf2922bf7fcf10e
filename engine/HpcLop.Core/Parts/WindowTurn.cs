using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Spends a turn on windows of a part's best order. A run of places is an exact subproblem. Where the order is nearly settled,
/// its few faults lie far apart: a search of the whole must mend them all at once, but windows mend each by itself, and far
/// sooner.
/// </summary>
internal sealed class WindowTurn(Turn turn, MatrixPart part)
{
    private const int LeastWidth = 80;
    private const int MostWidth = 800;
    private const int SweepsPerItem = 4;

    private readonly int[] order = [.. part.Best.Items];
    private long loss = part.Best.Loss;

    private bool GoesOn => turn.Progress < 1 && !turn.Run.ShouldStop() && !part.IsSettled;

    public void Search()
    {
        for (Rng rng = new(turn.Seed, 1); GoesOn;)
        {
            int width = (int)(LeastWidth * Math.Pow(Math.Min(MostWidth, order.Length / 2.0) / LeastWidth, rng.NextDouble()));
            (int first, long seed) = (-rng.Next(width), (long)rng.NextBits());
            int windows = (order.Length - first + width - 1) / width;
            if (turn.Crew is null)
            {
                for (int window = 0; window < windows; window++)
                {
                    Improve(0, window);
                }
            }
            else
            {
                turn.Crew.Run(windows, Improve);
            }

            if (part.Offer(new PartOrder([.. order], loss, false)))
            {
                turn.Share();
            }

            void Improve(int thread, int window) => Solve(
                Math.Max(0, first + (window * width))..Math.Min(order.Length, first + ((window + 1) * width)), seed + window);
        }
    }

    private void Solve(Range places, long seed)
    {
        int[] items = order[places];
        if (!GoesOn)
        {
            return;
        }

        ComputedCells cells = new(items.Length, (row, first, target) =>
        {
            for (int index = 0; index < target.Length; index++)
            {
                target[index] = part.Matrix.Weight(items[row], items[first + index]);
            }
        });
        LinearOrdering window =
            new(Weights.Of(NarrowCells.CopyOf(cells, Math.Min(64, 2 * part.Matrix.Cells.Bits)), WeightScale.Integers), null);
        int[] given = Permutation.Identity(items.Length);
        OrderingResult result = turn.Solve(window, new()
        {
            Iterations = turn.Take((long)SweepsPerItem * items.Length * items.Length),
            TimeLimit = turn.Time - turn.Elapsed,
            Threads = 1,
            Seed = seed,
        });

        // An order that is only as good is taken too, so that the windows' borders do not always meet the same items.
        if (result.Run.Best.Score - window.ScorePlaces(given, 1) is long gain and >= 0)
        {
            result.Order.Select(index => items[index]).ToArray().CopyTo(order.AsSpan(places));
            Interlocked.Add(ref loss, -gain);
        }
    }
}
