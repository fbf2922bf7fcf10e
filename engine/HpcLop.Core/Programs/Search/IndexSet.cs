using System.Runtime.CompilerServices;

namespace HpcLop.Programs;

/// <summary>A set of small integers with O(1) adding, removing and drawing by position.</summary>
internal sealed class IndexSet(int capacity)
{
    private readonly int[] members = new int[capacity];

    // Each member's position plus one; zero for the others.
    private readonly int[] places = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public int this[int position] => members[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index)
    {
        if (places[index] == 0)
        {
            members[Count] = index;
            places[index] = ++Count;
        }
    }

    /// <summary>Removes a member. The last one takes its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index)
    {
        int last = members[--Count];
        members[places[index] - 1] = last;
        places[last] = places[index];
        places[index] = 0;
    }

    public void Clear()
    {
        foreach (int index in Members)
        {
            places[index] = 0;
        }

        Count = 0;
    }
}
