using System.Runtime.InteropServices;

namespace HpcLop.Alternatives;

/// <summary>The distinct solutions of the greatest merit that have been offered. Of equals, the earlier stay.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly List<(decimal Merit, int[] X)> ranked = [];
    private readonly HashSet<int[]> known = new(EqualityComparer<int[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), HashOf));

    public int Count => ranked.Count;

    public bool IsFull => ranked.Count == capacity;

    /// <summary>The merit that a solution must pass to be admitted.</summary>
    public decimal Floor { get; private set; } = decimal.MinValue;

    public IEnumerable<int[]> Members => ranked.Select(member => member.X);

    /// <summary>A member by its rank, from the best. It must not be changed.</summary>
    public int[] this[int rank] => ranked[rank].X;

    /// <returns>Whether a copy of the solution was admitted.</returns>
    public bool Offer(decimal merit, ReadOnlySpan<int> solution)
    {
        int[]? x = merit > Floor ? solution.ToArray() : null;
        if (x is null || !known.Add(x))
        {
            return false;
        }

        if (IsFull)
        {
            known.Remove(ranked[^1].X);
            ranked.RemoveAt(capacity - 1);
        }

        (int place, int end) = (0, ranked.Count);
        while (place < end)
        {
            int middle = (place + end) / 2;
            (place, end) = ranked[middle].Merit >= merit ? (middle + 1, end) : (place, middle);
        }

        ranked.Insert(place, (merit, x));
        Floor = IsFull ? ranked[^1].Merit : Floor;
        return true;
    }

    private static int HashOf(int[] x)
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(x.AsSpan()));
        return hash.ToHashCode();
    }
}
