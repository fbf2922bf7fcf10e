namespace HpcLop.Testing;

/// <summary>Awkward sparse graphs: with paths, repeats, loops, opposite arcs, lone nodes, and weights of any sign.</summary>
internal static class SmallGraphs
{
    public static (int From, int To, long Weight)[] Arcs(int seed, int count, double arcsPerNode)
    {
        Random random = new(seed);
        int kind = (int)((uint)seed % 5);
        (int From, int To, long Weight)[] arcs = new (int, int, long)[(int)(count * arcsPerNode)];
        for (int arc = 0; arc < arcs.Length; arc++)
        {
            int from = random.Next(count);
            arcs[arc] = (from, random.Next(3) == 0 ? (from + 1) % count : random.Next(count), kind switch
            {
                0 => 1,
                1 => random.Next(4),
                2 => random.Next(-5, 10),
                3 => random.Next(8) == 0 ? (1L << 60) / arcs.Length : random.Next(1, 10),
                _ => 700L * random.Next(1, 50),
            });
        }

        return arcs;
    }

    public static long[,] Matrix(int count, IEnumerable<(int From, int To, long Weight)> arcs)
    {
        long[,] weights = new long[count, count];
        foreach ((int from, int to, long weight) in arcs)
        {
            weights[from, to] += from == to ? 0 : weight;
        }

        return weights;
    }

    /// <summary>Arcs along a hidden order, of which every tenth is reversed.</summary>
    public static (int From, int To)[] Planted(int count, int arcs)
    {
        Random random = new(count);
        int[] hidden = [.. Enumerable.Range(0, count)];
        random.Shuffle(hidden);
        return
        [
            .. Enumerable.Range(0, arcs).Select(arc =>
            {
                int one = random.Next(count);
                int other = (one + 1 + random.Next(count - 1)) % count;
                return (one < other) == (arc % 10 != 0) ? (hidden[one], hidden[other]) : (hidden[other], hidden[one]);
            }),
        ];
    }
}
