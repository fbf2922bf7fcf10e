using System.Numerics;
using System.Runtime.CompilerServices;
using HpcLop.Ordering;

namespace HpcLop.Explain;

/// <summary>What an explanation needs to know of a sparse problem, in time that follows the arcs.</summary>
internal sealed class ArcExplainer(LinearOrdering problem, ArcCells arcs, int[] order, int[] places)
{
    /// <summary>The number of backward arcs whose weight is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CountBackward()
    {
        long count = 0;
        for (int from = 0; from < places.Length; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                long weight = arcs.Weights[arc] & ((places[arcs.Heads[arc]] - places[from]) >> 31);
                count += -weight >>> 63;
            }
        }

        return count;
    }

    /// <summary>The backward arcs of any sign, by the later item's place and then the earlier one's.</summary>
    public IEnumerable<(int From, int To)> Backward()
    {
        List<int> earlier = [];
        foreach (int from in order)
        {
            earlier.Clear();
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                if (places[arcs.Heads[arc]] < places[from])
                {
                    earlier.Add(places[arcs.Heads[arc]]);
                }
            }

            earlier.Sort();
            foreach (int place in earlier)
            {
                yield return (from, order[place]);
            }
        }
    }

    /// <summary>Offers each pair that may lose by the order, as its later and its earlier item, perhaps twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindUpsets(Func<long> floor, Action<(int From, int To), long> offer)
    {
        for (int from = 0; from < places.Length; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                int to = arcs.Heads[arc];
                bool isBackward = places[to] < places[from];
                (int later, int earlier) = isBackward ? (from, to) : (to, from);
                if ((isBackward ? arcs.Weights[arc] >= 0 : arcs.Weights[arc] <= 0)
                    && problem.Margin(later, earlier) is long margin && margin >= floor())
                {
                    offer((later, earlier), margin);
                }
            }
        }
    }

    public int[] Weightless()
    {
        bool[] isHead = new bool[places.Length];
        foreach (int head in arcs.Heads.AsSpan(0, arcs.ArcCount))
        {
            isHead[head] = true;
        }

        return Array.FindAll(order, item => !isHead[item] && arcs.Starts[item] == arcs.Starts[item + 1]);
    }

    public TiedItem[] Ties() =>
        problem.IsRounded ? Ties((from, arc) => problem[from, arcs.Heads[arc]]) : Ties((_, arc) => arcs.Weights[arc]);

    /// <summary>The furthest place in one direction at which the margins that were passed add up to zero.</summary>
    private int Reach<T>(ReadOnlySpan<int> near, ReadOnlySpan<T> margins, int next, int step)
        where T : INumber<T>
    {
        (int reach, T sum) = (0, T.Zero);
        while ((uint)next < (uint)near.Length)
        {
            int place = near[next];
            reach = T.IsZero(sum) ? place - step : reach;
            for (; (uint)next < (uint)near.Length && near[next] == place; next += step)
            {
                sum += margins[next];
            }
        }

        return !T.IsZero(sum) ? reach : step < 0 ? 0 : places.Length - 1;
    }

    private TiedItem[] Ties<T>(Func<int, int, T> weightOf)
        where T : INumber<T>
    {
        // Each arc is entered at both its ends, with the other end's place.
        int[] starts = new int[places.Length + 1];
        foreach (int head in arcs.Heads.AsSpan(0, arcs.ArcCount))
        {
            starts[head]++;
        }

        for (int item = 0, sum = 0; item <= places.Length; item++)
        {
            starts[item] = sum += starts[item] + (item < places.Length ? arcs.Starts[item + 1] - arcs.Starts[item] : 0);
        }

        (int[] near, T[] margins) = (new int[2 * arcs.ArcCount], new T[2 * arcs.ArcCount]);
        for (int from = 0; from < places.Length; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                (int own, int other, T weight) = (--starts[from], --starts[arcs.Heads[arc]], weightOf(from, arc));
                (near[own], margins[own], near[other], margins[other]) = (places[arcs.Heads[arc]], weight, places[from], -weight);
            }
        }

        List<TiedItem> ties = [];
        foreach (int item in order)
        {
            Span<int> own = near.AsSpan(starts[item]..starts[item + 1]);
            Span<T> ownMargins = margins.AsSpan(starts[item], own.Length);
            own.Sort(ownMargins);
            int next = ~own.BinarySearch(places[item]);
            (int first, int last) = (Reach<T>(own, ownMargins, next - 1, -1), Reach<T>(own, ownMargins, next, 1));
            if (first != last)
            {
                ties.Add(new(item, places[item], first, last));
            }
        }

        return [.. ties];
    }
}
