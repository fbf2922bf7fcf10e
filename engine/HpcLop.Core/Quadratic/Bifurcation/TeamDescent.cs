using System.Runtime.CompilerServices;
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

        int batch = problem.Count;
        bool canGain = ListGaining(bits);
        while (canGain && !fields.IsBroken && goesOn())
        {
            int flips = Math.Min(batch, gaining.Count);
            Toggle(bits, flips);
            if (ScoreAfterMove(bits, flips) is long reached && reached > score)
            {
                score = reached;
                batch = 2 * flips;
                canGain = ListGaining(bits);
            }
            else
            {
                // The next move undoes these flips too. One flip alone always gains.
                Toggle(bits, flips);
                batch = Math.Max(1, flips / 2);
            }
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
