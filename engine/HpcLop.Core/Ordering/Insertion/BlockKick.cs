using System.Runtime.CompilerServices;
using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>
/// Moves a group of similar items as one to its best distant slot. Items that are alike hold each other in place, so no single
/// one can lead the way, and cooling favours the place where they have most room, which need not be the best.
/// </summary>
internal sealed class BlockKick(int count, Func<int, int, long> margin)
{
    private const int MostItems = 96;

    // Each pair costs a look-up, so a long run is judged by some of its items.
    private const int MostJudges = 6;

    private const int Probes = 16;
    private const int Window = 400;

    private readonly ushort[] moved = new ushort[MostItems];
    private readonly long[] keys = new long[Window];
    private readonly long[] sortedKeys = new long[Window];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<ushort> order, ref Rng rng)
    {
        int length = (int)Math.Pow(Math.Min(MostItems, count / 3.0), rng.NextDouble());
        int start = Gather(order, length, ref rng);
        int distance = (int)Math.Pow(count / 3.0, rng.NextDouble());
        ReadOnlySpan<ushort> block = order.Slice(start, length);
        (long most, int target) = (long.MinValue, start);
        for (int step = -1; step <= 1; step += 2)
        {
            long gain = 0;
            for (int passed = 1; (uint)(start + (step * passed)) <= (uint)(count - length); passed++)
            {
                int other = order[step < 0 ? start - passed : start + length - 1 + passed];
                for (int index = 0; index < length; index += 1 + (length / MostJudges))
                {
                    gain -= step * margin(block[index], other);
                }

                (most, target) = passed >= distance && gain > most ? (gain, start + (step * passed)) : (most, target);
            }
        }

        block.CopyTo(moved);
        (target < start ? order[target..start] : order[(start + length)..(target + length)])
            .CopyTo(order[(target < start ? target + length : start)..]);
        moved.AsSpan(0, length).CopyTo(order[target..]);
    }

    /// <summary>
    /// Brings together the items nearby whose margins are most like those of a random one, and returns their place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(Span<ushort> order, int length, ref Rng rng)
    {
        int seedPlace = rng.Next(count);
        int size = Math.Min(count, Math.Min(Window, length * (8 + rng.Next(56))));
        int first = Math.Clamp(seedPlace - (size / 2), 0, count - size);
        Span<ushort> window = order.Slice(first, size);
        for (int place = 0; place < size; place++)
        {
            keys[place] = place;
        }

        for (int probe = 0; probe < Probes; probe++)
        {
            int other = probe % 2 == 0 ? window[rng.Next(size)] : rng.Next(count);
            long wanted = margin(order[seedPlace], other);
            for (int place = 0; place < size; place++)
            {
                keys[place] += Math.Min(Math.Abs(margin(window[place], other) - wanted), int.MaxValue) * Window;
            }
        }

        keys.AsSpan(0, size).CopyTo(sortedKeys);
        sortedKeys.AsSpan(0, size).Sort();
        (int taken, int kept, int start) = (0, 0, 0);
        for (int place = 0; place < size; place++)
        {
            start = first + place == seedPlace ? kept : start;
            (keys[place] <= sortedKeys[length - 1] ? ref moved[taken++] : ref window[kept++]) = window[place];
        }

        window[start..kept].CopyTo(window[(start + length)..]);
        moved.AsSpan(0, length).CopyTo(window[start..]);
        return first + start;
    }
}
