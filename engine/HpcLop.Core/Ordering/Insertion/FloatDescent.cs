using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Moves items to their best places until none gains, by a matrix's original weights if it is rounded. The order may lack some
/// items. Threads look through a batch of items for those that can gain, and one thread then moves them, so the moves do not
/// depend on the number of threads.
/// </summary>
/// <remarks>
/// Margins are held as floats and summed outward from an item's place, so a sum is as precise as the margins that the move
/// crosses, however large the others are. A move is made only if it gains more than their rounding could hide.
/// </remarks>
internal sealed class FloatDescent
{
    private const int Rows = PairTile.Rows;
    private const int LeastBatchStrips = 12;
    private const int MostBatches = 8;
    private const int Absent = int.MaxValue;

    // Twice the relative error of a float.
    private const double Doubt = 1.0 / (1 << 23);

    private readonly PairTile.Reader read;
    private readonly int count;
    private readonly double factor;
    private readonly int batchStrips;

    // Strips of rows of margins: all of them or, where memory is short, one batch's at a time.
    private readonly float[]?[] slots;
    private readonly int[] stripInSlot;
    private readonly bool[] canGain;
    private long moves;

    /// <param name="problem">One that is not sparse.</param>
    /// <param name="keepsMargins">Whether to keep all 4 n² bytes of margins; by default, if there is room.</param>
    public FloatDescent(LinearOrdering problem, bool? keepsMargins = null)
    {
        IOriginalWeights? originals = problem.Weights.Originals;
        read = originals is null ? (row, first, target) => ReadWhole(problem.Cells, row, first, target) : originals.Read;
        count = problem.Count;
        factor = problem.Sign * (originals is null ? 1 : (double)problem.Scale.Factor);
        int strips = PairTile.StripsOf(count);
        batchStrips = Math.Max(LeastBatchStrips, strips / MostBatches);
        bool keepsAll = keepsMargins ?? HasRoom(count);
        slots = new float[]?[keepsAll ? strips : batchStrips];
        stripInSlot = [.. Enumerable.Repeat(-1, slots.Length)];
        canGain = new bool[count];
    }

    /// <summary>Whether all margins can be kept, with as much again to spare.</summary>
    public static bool HasRoom(int count) => MemoryBudget.Fits(2.0 * sizeof(float) * count * count);

    /// <summary>Improves an order in place, and returns false if it was stopped before no item could gain.</summary>
    public bool Improve(int[] order, ParallelLoop loop, int mostSweeps = int.MaxValue)
    {
        int[] places = PlacesIn(order);
        int strips = PairTile.StripsOf(count);
        long movesBefore = -1;
        for (int sweep = 0; sweep < mostSweeps && moves > movesBefore; sweep++)
        {
            movesBefore = moves;
            for (int first = 0; first < strips; first += batchStrips)
            {
                int end = Math.Min(strips, first + batchStrips);
                if (!FindGainers(first, end, order, places, loop) || !MoveGainers(first, end, order, places, loop))
                {
                    return false;
                }
            }
        }

        return moves == movesBefore;
    }

    /// <summary>Returns the order with more items, each put at its best place in turn. All margins must be kept.</summary>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public int[] Insert(int[] order, int[] items, ParallelLoop loop)
    {
        int[] grown = [.. order, .. items];
        int[] places = PlacesIn([]);
        bool isWhole = FindGainers(0, slots.Length, [], places, loop) && loop.Alone.For(items.Length, index =>
        {
            int end = order.Length + index;
            Move(grown, places, end, BestMove(MarginsOf(items[index]), grown, end, -1, float.MaxValue));
        });
        return isWhole ? grown : throw new OperationCanceledException();
    }

    private static void ReadWhole(Cells cells, int row, int first, Span<double> target)
    {
        Span<long> whole = MemoryMarshal.Cast<double, long>(target);
        cells.Read(row, first, whole);
        for (int index = 0; index < target.Length; index++)
        {
            target[index] = whole[index];
        }
    }

    /// <summary>The best place in the direction of the step, 1 or −1, where no run of items gains more than the most.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestMove(ReadOnlySpan<float> margins, int[] order, int home, int step, float most)
    {
        const int Group = 4;
        float sign = -step;
        float sum = 0;
        float best = 0;
        int bestPlace = home;
        int place = home;
        for (int left = step > 0 ? order.Length - 1 - home : home; left > 0;)
        {
            // A new best is rare, so whole groups are passed with one addition to the running sum.
            for (; left >= Group; left -= Group, place += Group * step)
            {
                float one = sign * margins[order[place + step]];
                float two = one + (sign * margins[order[place + (2 * step)]]);
                float three = two + (sign * margins[order[place + (3 * step)]]);
                float four = three + (sign * margins[order[place + (Group * step)]]);
                if (sum + float.MaxNative(float.MaxNative(one, two), float.MaxNative(three, four)) > best)
                {
                    break;
                }

                sum += four;
                if (sum + most <= best)
                {
                    return bestPlace;
                }
            }

            for (int end = Math.Max(0, left - Group); left > end; left--)
            {
                place += step;
                sum += sign * margins[order[place]];
                if (sum > best)
                {
                    best = sum;
                    bestPlace = place;
                }
            }
        }

        return bestPlace;
    }

    /// <summary>The sums of the margins that an item gives up to those before it and after it, a little too high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float Earlier, float Later) GivenUp(ReadOnlySpan<float> margins, ReadOnlySpan<int> places, int home)
    {
        // More than a sum of floats over the largest matrix can fall short.
        const float Allowance = 1.02f;
        ReadOnlySpan<Vector<float>> marginVectors = MemoryMarshal.Cast<float, Vector<float>>(margins);
        ReadOnlySpan<Vector<int>> placeVectors = MemoryMarshal.Cast<int, Vector<int>>(places);
        Vector<int> own = new(home);
        Vector<float> earlier = default;
        Vector<float> later = default;
        for (int index = 0; index < marginVectors.Length; index++)
        {
            Vector<float> isEarlier = Vector.AsVectorSingle(Vector.LessThan(placeVectors[index], own));
            earlier += Vector.MaxNative(marginVectors[index], default) & isEarlier;
            later -= Vector.AndNot(Vector.MinNative(marginVectors[index], default), isEarlier);
        }

        float rest = 0;
        foreach (float margin in margins[(marginVectors.Length * Vector<float>.Count)..])
        {
            rest += Math.Abs(margin);
        }

        return (Allowance * (Vector.Sum(earlier) + rest), Allowance * (Vector.Sum(later) + rest));
    }

    /// <summary>The least that a move gains on the original weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SureGain(ReadOnlySpan<float> margins, int[] order, int home, int target)
    {
        double sum = 0;
        double sizes = 0;
        ReadOnlySpan<int> passed = target < home ? order.AsSpan(target..home) : order.AsSpan(home + 1, target - home);
        foreach (int other in passed)
        {
            sum += margins[other];
            sizes += Math.Abs(margins[other]);
        }

        return (target < home ? sum : -sum) - (Doubt * sizes) - ((double)float.Epsilon * passed.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(int[] order, int[] places, int home, int target)
    {
        int item = order[home];
        int step = Math.Sign(target - home);
        for (int place = home; place != target; place += step)
        {
            order[place] = order[place + step];
            places[order[place]] = place;
        }

        order[target] = item;
        places[item] = target;
    }

    private int[] PlacesIn(int[] order)
    {
        int[] places = new int[count];
        Array.Fill(places, Absent);
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    private bool FindGainers(int first, int end, int[] order, int[] places, ParallelLoop loop) => loop.For(end - first, () =>
    {
        PairTile? tile = null;
        return part =>
        {
            int strip = first + part;
            if (stripInSlot[strip % slots.Length] != strip)
            {
                slots[strip % slots.Length] ??= GC.AllocateUninitializedArray<float>(Rows * count);
                tile ??= new(read, count);
                tile.Visit(strip, 0, StoreMargins);
                stripInSlot[strip % slots.Length] = strip;
            }

            for (int item = strip * Rows; item < Math.Min(count, (strip + 1) * Rows); item++)
            {
                canGain[item] = places[item] != Absent && BestPlace(item, order, places) != places[item];
            }
        };
    });

    private bool MoveGainers(int first, int end, int[] order, int[] places, ParallelLoop loop) =>
        loop.Alone.For(end - first, part =>
        {
            int top = (first + part) * Rows;
            for (int item = top; item < Math.Min(count, top + Rows); item++)
            {
                if (canGain[item] && BestPlace(item, order, places) is int target && target != places[item])
                {
                    Move(order, places, places[item], target);
                    moves++;
                }
            }
        });

    private int BestPlace(int item, int[] order, int[] places)
    {
        ReadOnlySpan<float> margins = MarginsOf(item);
        int home = places[item];

        // This pass also brings the row into the cache in order, for the walks that jump about in it.
        (float mostEarlier, float mostLater) = GivenUp(margins, places, home);
        int earlier = BestMove(margins, order, home, -1, mostEarlier);
        int later = BestMove(margins, order, home, 1, mostLater);
        double earlierGain = SureGain(margins, order, home, earlier);
        double laterGain = SureGain(margins, order, home, later);
        return Math.Max(earlierGain, laterGain) <= 0 ? home : earlierGain >= laterGain ? earlier : later;
    }

    private Span<float> MarginsOf(int item) => slots[item / Rows % slots.Length].AsSpan(item % Rows * count, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreMargins(int row, int first, Span<double> forward, Span<double> backward)
    {
        Span<float> target = MarginsOf(row).Slice(first, forward.Length);
        int index = 0;
        for (; index + Vector<float>.Count <= target.Length; index += Vector<float>.Count)
        {
            int middle = index + Vector<double>.Count;
            Vector<double> low = new Vector<double>(forward[index..]) - new Vector<double>(backward[index..]);
            Vector<double> high = new Vector<double>(forward[middle..]) - new Vector<double>(backward[middle..]);
            Vector.Narrow(low * factor, high * factor).CopyTo(target[index..]);
        }

        for (; index < target.Length; index++)
        {
            target[index] = (float)((forward[index] - backward[index]) * factor);
        }
    }
}
