using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>
/// A QUBO's solutions as the driver sees them: the genes are <see cref="Bits"/>, the distance is Hamming's, and the score
/// is the integer objective, always maximised and without the constant.
/// </summary>
internal sealed class QuboSpace(Qubo problem) : ISolutionSpace
{
    public string Kind => "qubo";

    public int GeneCount => Bits.WordCount(problem.Count);

    /// <inheritdoc cref="ISearch.WorthwhileGain"/>
    public static long WorthwhileGain(long bestScore) => 1 + (Math.Abs(bestScore) / 10_000);

    public bool IsValid(ReadOnlySpan<int> genes) =>
        genes.Length == GeneCount && (problem.Count % 32 == 0 || genes[^1] >>> problem.Count == 0);

    public long Evaluate(ReadOnlySpan<int> genes) => problem.Evaluate(genes);

    public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        long distance = 0;
        for (int word = 0; word < first.Length; word++)
        {
            distance += int.PopCount(first[word] ^ second[word]);
        }

        return distance;
    }

    public decimal? ValueOf(long score) => problem.ValueOf(score);

    public decimal BoundOf(long score) => problem.BoundOnOriginals(Math.Min(score, problem.TrivialBound));

    public bool Reaches(Elite solution, decimal target) =>
        problem.IsAtLeastAsGood(problem.BoundOnOriginals(solution.Score), target)
        && (!problem.IsRounded || problem.IsAtLeastAsGood(problem.ScoreBits(solution.Genes), target));

    public void Describe(Fingerprint fingerprint) => QuboFingerprints.Describe(problem, fingerprint);

    public bool IsAlsoKnownAs(ulong other, CancellationToken stop) => QuboFingerprints.IsOfListedForm(problem, other, stop);
}
