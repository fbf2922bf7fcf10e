using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>
/// One thread's part of a <see cref="TriangleProduct"/>. A block is fetched once and walked twice: along its rows, into lanes
/// that run on along the row of blocks, and down its columns, into this thread's own sums.
/// </summary>
internal abstract unsafe class BlockProduct : IDisposable
{
    public const int OneInEachShort = 0x0001_0001;

    /// <summary>How far ahead of the arithmetic memory is fetched.</summary>
    public const int BytesAhead = 8192;

    protected const int Tiles = Triangle.BlockTiles;
    protected const int LineBytes = 64;

    // The room for a row of blocks' lanes, and for its levels as the columns' walk wants them.
    private const int ScratchBytes = 4096;

    // 32-bit lanes hold the sums of this many blocks of 16-bit entries.
    private const int BlocksBetweenFolds = 32;

    private readonly Triangle triangle;
    private readonly AlignedMemory memory;

    protected BlockProduct(Triangle triangle)
    {
        this.triangle = triangle;
        memory = AlignedMemory.Zeroed(ScratchBytes, ScratchBytes, (long)triangle.PaddedCount * sizeof(long));
        RowLanes = memory.Start;
        RowLevels = memory.Part(1);
        ColumnSums = (long*)memory.Part(2);
    }

    /// <summary>What this thread's blocks have added to each column, at <see cref="PlaceOf"/>.</summary>
    public long* ColumnSums { get; }

    protected byte* RowLanes { get; }

    protected byte* RowLevels { get; }

    public static BlockProduct Create(Triangle triangle, Isa isa) => (triangle.EntryBits, isa) switch
    {
        (2, Isa.Scalar) => new ScalarTernaryBlocks(triangle),
        (32, _) or (_, Isa.Scalar) => SimdDispatch.Create<WideFactory, BlockProduct>(new(triangle), isa, 64),
        (_, Isa.Avx512) => Create<Dot512, Vector512<int>>(triangle),
        (_, Isa.Avx2) => Create<Dot256, Vector256<int>>(triangle),
        _ => Create<Dot128, Vector128<int>>(triangle),
    };

    /// <summary>Where a column's sum lies. A kernel leaves its sums in the order in which its lanes hold them.</summary>
    public virtual int PlaceOf(int slot) => slot;

    /// <summary>
    /// Multiplies one row of blocks. The levels and the rows' sums are by slot, and the latter are overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(int blockRow, byte* levels, long* rowSums)
    {
        int side = triangle.BlockSide;
        long* ownSums = rowSums + (blockRow * side);
        new Span<long>(ownSums, side).Clear();
        SpreadRowLevels(levels + (blockRow * side));
        byte* block = triangle.Block(blockRow, blockRow);
        for (int first = blockRow; first < triangle.BlocksAcross; first += BlocksBetweenFolds)
        {
            NativeMemory.Clear(RowLanes, ScratchBytes);
            int end = Math.Min(triangle.BlocksAcross, first + BlocksBetweenFolds);
            for (int column = first; column < end; column++, block += triangle.BlockBytes)
            {
                // Each walk fetches half of a later block, so that memory is never left idle.
                AddRows(block, levels + (column * side), block + BytesAhead);
                if (column > blockRow)
                {
                    AddColumns(block, ColumnSums + (column * side), block + BytesAhead + (triangle.BlockBytes / 2));
                }
            }

            FoldRows(ownSums);
        }
    }

    public void Dispose() => memory.Dispose();

    /// <summary>Fills <see cref="RowLevels"/> from the levels of a row of blocks.</summary>
    protected abstract void SpreadRowLevels(byte* levels);

    /// <summary>Adds a block's entries, times their columns' levels, to <see cref="RowLanes"/>.</summary>
    protected abstract void AddRows(byte* block, byte* levels, byte* ahead);

    /// <summary>Adds a block's entries, times their rows' levels, to its columns' sums.</summary>
    protected abstract void AddColumns(byte* block, long* sums, byte* ahead);

    /// <summary>Adds <see cref="RowLanes"/> to the rows' sums.</summary>
    protected abstract void FoldRows(long* sums);

    private static BlockProduct Create<TSimd, TVector>(Triangle triangle)
        where TSimd : struct, IDotSimd<TVector>
        where TVector : unmanaged => triangle.EntryBits switch
        {
            2 => new TernaryBlocks<TSimd, TVector>(triangle),
            8 => new ByteBlocks<TSimd, TVector>(triangle),
            _ => new ShortBlocks<TSimd, TVector>(triangle),
        };

    private readonly struct WideFactory(Triangle triangle) : ISimdFactory<BlockProduct>
    {
        public BlockProduct Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => triangle.EntryBits switch
            {
                8 => new WideBlocks<TSimd, TVector, T, sbyte>(triangle),
                16 => new WideBlocks<TSimd, TVector, T, short>(triangle),
                _ => new WideBlocks<TSimd, TVector, T, int>(triangle),
            };
    }
}
