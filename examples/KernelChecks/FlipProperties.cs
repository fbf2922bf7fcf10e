using FsCheck.Xunit;
using HpcLop;
using Xunit;

namespace KernelChecks;

/// <summary>The flip kernels against scores from scratch, in every storage and on every instruction set of this CPU.</summary>
[Properties(MaxTest = 10, EndSize = 10_000, Replay = "2005,1943", QuietOnSuccess = true)]
public sealed class FlipProperties
{
    // A recast's plain score counts every triple, so it is checked on the matrix's first items.
    private const int RecastItems = 12;

    private static readonly QStorage[] Stored = [QStorage.Packed, QStorage.Square, QStorage.Sparse];

    [Property]
    public void AQubosGainsAreDifferencesOfScores(Sense sense, uint[] flips, uint[] barred)
    {
        foreach (Qubo problem in Matrix.Scales.Select(scale => Matrix.AsQubo(sense, scale)))
        {
            Assert.False(problem.IsRounded, "The kernels see these weights rounded, so no gain can be exact.");
            Check(Stored, (storage, isa) => new FlipMoves(problem, storage, isa), problem.Score, sense, flips, barred);
        }
    }

    [Property]
    public void ARecastsGainsAreThoseOfTheWeightsAndThePenalty(Sense sense, byte halves, uint[] flips, uint[] barred)
    {
        int count = Math.Min(RecastItems, Matrix.Ordering.Count);
        foreach (decimal scale in Matrix.Scales)
        {
            LinearOrdering problem = LinearOrdering.FromMatrix(Matrix.Weights(count, scale)).WithSense(sense);
            decimal penalty = (1 + halves) / 2m;
            Check(
                [.. Stored, QStorage.Implicit],
                (storage, isa) => new FlipMoves(problem, penalty, storage, isa),
                x => RecastScore(problem, penalty, x),
                sense,
                flips,
                barred);
        }
    }

    private static void Check(
        QStorage[] storages,
        Func<QStorage, Isa, FlipMoves> create,
        Func<int[], decimal> score,
        Sense sense,
        uint[] flips,
        uint[] bars)
    {
        decimal[]? gains = null;
        foreach ((QStorage storage, Isa isa) in storages.SelectMany(storage => MachineProbe.Isas.Select(isa => (storage, isa))))
        {
            using FlipMoves moves = create(storage, isa);
            int[] barred = [.. bars.Take(moves.Count / 2).Select(any => (int)(any % moves.Count))];
            Array.ForEach(barred, variable => moves.SetBarred(variable, true));
            int[] x = new int[moves.Count];
            int best = moves.BestFlip();
            foreach (int variable in flips.Take(200).Select(any => (int)(any % moves.Count)))
            {
                x[variable] ^= 1;
                best = moves.FlipAndFindBest(variable);
            }

            decimal value = score(x);
            gains ??= [.. x.Select((bit, variable) => score([.. x[..variable], 1 - bit, .. x[(variable + 1)..]]) - value)];
            IEnumerable<int> variables = Enumerable.Range(0, moves.Count);
            Assert.Equal(x, moves.GetX());
            Assert.Equal(value, moves.Value);
            Assert.Equal(gains, variables.Select(moves.Gain));
            Assert.Equal(variables.Except(barred).MaxBy(variable => Matrix.Merit(gains[variable], sense)), best);

            moves.SetX(new int[x.Length]);
            Assert.Equal(score(new int[x.Length]), moves.Value);
        }
    }

    private static decimal RecastScore(LinearOrdering problem, decimal penalty, int[] x)
    {
        bool[,] before = new bool[problem.Count, problem.Count];
        decimal score = 0;
        for (int first = 0, variable = 0; first < problem.Count; first++)
        {
            for (int second = first + 1; second < problem.Count; second++, variable++)
            {
                before[first, second] = x[variable] == 1;
                score += before[first, second] ? problem[first, second] : problem[second, first];
                for (int least = 0; least < first; least++)
                {
                    bool isCycle = before[least, first] == before[first, second] && before[least, first] != before[least, second];
                    score -= isCycle ? Matrix.Merit(penalty, problem.Sense) : 0;
                }
            }
        }

        return score;
    }
}
