using System.Numerics;
using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>
/// The decisions of a node as a partial order, closed under transitivity, so some order always keeps them all.
/// It tells the relaxation of every change.
/// </summary>
internal sealed class Precedences(int count, IRelaxation relaxation)
{
    private readonly int words = (count + 63) / 64;
    private readonly ulong[] successors = new ulong[count * ((count + 63) / 64)];
    private readonly int[] offsets = Pairs.Offsets(count);
    private readonly List<(int Before, int After)> trail = [];

    /// <summary>The number of decided pairs.</summary>
    public int Decided => trail.Count;

    /// <summary>The earliest decided pairs.</summary>
    public List<(int Before, int After)> First(int decided) => trail[..decided];

    public bool IsBefore(int first, int second) => (successors[(first * words) + (second >> 6)] >> second & 1) != 0;

    public bool IsFree(int first, int second) => !IsBefore(first, second) && !IsBefore(second, first);

    /// <summary>Puts one item before another, with all that follows from it. False if the opposite is already decided.</summary>
    public bool Decide(int before, int after)
    {
        if (!IsFree(before, after))
        {
            return IsBefore(before, after);
        }

        for (int item = 0; item < count; item++)
        {
            if ((item == before || IsBefore(item, before)) && !IsBefore(item, after))
            {
                Add(item, after);
                for (int word = 0; word < words; word++)
                {
                    ulong fresh = successors[(after * words) + word] & ~successors[(item * words) + word];
                    for (; fresh != 0; fresh &= fresh - 1)
                    {
                        Add(item, (word * 64) + BitOperations.TrailingZeroCount(fresh));
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Takes back the latest decisions until this many are left.</summary>
    public void Undo(int decided)
    {
        while (trail.Count > decided)
        {
            (int before, int after) = trail[^1];
            trail.RemoveAt(trail.Count - 1);
            successors[(before * words) + (after >> 6)] &= ~(1UL << after);
            relaxation.Hold(Pairs.Of(offsets, before, after), 0);
        }
    }

    private void Add(int before, int after)
    {
        successors[(before * words) + (after >> 6)] |= 1UL << after;
        trail.Add((before, after));
        relaxation.Hold(Pairs.Of(offsets, before, after), before < after ? 1 : -1);
    }
}
