using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>What a sweep knows of each of the 32 items of its block.</summary>
internal readonly unsafe struct LaneTable<T>(T* memory)
    where T : unmanaged
{
    /// <summary>The size of the table, in lanes.</summary>
    public const int Length = 6 * Lanes;

    private const int Lanes = InsertionMatrix.BlockLanes;

    /// <summary>The best f, and later what moving there gains.</summary>
    public T* Gains => memory;

    public T* Slots => memory + Lanes;

    public T* Places => memory + (2 * Lanes);

    /// <summary>f at the item's own place.</summary>
    public T* AtPlaces => memory + (3 * Lanes);

    /// <summary>The places as the order gives them.</summary>
    public ushort* FoundPlaces => (ushort*)(memory + (4 * Lanes));

    /// <summary>The places of the next block's items, where they are found early.</summary>
    public ushort* NextPlaces => (ushort*)(memory + (5 * Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SumAtPlaces(nint lanes)
    {
        if (sizeof(T) == 2)
        {
            Vector<int> sums = default;
            for (nint lane = 0; lane < Lanes; lane += Vector<short>.Count)
            {
                Vector<short> used = Vector.LessThan(Vector<short>.Indices, new Vector<short>((short)(lanes - lane)));
                Vector<short> values = Vector.Load((short*)AtPlaces + lane) & used;
                sums += Vector.WidenLower(values) + Vector.WidenUpper(values);
            }

            return Vector.Sum(sums);
        }

        long sum = 0;
        for (nint lane = 0; lane < lanes; lane++)
        {
            sum += Lane.ToLong(AtPlaces[lane]);
        }

        return sum;
    }
}
