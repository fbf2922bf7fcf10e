using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// One thread's point x of a problem max xᵀQx, with the gain of flipping each variable. Each storage of Q has its own kind.
/// All follow one tie rule, the lowest index among equal gains, so a search makes the same moves on any of them.
/// </summary>
internal abstract class FlipState(int count) : IDisposable
{
    /// <summary>How many variables share one window of thresholds in <see cref="Sweep"/>.</summary>
    public const int SweepWindow = 1024;

    /// <summary>The length of the table of thresholds.</summary>
    public const int ThresholdCount = 2048;

    /// <summary>Lanes of padding after each array that a sweep scans: its last load may begin at the last lane.</summary>
    protected const int Overrun = 64;

    private readonly int[] bits = new int[(count + 31) / 32];

    public int Count { get; } = count;

    /// <summary>x, packed 32 variables to a word.</summary>
    public ReadOnlySpan<int> Bits => bits;

    /// <summary>The sum of the gains of all flips made. Its owner sets where it starts.</summary>
    public long Objective { get; set; }

    /// <summary>The largest gain that lanes of this width hold. The top bit marks a variable as barred.</summary>
    public static long GainLimit(int laneBits) => Lane.MaxValue(laneBits) / 2;

    /// <summary>The narrowest lanes for gains up to this size.</summary>
    public static int LaneBitsFor(long maxGain) => Lane.BitsFor(2 * maxGain);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bit(int variable) => (bits[variable >> 5] >> variable) & 1;

    /// <summary>
    /// Sets x with nothing barred. Follow it with <see cref="SetGains"/> for all variables, unless gains are implicit.
    /// </summary>
    /// <param name="x">The packed bits.</param>
    /// <param name="pairScale">What each stored off-diagonal entry is multiplied by.</param>
    public virtual void Reset(ReadOnlySpan<int> x, long pairScale) => x.CopyTo(bits);

    public abstract void SetGains(int first, ReadOnlySpan<long> gains);

    /// <summary>What flipping the variable would gain, whether or not it is barred.</summary>
    public abstract long Gain(int variable);

    /// <summary>Bars a free variable from <see cref="Select"/>, or frees a barred one.</summary>
    public abstract void ToggleBarred(int variable);

    public abstract void Flip(int variable);

    /// <summary>The free variable with the greatest gain, or −1 if all are barred.</summary>
    public abstract int Select();

    /// <summary><see cref="Flip"/> and then <see cref="Select"/>, in one pass.</summary>
    public abstract int FlipAndSelect(int variable);

    /// <summary>Sets the thresholds of <see cref="Sweep"/> to −scale times these positive numbers.</summary>
    public abstract void SetThresholds(ReadOnlySpan<float> unitLosses, double scale);

    /// <summary>
    /// Visits up to <see cref="SweepWindow"/> variables in turn and flips each whose gain is above its threshold, which with
    /// exponential thresholds is a Metropolis sweep. Nothing may be barred. Returns the number of flips.
    /// </summary>
    /// <param name="first">The first variable; a multiple of <see cref="SweepWindow"/>.</param>
    /// <param name="firstThreshold">The first variable's place in the table; those of the others follow it.</param>
    /// <param name="maxFlips">The sweep ends after this many flips.</param>
    public abstract int Sweep(int first, int firstThreshold, int maxFlips);

    public virtual void Dispose()
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void ToggleBit(int variable) => bits[variable >> 5] ^= 1 << variable;

    /// <summary>Toggles some of the 64 variables from a multiple of 64 on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void ToggleBits(int first, ulong mask)
    {
        bits[first >> 5] ^= (int)mask;
        bits[Math.Min(bits.Length - 1, (first >> 5) + 1)] ^= (int)(mask >> 32);
    }
}
