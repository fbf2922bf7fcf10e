using System.Globalization;

namespace HpcLop.Bench.Qubos;

/// <summary>Seeded QUBOs of several kinds, all to be maximised, for judging the search away from the public sets.</summary>
internal static class QuboFamilies
{
    public static IReadOnlyList<(string Name, Action<Terms, Random> Fill)> All { get; } =
    [
        ("3D spin glass, 14 a side", SpinGlass),
        ("Planted Wishart, 500", PlantedWishart),
        ("Independent set, 4,000", IndependentSet),
        ("Quadratic assignment, 25", Assignment),
        ("Heavy-tailed sparse, 5,000", (terms, random) => HeavyTailed(terms, random, 5000, 15_000)),
        ("Heavy-tailed dense, 1,000", (terms, random) => HeavyTailed(terms, random, 1000, 200_000)),
    ];

    /// <summary>Writes one in the `coo` format.</summary>
    public static void Write(Action<Terms, Random> fill, TextWriter text)
    {
        Terms terms = new();
        fill(terms, new Random(1));
        text.Write(string.Join('\n', terms.Lines));
    }

    private static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private static void SpinGlass(Terms terms, Random random)
    {
        const int Side = 14;
        for (int site = 0; site < Side * Side * Side; site++)
        {
            for (int step = 1; step < Side * Side * Side; step *= Side)
            {
                int neighbour = site / step % Side == Side - 1 ? site - ((Side - 1) * step) : site + step;
                terms.AddEdge(site, neighbour, (long)(1000 * Normal(random)));
            }
        }
    }

    /// <summary>Minimises the squared products of the spins with vectors that are orthogonal to a hidden solution.</summary>
    private static void PlantedWishart(Terms terms, Random random)
    {
        const int Count = 500;
        int[] hidden = random.GetItems([-1, 1], Count);
        double[][] vectors = [.. Enumerable.Range(0, Count * 3 / 4).Select(_ =>
        {
            double[] drawn = [.. hidden.Select(_ => Normal(random))];
            double mean = drawn.Average();
            return drawn.Select((entry, i) => (entry - mean) * hidden[i]).ToArray();
        })];
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                terms.AddEdge(j, i, (long)Math.Round(vectors.Sum(vector => vector[i] * vector[j])));
            }
        }
    }

    private static void IndependentSet(Terms terms, Random random)
    {
        const int Count = 4000;
        for (int vertex = 0; vertex < Count; vertex++)
        {
            terms.Add(vertex, vertex, 1);
            for (int edge = 0; edge < 10; edge++)
            {
                terms.Add(vertex, (vertex + 1 + random.Next(Count - 1)) % Count, -2);
            }
        }
    }

    /// <summary>Random flows between items on a square grid, with a penalty on each item and place not used just once.</summary>
    private static void Assignment(Terms terms, Random random)
    {
        const int Side = 5, Count = Side * Side, Penalty = 400;
        int[] flows = random.GetItems([0, 0, 0, 1, 2, 3, 5, 10], Count * Count);
        for (int first = 0; first < Count * Count; first++)
        {
            terms.Add(first, first, 2 * Penalty);
            for (int second = 0; second < first; second++)
            {
                ((int item, int place), (int other, int its)) = (Math.DivRem(first, Count), Math.DivRem(second, Count));
                int distance = Math.Abs((place / Side) - (its / Side)) + Math.Abs((place % Side) - (its % Side));
                terms.Add(
                    second, first, item == other || place == its ? -2 * Penalty : -flows[(item * Count) + other] * distance);
            }
        }
    }

    /// <summary>A cut whose weights have either sign and a Pareto tail of index 1.2.</summary>
    private static void HeavyTailed(Terms terms, Random random, int count, int edges)
    {
        for (int edge = 0; edge < edges; edge++)
        {
            long weight = (long)Math.Min(1e7, 10 * Math.Pow(1 - random.NextDouble(), -1 / 1.2)) * ((2 * random.Next(2)) - 1);
            terms.AddEdge(edge % count, ((edge % count) + 1 + random.Next(count - 1)) % count, weight);
        }
    }

    internal sealed class Terms
    {
        private readonly SortedDictionary<(int Row, int Column), long> sums = [];

        public IEnumerable<string> Lines =>
            sums.Select(term => string.Create(CultureInfo.InvariantCulture, $"{term.Key.Row} {term.Key.Column} {term.Value}"));

        public void Add(int i, int j, long value)
        {
            (int, int) key = (Math.Min(i, j), Math.Max(i, j));
            sums[key] = sums.GetValueOrDefault(key) + value;
        }

        /// <summary>Adds a weight that counts when the two variables differ.</summary>
        public void AddEdge(int i, int j, long weight)
        {
            Add(i, i, weight);
            Add(j, j, weight);
            Add(i, j, -2 * weight);
        }
    }
}
