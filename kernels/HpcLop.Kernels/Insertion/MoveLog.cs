using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The places of all items as a sweep began, and its moves since. While those are few, replaying them on a block's places is
/// cheaper than searching the order for the block's items.
/// </summary>
internal sealed unsafe class MoveLog : IDisposable
{
    private const int Lanes = InsertionMatrix.BlockLanes;
    private const int Capacity = 24;

    private readonly AlignedMemory memory;
    private readonly short* moves;
    private readonly short* firstPlaces;
    private nint count;

    public MoveLog(int items)
    {
        memory = AlignedMemory.Zeroed(2 * Lanes * sizeof(short), InsertionMatrix.BlocksFor(items + 1) * Lanes * sizeof(short));
        moves = (short*)memory.Start;
        firstPlaces = (short*)memory.Part(1);
    }

    /// <summary>A sweep that expects many moves keeps no log.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Begin(OrderBuffer order, bool keep)
    {
        count = keep ? 0 : Capacity;
        short* places = firstPlaces;
        ushort* items = order.First;
        for (nint place = 0, end = keep ? order.Count : 0; place < end; place += 4)
        {
            // Past the end stands the zero row, whose lane nobody reads.
            places[(nuint)items[place]] = (short)place;
            places[(nuint)items[place + 1]] = (short)(place + 1);
            places[(nuint)items[place + 2]] = (short)(place + 2);
            places[(nuint)items[place + 3]] = (short)(place + 3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(nint place, nint slot)
    {
        if (count < Capacity)
        {
            moves[2 * count] = (short)place;
            moves[(2 * count++) + 1] = (short)(slot - 1);
        }
    }

    /// <summary>Writes the places of a block whose items have not moved themselves. False once the log is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFindBlock(int firstItem, ushort* places)
    {
        if (count == Capacity)
        {
            return false;
        }

        for (nint lane = 0; lane < Lanes; lane += Vector<short>.Count)
        {
            Vector<short> at = Vector.Load(firstPlaces + firstItem + lane);
            for (short* move = moves, end = moves + (2 * count); move < end; move += 2)
            {
                at += Vector.GreaterThan(at, new Vector<short>(move[0])) - Vector.GreaterThan(at, new Vector<short>(move[1]));
            }

            at.Store((short*)places + lane);
        }

        return true;
    }

    public void Dispose() => memory.Dispose();
}
