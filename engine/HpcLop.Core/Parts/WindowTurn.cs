using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Spends a turn on windows of a part's best order. A run of places is an exact subproblem. Where the order is nearly settled,
/// its few faults lie far apart: a search of the whole must mend them all at once, but windows mend each by itself, and far
/// sooner.
/// </summary>
internal sealed class WindowTurn(Turn turn, Part part)
{
    public const int LeastWidth = 80;
    public const int MostWidth = 800;

    private const int SweepsPerItem = 4;
    private const double WidthGrowth = 1.5;

    private readonly int[] order = [.. part.Best.Items];
    private long loss;

    private bool GoesOn => turn.Progress < 1 && !turn.Run.ShouldStop() && turn.Scheduler.IsOpen(part);

    /// <summary>Passes over the order again and again, with windows that at first are at most so wide.</summary>
    public void Search(double widest)
    {
        loss = part.LossOf(order);
        for (Rng rng = new(turn.Seed, 1); GoesOn; widest = Math.Min(MostWidth, widest * WidthGrowth))
        {
            int width = (int)(LeastWidth * Math.Pow(Math.Min(widest, order.Length / 2.0) / LeastWidth, rng.NextDouble()));
            int shift = rng.Next(width);
            long seed = (long)rng.NextBits();
            int Border(int window) => Math.Clamp((window * width) - shift, 0, order.Length);
            try
            {
                int windows = (order.Length + shift + width - 1) / width;
                turn.Crew.Run(windows, (_, window) => Improve(Border(window)..Border(window + 1), seed + window));
            }
            finally
            {
                // A window that was stopped while it was built has changed nothing, but the others may have.
                part.Offer(new PartOrder([.. order], loss, false));
            }

            turn.Share();
        }
    }

    private void Improve(Range places, long seed)
    {
        int[] items = order[places];
        if (!GoesOn || items.Length < 2)
        {
            return;
        }

        long wantedSweeps = Math.Clamp(turn.Iterations / order.Length, 1, SweepsPerItem * items.Length);
        long sweeps = turn.Take(wantedSweeps * items.Length) / items.Length;
        Func<bool> shouldStop = turn.Run.ShouldStop;
        LinearOrdering matrix = part.MatrixOf(items, shouldStop);
        Partition window = new Layout(shouldStop).AddComponents(Layout.Singly(items.Length), matrix).ToPartition(matrix);
        int[] given = Permutation.Identity(items.Length);
        Elite before = new(given, matrix.ScorePlaces(given));
        window.TakeUp(before);
        window.SolveSmallParts(0, shouldStop);
        using Crew alone = new(1);
        foreach (Part piece in window.Parts.Where(piece => !piece.IsSettled))
        {
            // Its work has been counted above.
            TimeSpan? left = turn.Time - turn.Elapsed;
            piece.Search(new(turn.Scheduler, sweeps * piece.Count, left, _ => { }) { Seed = seed, Crew = alone });
        }

        Elite after = window.Assemble(piece => piece.Best);
        for (int index = 0; index < items.Length; index++)
        {
            order[places.Start.Value + after.Genes[index]] = items[index];
        }

        Interlocked.Add(ref loss, before.Score - after.Score);
    }
}
