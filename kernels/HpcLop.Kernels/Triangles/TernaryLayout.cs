using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Rows of −1, 0 and 1 at two bits an entry. A chunk of 256 variables is 32 words of 16 bits, and variable e is field e / 32
/// of word e % 32. So one load of words, shifted eight times, serves eight runs of neighbouring variables with no shuffle.
/// </summary>
internal static class TernaryLayout
{
    public const int Words = 32;

    /// <summary>How far ahead of its place in a row a kernel prefetches.</summary>
    public const int WordsAhead = 8 * Words;

    /// <summary>The position of a variable's two bits in a row, counted in entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slot(int variable) => (variable & ~255) | ((variable & 31) << 3) | ((variable >> 5) & 7);
}
