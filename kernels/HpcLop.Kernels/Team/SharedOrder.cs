using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The order that a team works on. It stands still while all threads choose slots against it, and then one thread makes all
/// their moves in a single pass. A slot is the gap before the place of that number.
/// </summary>
internal sealed unsafe class SharedOrder : IDisposable
{
    /// <summary>The order has this many entries for the row of zeros on either side, so that walks may overrun.</summary>
    public const int Padding = 8;

    /// <summary>So many more entries can be read after the padding, to prefetch their rows.</summary>
    public const int Lookahead = 128;

    private readonly AlignedMemory memory;
    private readonly int* arrivals;
    private readonly int* starts;
    private readonly byte* leaves;
    private int* spare;

    public SharedOrder(int count)
    {
        Count = count;
        long padded = (count + (2L * Padding) + Lookahead) * sizeof(int), slots = (count + 1L) * sizeof(int);
        memory = AlignedMemory.Zeroed(padded, padded, (long)MarginBlocks.RowsFor(count) * sizeof(int), slots, slots, count);
        First = (int*)memory.Start + Padding;
        spare = (int*)memory.Part(1) + Padding;
        PlaceOf = (int*)memory.Part(2);
        arrivals = (int*)memory.Part(3);
        starts = (int*)memory.Part(4);
        leaves = memory.Part(5);
        for (int place = -Padding; place < count + Padding; place++)
        {
            First[place] = spare[place] = (uint)place < (uint)count ? PlaceOf[place] = place : count;
        }
    }

    public int Count { get; }

    public int* First { get; private set; }

    /// <summary>Each row's place; zero for the rows that pad a block.</summary>
    public int* PlaceOf { get; }

    public ReadOnlySpan<int> Items => new(First, Count);

    public ReadOnlySpan<int> Places => new(PlaceOf, Count);

    /// <summary>Takes a permutation of the items.</summary>
    public void Load(ReadOnlySpan<int> items)
    {
        Span<int> places = new(PlaceOf, Count);
        for (int place = 0; place < Count; place++)
        {
            places[First[place] = items[place]] = place;
        }
    }

    /// <summary>Moves distinct items to their slots. Those that share a slot stand as they are listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(ReadOnlySpan<int> movers, ReadOnlySpan<int> slots)
    {
        int* old = First, next = spare, places = PlaceOf, arrivals = this.arrivals, starts = this.starts;
        byte* leaves = this.leaves;
        nint count = Count;
        for (int index = 0; index < movers.Length; index++)
        {
            if ((uint)movers[index] >= (uint)count || (uint)slots[index] > (uint)count || leaves[places[movers[index]]]++ != 0)
            {
                throw new ArgumentException("An item is out of range or moves twice, or a slot is out of range.");
            }

            arrivals[slots[index]]++;
        }

        // Without branches, which would be mispredicted: an item that leaves is written too, and then written over.
        nint filled = 0;
        for (nint place = 0; place < count; place++)
        {
            int item = old[place];
            starts[place] = (int)filled;
            filled += arrivals[place];
            next[filled] = item;
            places[item] = (int)filled;
            filled += 1 - leaves[place];
        }

        starts[count] = (int)filled;
        next[count] = (int)count;
        for (int index = 0; index < movers.Length; index++)
        {
            next[places[movers[index]] = starts[slots[index]]++] = movers[index];
        }

        new Span<int>(arrivals, Count + 1).Clear();
        new Span<byte>(leaves, Count).Clear();
        First = next;
        spare = old;
    }

    public void Dispose() => memory.Dispose();
}
