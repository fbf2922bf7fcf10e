namespace HpcLop.Kernels;

/// <summary>
/// The unpacked rows that all threads read: those of the first variables to be flipped often. A QUBO's undecided variables are
/// much the same for every thread. A row is written once, before its address is published, and never evicted, so nothing locks.
/// </summary>
internal sealed unsafe class CommonRows : IDisposable
{
    private const int ShareOfRows = 6;

    private readonly PackedQ matrix;
    private readonly AlignedMemory memory;
    private readonly long capacity;
    private long claimed;

    public CommonRows(PackedQ matrix, bool hasRoom)
    {
        this.matrix = matrix;
        capacity = hasRoom ? (long)BytesFor(matrix.Count, matrix.EntryBits) / matrix.RowBytes : 0;
        memory = new AlignedMemory((matrix.Count + 1L) * sizeof(nint), capacity * matrix.RowBytes);
        Addresses = (nint*)memory.Start;
        new Span<nint>(Addresses, matrix.Count).Clear();
    }

    /// <summary>Each variable's row, or zero.</summary>
    public nint* Addresses { get; }

    /// <summary>An ordering's variables in play drift as it cools, so ternary rows are never shared.</summary>
    public static double BytesFor(long count, int entryBits) =>
        entryBits == 2 ? 0 : SquareQ.BytesFor(count, entryBits) / ShareOfRows;

    /// <summary>Keeps a copy of a row, while there is room. Two threads may both add one, which only wastes a place.</summary>
    public void Add(int variable, byte* row)
    {
        if (Volatile.Read(ref claimed) < capacity && Interlocked.Increment(ref claimed) is long end && end <= capacity)
        {
            byte* copy = memory.Part(1) + ((end - 1) * matrix.RowBytes);
            Buffer.MemoryCopy(row, copy, matrix.RowBytes, matrix.RowBytes);
            Volatile.Write(ref Addresses[variable], (nint)copy);
        }
    }

    public void Dispose() => memory.Dispose();
}
