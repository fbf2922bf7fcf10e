using System.Runtime.CompilerServices;

namespace HpcLop.Driver;

/// <summary>SplitMix64. Our own generator, so that a seed gives the same draws on every runtime.</summary>
internal struct Rng(long seed, int stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed) + (ulong)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(state += Step);

    /// <summary>Passes over this many draws at once.</summary>
    public void Skip(long draws) => state += (ulong)draws * Step;

    /// <summary>A number from 0 up to, but not including, the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)(((NextBits() >> 32) * (uint)bound) >> 32);

    /// <summary>A number strictly between 0 and 1.</summary>
    public double NextDouble() => ((long)(NextBits() >> 12) + 0.5) / (1L << 52);

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
