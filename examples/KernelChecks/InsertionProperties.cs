using FsCheck.Xunit;
using HpcLop;
using Xunit;

namespace KernelChecks;

/// <summary>The insertion kernel against sums from scratch, on every instruction set of this CPU.</summary>
[Properties(MaxTest = 10, EndSize = 10_000, Replay = "2005,1943", QuietOnSuccess = true)]
public sealed class InsertionProperties
{
    [Property]
    public void NoPlaceIsBetterThanAnItemsBestInsertion(Sense sense, int seed) => OnEveryIsa(sense, seed, (problem, moves) =>
    {
        int[] order = moves.GetOrder();
        for (int from = 0; from < order.Length; from++)
        {
            decimal[] gains = GainsOfMoving(problem, order, from);
            int to = Enumerable.Range(0, order.Length).MaxBy(place => Matrix.Merit(gains[place], sense));
            Assert.Equal((gains[to] == 0 ? from : to, gains[to]), moves.BestInsertion(order[from]));
        }
    });

    [Property]
    public void AMoveGainsWhatItPromised(Sense sense, int seed, uint[] items) => OnEveryIsa(sense, seed, (problem, moves) =>
    {
        decimal value = problem.Score(moves.GetOrder());
        foreach (int item in items.Take(20).Select(any => (int)(any % problem.Count)))
        {
            (int place, decimal gain) = moves.BestInsertion(item);
            moves.Move(item, place);
            value += gain;
            Assert.Equal(item, moves.GetOrder()[place]);
            Assert.Equal(value, problem.Score(moves.GetOrder()));
        }

        Assert.Equal(value, moves.Value);
    });

    [Property]
    public void SweepsEndAtALocalOptimum(Sense sense, int seed) => OnEveryIsa(sense, seed, (problem, moves) =>
    {
        decimal value = problem.Score(moves.GetOrder());
        for (decimal gain = moves.Sweep(); gain != 0; gain = moves.Sweep())
        {
            value += gain;
            Assert.True(Matrix.Merit(gain, sense) > 0);
            Assert.Equal(value, problem.Score(moves.GetOrder()));
        }

        int[] order = moves.GetOrder();
        Assert.All(
            Enumerable.Range(0, order.Length),
            from => Assert.Equal(0, GainsOfMoving(problem, order, from).Max(gain => Matrix.Merit(gain, sense))));
    });

    private static void OnEveryIsa(Sense sense, int seed, Action<LinearOrdering, InsertionMoves> check)
    {
        Assert.False(Matrix.Ordering.IsRounded, "The kernels see these weights rounded, so no gain can be exact.");
        int[] order = [.. Enumerable.Range(0, Matrix.Ordering.Count)];
        new Random(seed).Shuffle(order);
        foreach (decimal scale in Matrix.Scales)
        {
            LinearOrdering problem = LinearOrdering.FromMatrix(Matrix.Weights(order.Length, scale)).WithSense(sense);
            foreach (Isa isa in MachineProbe.Isas)
            {
                using InsertionMoves moves = new(problem, isa);
                moves.SetOrder(order);
                check(problem, moves);
            }
        }
    }

    /// <summary>For each place, what taking the item at <paramref name="from"/> there adds to the score.</summary>
    private static decimal[] GainsOfMoving(LinearOrdering problem, int[] order, int from)
    {
        decimal[] gains = new decimal[order.Length];
        foreach (int step in (int[])[-1, 1])
        {
            for (int place = from + step; place >= 0 && place < order.Length; place += step)
            {
                decimal margin = problem[order[place], order[from]] - problem[order[from], order[place]];
                gains[place] = gains[place - step] + (step * margin);
            }
        }

        return gains;
    }
}
