using HpcLop.Ordering;

namespace HpcLop.Bounds;

/// <summary>
/// Raises a lower bound on a matrix's loss, in short steps and bounded memory. A large one is bounded in blocks, first small
/// ones that give a result soon, then larger ones that give a better result.
/// </summary>
internal static class CycleBound
{
    /// <summary>The most items that one ascent takes.</summary>
    public const int MaxBlock = 2000;

    /// <summary>Up to this size, a first round over all pairs is soon done.</summary>
    public const int QuickBlock = 1000;

    /// <summary>Each step does well under a millisecond of work, and gives a loss that no order avoids.</summary>
    /// <param name="problem">The matrix.</param>
    /// <param name="attempt">Counts from 0. Each works harder than the last, and those after the hardest do nothing.</param>
    public static IEnumerable<long> Steps(LinearOrdering problem, int attempt)
    {
        (int Block, int Rounds)[] efforts = problem.Count switch
        {
            <= QuickBlock => [(MaxBlock, int.MaxValue)],
            <= MaxBlock => [(500, 1), (MaxBlock, int.MaxValue)],
            _ => [(500, 1), (1000, 4), (MaxBlock, 16), (MaxBlock, int.MaxValue)],
        };
        if (attempt >= efforts.Length || !MemoryBudget.Fits(CycleAscent.Bytes(Math.Min(problem.Count, efforts[attempt].Block))))
        {
            yield break;
        }

        long finished = 0;
        foreach (Margins block in PairBlocks.Of(problem, Permutation.Identity(problem.Count), efforts[attempt].Block))
        {
            CycleAscent ascent = new(block);
            long proved = 0;
            long loss = 0;
            foreach (int step in ascent.Load().Concat(ascent.Converge(efforts[attempt].Rounds)))
            {
                if (ascent.Proved > proved)
                {
                    proved = ascent.Proved;
                    loss = ascent.Loss;
                }

                yield return finished + loss;
            }

            finished += loss;
        }
    }
}
