using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// The upper triangle of a symmetric matrix with a zero diagonal, in square tiles: 16 × 16 ternary entries or 8 × 8 integers,
/// which for bytes is one cache line. Tiles lie in blocks of 8 × 8, a page at least, so that a column crosses no more pages than
/// a row does. Blocks on the diagonal hold both halves. One of several processes holds only its share of the bands of rows.
/// </summary>
internal sealed unsafe partial class Triangle : IDisposable
{
    public const int BlockTiles = 8;

    /// <summary>The rows that are filled together, and the unit of a share. The ternary layout shuffles within so many.</summary>
    public const int BandRows = DenseQ.Chunk;

    private const int BlockShift = 3;

    private readonly AlignedMemory memory;
    private readonly int tileShift;
    private readonly int tileBytes;

    // Where the first block of the whole triangle would lie.
    private readonly byte* origin;

    public Triangle(int count, int entryBits, int share = 0, int shares = 1)
    {
        Count = count;
        EntryBits = entryBits;
        PaddedCount = (int)DenseQ.Pad(count, entryBits);
        tileShift = entryBits == 2 ? 4 : 3;
        tileBytes = (entryBits << (2 * tileShift)) / 8;
        BlockBytes = BlockTiles * BlockTiles * tileBytes;
        BlocksAcross = PaddedCount / BlockSide;
        FirstBand = FirstBandOf(share, shares);
        EndBand = FirstBandOf(share + 1, shares);
        FirstBlockRow = BlockRowOf(FirstBand);
        EndBlockRow = BlockRowOf(EndBand);
        Bytes = (BlocksBefore(EndBlockRow) - BlocksBefore(FirstBlockRow)) * BlockBytes;
        memory = new AlignedMemory(Bytes);
        origin = memory.Start - (BlocksBefore(FirstBlockRow) * BlockBytes);
        GC.AddMemoryPressure(Bytes + 1);
    }

    /// <summary>A model has no end but its collection. Whatever reads the entries keeps this object alive meanwhile.</summary>
    ~Triangle() => Free();

    public int Count { get; }

    public int PaddedCount { get; }

    public int EntryBits { get; }

    /// <summary>The memory of this share.</summary>
    public long Bytes { get; }

    public int FirstBand { get; }

    public int EndBand { get; }

    public int FirstBlockRow { get; }

    public int EndBlockRow { get; }

    public int BlockSide => BlockTiles << tileShift;

    public int BlockBytes { get; }

    public int BlocksAcross { get; }

    public static double BytesFor(long count, int entryBits)
    {
        double padded = DenseQ.Pad(count, entryBits);
        int blockSide = entryBits == 2 ? 128 : 64;
        return padded * (padded + blockSide) / 2 * entryBits / 8;
    }

    /// <summary>The narrowest width for entries in this range: 2, 8, 16, 32, or 64 if none holds them.</summary>
    public static int BitsFor(long least, long most) => least >= -1 && most <= 1 ? 2 : Cells.BitsFor(least, most);

    /// <summary>The position of a variable along a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int variable) => PackedRow.SlotOf(EntryBits, variable);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Block(long row, long column) => origin + ((BlocksBefore(row) + column - row) * BlockBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Tile(int row, int column) =>
        Block(row >> BlockShift, column >> BlockShift) + ((((row & 7) * BlockTiles) + (column & 7)) * tileBytes);

    /// <summary>Fills this share from a source's terms, and returns false if stopped first.</summary>
    public bool Fill(IQSource source, ParallelLoop loop) => loop.For(EndBand - FirstBand, () =>
    {
        int[] columns = new int[source.MaxTerms];
        long[] values = new long[source.MaxTerms];
        return part => FillBand(FirstBand + part, source, columns, values);
    });

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    /// <summary>There is no memory if the constructor failed.</summary>
    private void Free()
    {
        if (memory is not null && memory.Start is not null)
        {
            memory.Dispose();
            GC.RemoveMemoryPressure(Bytes + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long BlocksBefore(long row) => (row * BlocksAcross) - ((row * (row - 1)) >> 1);

    private int BlockRowOf(int band) => Math.Min(BlocksAcross, band * (BandRows / BlockSide));

    /// <summary>Shares have about equal areas, so the later ones have more of the shorter bands.</summary>
    private int FirstBandOf(int share, int shares)
    {
        int bands = (PaddedCount + BandRows - 1) / BandRows;
        double shareOfSideLeft = Math.Sqrt(1 - ((double)share / shares));
        return bands - (int)Math.Round(bands * shareOfSideLeft);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillBand(int band, IQSource source, int[] columns, long[] values)
    {
        int first = BlockRowOf(band);
        int end = BlockRowOf(band + 1);
        NativeMemory.Clear(Block(first, first), (nuint)(Block(end, end) - Block(first, first)));
        int endRow = Math.Min(Count, (band + 1) * BandRows);
        for (int row = band * BandRows; row < endRow; row++)
        {
            int rowSlot = SlotOf(row);
            int terms = source.ReadUpperTerms(row, columns, values);
            for (int term = 0; term < terms; term++)
            {
                int columnSlot = SlotOf(columns[term]);
                SetIfStored(rowSlot, columnSlot, values[term]);
                if (columns[term] < endRow)
                {
                    SetIfStored(columnSlot, rowSlot, values[term]);
                }
            }
        }
    }

    /// <summary>Sets an entry that is still zero, unless its block lies below the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetIfStored(int rowSlot, int columnSlot, long value)
    {
        int tileRow = rowSlot >> tileShift;
        int tileColumn = columnSlot >> tileShift;
        if (tileRow >> BlockShift <= tileColumn >> BlockShift)
        {
            int mask = (1 << tileShift) - 1;
            int line = EntryBits == 2 ? TernaryTile.Line(rowSlot & mask) : rowSlot & mask;
            PackedRow.Set(Tile(tileRow, tileColumn), EntryBits, (line << tileShift) + (columnSlot & mask), value);
        }
    }
}
