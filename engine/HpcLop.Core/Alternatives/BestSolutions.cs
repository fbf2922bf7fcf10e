using HpcLop.Alternatives;
using HpcLop.Driver;
using HpcLop.Programs;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>Finds the runners-up to the result of a QUBO or a program.</summary>
/// <remarks>
/// With at most 2²⁴ points to choose from, they are the best that exist. With more, they are the best that a search finds near
/// the solutions of the run's pool. The first is the result's own, unless a better one turns up: the result that is returned
/// then holds that. Cancelling returns those already seen.
/// </remarks>
public static class BestSolutions
{
    /// <summary>The most solutions that can be asked for.</summary>
    public static int MaxCount => 10_000;

    /// <summary>Up to <paramref name="count"/> distinct solutions of a QUBO, best first.</summary>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="result">Its result.</param>
    /// <param name="count">How many solutions are wanted.</param>
    /// <param name="isCut">Whether a solution and its mirror, in which every variable is flipped, count as one.</param>
    /// <param name="cancellationToken">Ends the search for further solutions.</param>
    /// <exception cref="InputException">The count is out of range, or the result is not one of this problem.</exception>
    public static (QuboResult Result, IReadOnlyList<ScoredSolution> Solutions) Find(
        Qubo problem, QuboResult result, int count, bool isCut = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        Check(count, problem.Count, problem.Score(result.X) == result.Value);
        FreePart? part = problem.FreePart;
        IEnumerable<int[]> others = [];
        if (count > 1 && part is not { IsEmpty: true })
        {
            Shortlist list = new(count);
            int[] own = part?.Restrict(result.X) ?? [.. result.X];
            FlipRanking.Run(part?.Problem ?? problem, list, own, isCut && part is null, result.Run, cancellationToken);
            others = list.Members.WhileInGrace(cancellationToken).Select(x => part?.Expand(x) ?? x);
        }

        ScoredSolution[] found = Scored(new(result.Value, result.X), others, problem.Score, problem.Sense, count);
        return (found[0].Value == result.Value ? result : result.With(problem, found[0].X), found);
    }

    /// <summary>Up to <paramref name="count"/> distinct feasible solutions, best first; none if the result is not.</summary>
    /// <exception cref="InputException">The count is out of range, or the result is not one of this problem.</exception>
    public static (ProgramResult Result, IReadOnlyList<ScoredSolution> Solutions) Find(
        BinaryProgram problem, ProgramResult result, int count, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        Check(count, problem.Count, problem.Score(result.X) == result.Value);
        if (problem.Check(result.X).Count > 0)
        {
            return (result, []);
        }

        Shortlist list = new(count);
        if (count > 1)
        {
            new ProgramRanking(new ProgramSpace(problem), list, cancellationToken).Run([.. result.X], result.Run);
        }

        IEnumerable<int[]> others = list.Members.WhileInGrace(cancellationToken);
        ScoredSolution[] found = Scored(new(result.Value, result.X), others, problem.Score, problem.Sense, count);
        bool isBetter = found[0].Value != result.Value;
        return (isBetter ? ProgramResult.Create(problem, [.. found[0].X], result.Bound, false, result.Run) : result, found);
    }

    /// <summary>How long the runners-up may take: what a solve left of its limit, and a small margin.</summary>
    public static TimeSpan TimeLeft(TimeSpan limit, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        double seconds = Math.Max(0, (limit - result.Elapsed).TotalSeconds) + (0.04 * limit.TotalSeconds) + 0.15;
        return TimeSpan.FromMilliseconds(Math.Min(seconds * 1000, int.MaxValue));
    }

    private static void Check(int count, int variables, bool isOwnResult)
    {
        if (count < 1 || count > MaxCount || !isOwnResult)
        {
            throw new InputException(isOwnResult
                ? $"{count} best solutions were asked for, but the number must be from 1 to {MaxCount}"
                : "the result is not one of this problem");
        }

        MemoryBudget.Require(8.0 * count * variables, $"keeping {count} solutions", "ask for fewer");
    }

    /// <summary>The sort is stable, so the result's own solution stays ahead of its equals.</summary>
    private static ScoredSolution[] Scored(
        ScoredSolution own, IEnumerable<int[]> others, Func<int[], decimal> score, Sense sense, int count) =>
    [
        .. others.Where(x => !x.SequenceEqual(own.X)).Select(x => new ScoredSolution(score(x), x)).Prepend(own)
            .OrderBy(each => sense == Sense.Maximize ? -each.Value : each.Value).Take(count),
    ];
}
