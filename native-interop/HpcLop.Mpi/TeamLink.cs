using HpcLop.Driver;

namespace HpcLop.Mpi;

/// <summary>
/// The collective by which the ranks of a team exchange their slots or sums. Every exchange has the same length, so a rank that
/// leaves, for whatever reason, can answer the one that the others wait in.
/// </summary>
internal sealed class TeamLink(OpenMpi mpi, int length, bool adds, Func<bool> hasGivenUp) : ITeamLink
{
    // The last word says that a rank is leaving.
    private readonly long[] words = new long[length + 1];
    private bool isOver;

    public int Rank => mpi.Rank;

    public int Ranks => mpi.Ranks;

    public bool Exchange(Span<long> values)
    {
        if (!isOver)
        {
            values.CopyTo(words);
            Reduce();
            words.AsSpan(0, values.Length).CopyTo(values);
        }

        return !isOver;
    }

    /// <summary>Call it once the rank's worker has ended.</summary>
    public void Leave()
    {
        words[^1] = 1;
        Exchange([]);
    }

    private void Reduce()
    {
        if (adds)
        {
            mpi.BeginSum(words);
        }
        else
        {
            mpi.BeginMax(words);
        }

        for (int polls = 1; !mpi.Poll(); polls++)
        {
            if (hasGivenUp())
            {
                isOver = true;
                return;
            }

            // A phase takes well under a millisecond, so the wait spins before it sleeps.
            Thread.Sleep(polls < 5000 ? 0 : 1);
        }

        isOver = words[^1] > 0;
    }
}
