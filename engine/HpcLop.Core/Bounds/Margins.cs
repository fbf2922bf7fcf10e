using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Bounds;

/// <summary>
/// The margins c_ij − c_ji among some items, which are renumbered from 0. An order's <i>loss</i> is the sum of |margin| over
/// the pairs that it puts against their majority, so its value is Σ max(c_ij, c_ji) less its loss.
/// </summary>
/// <param name="problem">The whole problem.</param>
/// <param name="items">The problem's items that take part.</param>
/// <param name="groups">If given, each item's group; a pair within a group counts as tied.</param>
internal sealed class Margins(LinearOrdering problem, int[] items, int[]? groups = null)
{
    private long largest;
    private long divisor;

    public int Count => items.Length;

    /// <summary>The bits of the largest |margin| in the rows surveyed.</summary>
    public int Bits => 64 - BitOperations.LeadingZeroCount((ulong)largest);

    /// <summary>Once all rows are surveyed, a number that divides every loss.</summary>
    public long Unit => Math.Max(divisor, 1);

    public long this[int first, int second]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => groups is not null && groups[first] == groups[second]
            ? 0
            : problem.Margin(items[first], items[second]);
    }

    /// <summary>Takes the pairs of one item and the later ones into <see cref="Bits"/> and <see cref="Unit"/>.</summary>
    /// <remarks>A second survey changes nothing, so threads may repeat a finished one.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey(int first)
    {
        (long bits, long common) = (largest, divisor);
        for (int second = first + 1; second < Count; second++)
        {
            long margin = this[first, second];
            long size = (margin ^ (margin >> 63)) - (margin >> 63);
            bits |= size;
            while (common != 1 && size != 0)
            {
                (common, size) = (size, common % size);
            }
        }

        (largest, divisor) = (bits, common);
    }

    /// <summary>The least possible loss that is at least <paramref name="scaled"/> / 2^<paramref name="shift"/>.</summary>
    public long RoundUp(Int128 scaled, int shift)
    {
        if (scaled <= 0)
        {
            return 0;
        }

        Int128 whole = shift > 0 ? ((scaled - 1) >> shift) + 1 : scaled << -shift;
        return (((whole > WeightScale.MaxTotal ? WeightScale.MaxTotal : (long)whole) - 1) / Unit * Unit) + Unit;
    }

    /// <summary>
    /// A scaled loss from which <see cref="RoundUp"/> gives at least this positive loss, a multiple of the unit.
    /// </summary>
    public Int128 LeastScaled(long loss, int shift) => (shift > 0 ? (Int128)(loss - Unit) << shift : (loss - Unit) >> -shift) + 1;
}
