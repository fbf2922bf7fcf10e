using System.Numerics;

namespace HpcLop.Kernels;

/// <summary>
/// One thread's kernel that chooses slots for the 32 items of a block against an order that stands still. For item v, f(t) is
/// the sum of D[u][v] over the items u before slot t. Every instruction set chooses the same slots.
/// </summary>
internal abstract class BlockWalker : IDisposable
{
    /// <summary>So many entries of 8 bits cannot wrap a 16-bit sum.</summary>
    public const int LargestBucket = 256;

    /// <summary>The width of the sums for columns whose entries add up to at most this.</summary>
    public static int LaneBitsFor(long reach) => reach <= 1 << 28 ? 32 : 64;

    /// <param name="isa">The instruction set.</param>
    /// <param name="count">The number of items.</param>
    /// <param name="laneBits">The width of the sums, which is at least that of the entries.</param>
    /// <param name="unitNoise"><see cref="InsertionSweeper.NoiseLength"/> numbers from −3 to 13.</param>
    public static BlockWalker Create(Isa isa, int count, int laneBits, float[] unitNoise) =>
        SimdDispatch.Create<Factory, BlockWalker>(new Factory(count, unitNoise), isa, laneBits);

    /// <summary>
    /// Draws each item's slot among every so many, by f plus noise. It needs 8-bit entries and 32-bit sums, and is the fastest
    /// walk, since it reads the rows as they lie in memory and adds each to the bucket of its place.
    /// </summary>
    /// <param name="margins">The matrix.</param>
    /// <param name="block">The block's number.</param>
    /// <param name="order">The order.</param>
    /// <param name="heat">The noise.</param>
    /// <param name="bucket">The distance between the slots: a power of two from 8 to <see cref="LargestBucket"/>.</param>
    /// <param name="slots">Receives 32 slots.</param>
    public abstract void Scatter(MarginBlocks margins, int block, SharedOrder order, Heat heat, int bucket, Span<long> slots);

    /// <summary>Draws each item's slot: the best one in that group of eight whose best f plus noise is greatest.</summary>
    public abstract void Shake(MarginBlocks margins, int block, int nextBlock, SharedOrder order, Heat heat, Span<long> slots);

    /// <summary>Finds each item's best slot, the earliest of equals, and what moving there alone would gain.</summary>
    public abstract void Improve(
        MarginBlocks margins, int block, int nextBlock, SharedOrder order, Span<long> slots, Span<long> gains);

    /// <summary>The limit of <see cref="Scatter"/>: adds up the same bytes, and does nothing else.</summary>
    public abstract void ReadOnly(MarginBlocks margins, int block);

    public abstract void Dispose();

    private readonly struct Factory(int count, float[] unitNoise) : ISimdFactory<BlockWalker>
    {
        public BlockWalker Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new BlockKernel<TSimd, TVector, T>(count, unitNoise);
    }
}
