using System.Numerics;

namespace HpcLop.Kernels;

/// <summary>A dense storage: one that hands the flip kernel whole rows, padded with zeros to whole chunks.</summary>
internal abstract class DenseQ(int count, int entryBits) : IQMatrix
{
    /// <summary>The kernel notes where the best gain lies once for this many variables.</summary>
    public const int Chunk = 256;

    public int Count { get; } = count;

    public int EntryBits { get; } = entryBits;

    public int PaddedCount => (int)Pad(Count, EntryBits);

    public long RowBytes => (long)PaddedCount * EntryBits / 8;

    /// <summary>What sweeps read in place of whole rows, if anything.</summary>
    public ShortRows? ShortRows { get; protected set; }

    /// <summary>Ternary rows fill whole chunks; others need only fill the widest pair of vectors.</summary>
    public static long Pad(long count, int entryBits)
    {
        int unit = entryBits == 2 ? Chunk : 64;
        return Math.Max(1, (count + unit - 1) / unit) * unit;
    }

    public abstract bool Build(IQSource source, ParallelLoop loop);

    public abstract FlipState CreateState(Isa isa, int laneBits, long cacheBytes);

    public abstract void Dispose();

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
