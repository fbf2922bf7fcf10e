using HpcLop.Driver;
using HpcLop.Explain;

namespace HpcLop;

/// <summary>Finds the runners-up to a result.</summary>
public static class BestOrders
{
    /// <summary>The most orders that can be asked for.</summary>
    public static int MaxCount => 10_000;

    /// <summary>
    /// Up to <paramref name="count"/> distinct orders, best first. With at most 20 items they are the best that exist. With more,
    /// they are the best that can be reached from the search's pool by moving one item at a time.
    /// </summary>
    /// <remarks>The first is the result's own order, unless the search was cut short and a better one turns up.</remarks>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="result">Its result.</param>
    /// <param name="count">How many orders are wanted.</param>
    /// <param name="cancellationToken">Ends the search for further orders; those already seen are returned.</param>
    /// <exception cref="InputException">The count is out of range, or the result is not one of this problem.</exception>
    public static IReadOnlyList<ScoredOrder> Find(
        LinearOrdering problem, OrderingResult result, int count, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        if (count < 1 || count > MaxCount)
        {
            throw new InputException($"{count} best orders were asked for, but the number must be from 1 to {MaxCount}");
        }

        List<ScoredOrder> scored = [];
        foreach ((int[] order, _) in Search(problem, result, count, cancellationToken).WhileInGrace(cancellationToken))
        {
            ScoredOrder next = new(problem.Score(order), order);
            scored.Insert(scored.FindLastIndex(other => problem.IsAtLeastAsGood(other.Value, next.Value)) + 1, next);
        }

        return scored;
    }

    /// <summary>The orders with their integer scores, the result's own first.</summary>
    internal static List<(int[] Order, long Score)> Search(
        LinearOrdering problem, OrderingResult result, int count, CancellationToken cancellationToken)
    {
        // A cancelled search returns what it has seen, so reading must not throw.
        problem = problem.WithCancellation(CancellationToken.None);
        int[] places = Ordering.Permutation.CheckedInverse(result.Order, problem.Count);
        (int[] own, long score) = ([.. result.Order], problem.ScorePlaces(places));
        if (count == 1)
        {
            return [(own, score)];
        }

        if (problem.Count > SubsetRanking.MaxItems)
        {
            MemoryBudget.Require(8.0 * count * problem.Count, $"keeping {count} orders", "ask for fewer");
            return new NeighbourRanking(problem, count, cancellationToken).Run(own, score, result.Run.Elites);
        }

        List<(int[] Order, long Score)> best = new SubsetRanking(problem).Best(count);
        best.RemoveAll(other => other.Order.AsSpan().SequenceEqual(own));
        best.Insert(0, (own, score));
        if (best.Count > count)
        {
            best.RemoveAt(score >= best[^1].Score ? count : 0);
        }

        return best;
    }
}
