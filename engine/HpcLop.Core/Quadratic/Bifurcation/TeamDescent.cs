using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>
/// Scores a team's solution and takes it to a local optimum. It flips many gaining variables in each move, since a move is a
/// meeting of all threads and processes, and takes fewer at a time if together they lose.
/// </summary>
/// <param name="problem">The QUBO.</param>
/// <param name="fields">The team's point.</param>
/// <param name="move">Moves that to new levels, and counts so many iterations.</param>
internal sealed class TeamDescent(Qubo problem, TeamFields fields, Action<byte[], int> move)
{
    private readonly byte[] levels = new byte[problem.Count];
    private readonly List<(long Loss, int Variable)> gaining = new(problem.Count);

    /// <summary>Descends for as long as it may go on, and returns the best point, or null if the team broke at once.</summary>
    public Elite? Run(int[] bits, Func<bool> goesOn)
    {
        if (ScoreAfterMove(bits, 0) is not long score)
        {
            return null;
        }

        for (int batch = problem.Count; ListGaining(bits) && goesOn();)
        {
            (int flips, long? reached) = (0, long.MinValue);
            while (reached <= score && (flips == 0 || goesOn()))
            {
                batch = flips == 0 ? batch : Math.Max(1, flips / 2);
                flips = Math.Min(batch, gaining.Count);
                Toggle(bits, flips);
                reached = ScoreAfterMove(bits, flips);
                Toggle(bits, reached > score ? 0 : flips);
            }

            if (!(reached > score))
            {
                break;
            }

            score = reached.Value;
            batch = Math.Min(problem.Count, 2 * batch);
        }

        return new(bits, score);
    }

    private void Toggle(int[] bits, int flips)
    {
        for (int index = 0; index < flips; index++)
        {
            int variable = gaining[index].Variable;
            bits[variable >> 5] ^= 1 << variable;
        }
    }

    private long PairsOf(int variable) => fields.Sums[variable] / TeamFields.TopLevel * problem.PairFactor;

    private long? ScoreAfterMove(int[] bits, int flips)
    {
        for (int variable = 0; variable < levels.Length; variable++)
        {
            levels[variable] = (byte)(TeamFields.TopLevel * Bits.Get(bits, variable));
        }

        move(levels, flips);
        long twice = 0;
        for (int variable = 0; variable < levels.Length; variable++)
        {
            twice += Bits.Get(bits, variable) * ((2 * problem.Linear[variable]) + PairsOf(variable));
        }

        return fields.IsBroken ? null : twice / 2;
    }

    /// <summary>Lists the variables whose flip gains, best first, and says whether there is any.</summary>
    private bool ListGaining(int[] bits)
    {
        gaining.Clear();
        for (int variable = 0; variable < levels.Length; variable++)
        {
            long loss = ((2 * Bits.Get(bits, variable)) - 1) * (problem.Linear[variable] + PairsOf(variable));
            if (loss < 0)
            {
                gaining.Add((loss, variable));
            }
        }

        gaining.Sort();
        return gaining.Count > 0;
    }
}
