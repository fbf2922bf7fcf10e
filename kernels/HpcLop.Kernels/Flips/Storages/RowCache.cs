using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// One thread's unpacked rows, beside the <see cref="CommonRows"/>. Gathering a row touches 8 to 16 times its size, but a search
/// keeps returning to few variables. Eviction is by the clock rule: a row that was used since the hand last passed is spared.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "It is disposable through IRows; the rule misreads structs.")]
internal readonly unsafe struct RowCache : IRows
{
    // Ternary rows are never shared, so each thread keeps more of its own.
    private const int TernaryShareOfRows = 3;
    private const int ShareOfRows = 16;
    private const long SmallCacheBytes = 1 << 20;
    private const long MaxCacheBytes = 256L << 20;
    private const byte UsesBeforeSharing = 64;
    private const byte Used = 1;
    private const byte Held = 2;

    private readonly PackedQ matrix;
    private readonly AlignedMemory rows;
    private readonly AlignedMemory index;
    private readonly long rowBytes;
    private readonly int capacity;

    // Both count from 1, so that zeroed memory is an empty cache.
    private readonly int* slotOfVariable;
    private readonly int* variableOfSlot;
    private readonly int* hand;
    private readonly byte* flags;
    private readonly byte* uses;
    private readonly CommonRows common;
    private readonly nint* commonRows;

    public RowCache(PackedQ matrix, long maxBytes)
    {
        this.matrix = matrix;
        common = matrix.ShareRows(hasRoom: maxBytes == long.MaxValue);
        commonRows = common.Addresses;
        rowBytes = matrix.RowBytes;
        capacity =
            (int)Math.Clamp(Math.Min(maxBytes, BytesFor(matrix.Count, matrix.EntryBits)) / rowBytes, 1, matrix.PaddedCount);
        rows = new AlignedMemory(capacity * rowBytes);
        try
        {
            index = AlignedMemory.Zeroed(
                (matrix.Count + 1L) * sizeof(int), (long)capacity * sizeof(int), sizeof(int), capacity, matrix.Count);
        }
        catch
        {
            rows.Dispose();
            throw;
        }

        slotOfVariable = (int*)index.Start;
        variableOfSlot = (int*)index.Part(1);
        hand = (int*)index.Part(2);
        flags = index.Part(3);
        uses = index.Part(4);
    }

    public int MaxHeld => capacity;

    /// <summary>The size of a cache where memory is no obstacle.</summary>
    public static long BytesFor(long count, int entryBits)
    {
        double square = SquareQ.BytesFor(count, entryBits);
        double share = square / (entryBits == 2 ? TernaryShareOfRows : ShareOfRows);
        return (long)Math.Min(square, Math.Clamp(share, SmallCacheBytes, MaxCacheBytes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Row(int variable) => Find(variable, Used);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Hold(int variable) => Find(variable, Used | Held);

    public void Release(int variable)
    {
        if (slotOfVariable[variable + 1] is int slot and > 0)
        {
            flags[slot - 1] &= Used;
        }
    }

    public void Dispose()
    {
        rows.Dispose();
        index.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Find(int variable, byte marks) =>
        Volatile.Read(ref commonRows[variable]) is nint shared and not 0 ? (byte*)shared : FindOwn(variable, marks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* FindOwn(int variable, byte marks)
    {
        int slot = slotOfVariable[variable + 1] - 1;
        if (slot < 0)
        {
            (slot, marks) = (Fetch(variable), (byte)(marks & Held));
        }

        flags[slot] |= marks;
        if (++uses[variable] == UsesBeforeSharing)
        {
            common.Add(variable, rows.Start + (slot * rowBytes));
        }

        return rows.Start + (slot * rowBytes);
    }

    private int Fetch(int variable)
    {
        int slot = *hand;
        for (; flags[slot] != 0; slot = slot + 1 == capacity ? 0 : slot + 1)
        {
            flags[slot] &= Held;
        }

        *hand = slot + 1 == capacity ? 0 : slot + 1;
        slotOfVariable[variableOfSlot[slot]] = 0;
        (slotOfVariable[variable + 1], variableOfSlot[slot]) = (slot + 1, variable + 1);
        matrix.Unpack(variable, rows.Start + (slot * rowBytes));
        return slot;
    }
}
