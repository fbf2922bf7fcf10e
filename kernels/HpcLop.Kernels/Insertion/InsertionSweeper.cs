using System.Numerics;

namespace HpcLop.Kernels;

/// <summary>One thread's insertion kernel over one matrix. Every instruction set makes the same moves.</summary>
internal abstract class InsertionSweeper : IDisposable
{
    public const int NoiseLength = 2048;

    /// <summary>Σ D[u][v] over all u before v. Valid after a whole <see cref="Improve"/> that gained nothing.</summary>
    public long Agreement { get; protected set; }

    public static InsertionSweeper Create(InsertionMatrix matrix, Isa isa) =>
        SimdDispatch.Create<Factory, InsertionSweeper>(new Factory(matrix), isa, matrix.LaneBits);

    /// <summary>Moves each of the first items to its best slot, the earliest of equals, and returns the total gain.</summary>
    public abstract long Improve(OrderBuffer order, int items);

    /// <summary>
    /// For each item of a block, writes its best move's gain and the place where the item would end. That is its own place if
    /// no move gains, and otherwise the earliest of equals. Nothing moves.
    /// </summary>
    public abstract void FindMoves(OrderBuffer order, int block, Span<long> gains, Span<int> places);

    /// <summary>Computes <see cref="Agreement"/> and moves nothing.</summary>
    public abstract long Measure(OrderBuffer order);

    /// <summary>
    /// Sets the noise to these <see cref="NoiseLength"/> numbers times a scale. The lanes must have room for it.
    /// </summary>
    public abstract void SetNoise(ReadOnlySpan<float> unitNoise, float scale);

    /// <summary>
    /// Moves each of the first items to its best slot after adding noise, picked by the random bits, to each group of four
    /// slots. With Gumbel noise this is a heat bath over the groups.
    /// </summary>
    public abstract void Shake(OrderBuffer order, int items, ulong random);

    public abstract void Dispose();

    private readonly struct Factory(InsertionMatrix matrix) : ISimdFactory<InsertionSweeper>
    {
        public InsertionSweeper Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new InsertionKernel<TSimd, TVector, T>(matrix);
    }
}
