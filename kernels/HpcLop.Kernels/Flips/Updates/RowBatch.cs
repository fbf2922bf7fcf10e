using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Flips whose rows have yet to reach the gains. Summed in registers, many rows cost one pass over the gains between them.
/// </summary>
internal unsafe struct RowBatch
{
    /// <summary>Sums of this many entries fit a byte if they are ternary, and 16 bits if they are bytes.</summary>
    public const int Capacity = 32;

    public fixed int Variables[Capacity];

    // The addresses of the rows of variables that turn on, and of those that turn off.
    public fixed ulong Added[Capacity];
    public fixed ulong Subtracted[Capacity];
    public int AddedCount;
    public int SubtractedCount;

    public readonly int Count => AddedCount + SubtractedCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable, byte* row, int oldBit)
    {
        // Writing both and counting one saves a branch that no predictor could learn.
        Variables[Count] = variable;
        Added[AddedCount] = Subtracted[SubtractedCount] = (ulong)row;
        AddedCount += 1 - oldBit;
        SubtractedCount += oldBit;
    }

    public void Clear() => (AddedCount, SubtractedCount) = (0, 0);
}
