using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Metropolis sweeps over <see cref="ShortRows"/>. A variable's field, the gain of turning it on, is the sum of three cells: its
/// own and those of its two groups. So a flip costs one addition for each term. A cell may wrap, but their sum fits a lane.
/// </summary>
/// <param name="rows">The terms.</param>
/// <param name="cells">Room for the cells, which the caller owns.</param>
/// <param name="signs">Room for a byte for each variable: 0 where x is 0, and −1 where it is 1.</param>
internal sealed unsafe class CellSweeper<T>(ShortRows rows, T* cells, sbyte* signs)
    where T : unmanaged, IBinaryInteger<T>
{
    // A sweep reads the terms in order, but skips too many for the CPU to see that.
    private const int TermsAhead = 128;

    private readonly (int First, int Second)[] groups = rows.Groups.Of;
    private readonly T* groupCells = cells + rows.Groups.Of.Length;

    /// <summary>Takes over a point and its gains, which have been raised by a bias.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(FlipState state, T* gains, long bias)
    {
        new Span<T>(groupCells, rows.Groups.Count).Clear();
        for (int variable = 0; variable < groups.Length; variable++)
        {
            signs[variable] = (sbyte)-state.Bit(variable);
            cells[variable] = Lane.From<T>(Signed(Lane.ToLong(gains[variable]) - bias, signs[variable]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Gain(int variable) => Signed(Lane.ToLong(cells[variable] + SumOfGroups(variable)), signs[variable]);

    /// <summary>The first variable of a range whose gain is above its limit, or the range's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int NextDue(nint next, nint end, T* limits)
    {
        T* own = cells;
        T* shared = groupCells;
        sbyte* sign = signs;
        fixed ((int First, int Second)* of = groups)
        {
            for (; next < end; next++)
            {
                long field = Lane.ToLong(own[next] + shared[of[next].First] + shared[of[next].Second]);
                if (Signed(field, sign[next]) > Lane.ToLong(limits[next]))
                {
                    break;
                }
            }
        }

        return (int)next;
    }

    /// <summary>Flips a variable, and returns what that gained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public long Flip(int variable, long pairScale)
    {
        T* all = cells;
        T field = all[variable] + SumOfGroups(variable);
        long sign = signs[variable];
        long step = Signed(pairScale, sign);
        fixed (int* terms = rows.Terms, starts = &rows.Starts[variable])
        {
            int* term = terms + starts[0];
            Prefetch.Soon(term + TermsAhead);
            for (int* end = terms + starts[1]; term < end; term++)
            {
                long termSign = *term >> 31;
                all[*term ^ termSign] += Lane.From<T>(Signed(step, termSign));
            }
        }

        // The terms of its own groups have reached the variable too, though its field must stay.
        all[variable] = field - SumOfGroups(variable);
        signs[variable] = (sbyte)~sign;
        return Signed(Lane.ToLong(field), sign);
    }

    /// <summary>Negates a value if the sign is −1, and leaves it if that is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Signed(long value, long sign) => (value ^ sign) - sign;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T SumOfGroups(int variable) => groupCells[groups[variable].First] + groupCells[groups[variable].Second];
}
