using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>A dense storage: one that hands the flip kernel whole rows, padded with zeros to whole chunks.</summary>
internal abstract unsafe class DenseQ : IQMatrix
{
    /// <summary>The kernel notes where the best gain lies once for this many variables.</summary>
    public const int Chunk = 256;

    protected DenseQ(int count, int entryBits, double bytes)
    {
        Count = count;
        EntryBits = entryBits;
        Memory = new AlignedMemory((long)bytes);
    }

    public int Count { get; }

    public int EntryBits { get; }

    public int PaddedCount => (int)Pad(Count, EntryBits);

    public long RowBytes => (long)PaddedCount * EntryBits / 8;

    protected AlignedMemory Memory { get; }

    /// <summary>Ternary rows fill whole chunks; others need only fill the widest pair of vectors.</summary>
    public static long Pad(long count, int entryBits)
    {
        int unit = entryBits == 2 ? Chunk : 64;
        return Math.Max(1, (count + unit - 1) / unit) * unit;
    }

    public abstract bool Build(IQSource source, BuildTeam team);

    public abstract FlipState CreateState(Isa isa, int laneBits, long cacheBytes);

    public virtual void Dispose() => Memory.Dispose();

    /// <summary>The position of a variable's entry within a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int SlotOf(int variable) => EntryBits == 2 ? TernaryLayout.Slot(variable) : variable;

    /// <summary>Sets an entry that is still zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void SetEntry(byte* entries, int slot, long value)
    {
        if (EntryBits == 8)
        {
            entries[slot] = (byte)value;
        }
        else if (EntryBits == 2)
        {
            entries[slot >> 2] |= (byte)((value & 3) << (2 * (slot & 3)));
        }
        else if (EntryBits == 16)
        {
            ((short*)entries)[slot] = (short)value;
        }
        else
        {
            ((int*)entries)[slot] = (int)value;
        }
    }

    /// <summary>Creates a state that owns the rows, or disposes of them.</summary>
    protected FlipState CreateState<TRows>(TRows rows, Isa isa, int laneBits)
        where TRows : struct, IRows
    {
        try
        {
            return SimdDispatch.Create<Factory<TRows>, FlipState>(new(this, rows), isa, Math.Max(laneBits, EntryBits));
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    private readonly struct Factory<TRows>(DenseQ matrix, TRows rows) : ISimdFactory<FlipState>
        where TRows : struct, IRows
    {
        public FlipState Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => matrix.EntryBits switch
            {
                2 => new DenseFlipState<TSimd, TVector, T, TRows, TernaryUpdate<TSimd, TVector, T>>(matrix, rows),
                8 => new DenseFlipState<TSimd, TVector, T, TRows, IntegerUpdate<TSimd, TVector, T, sbyte>>(matrix, rows),
                16 => new DenseFlipState<TSimd, TVector, T, TRows, IntegerUpdate<TSimd, TVector, T, short>>(matrix, rows),
                _ => new DenseFlipState<TSimd, TVector, T, TRows, IntegerUpdate<TSimd, TVector, T, int>>(matrix, rows),
            };
    }
}
