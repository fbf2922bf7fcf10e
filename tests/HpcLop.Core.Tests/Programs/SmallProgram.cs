namespace HpcLop.Core.Tests.Programs;

/// <summary>A random small program, with its own account of which points are feasible and what they are worth.</summary>
internal sealed class SmallProgram
{
    private readonly (int Lower, int Upper)[] bounds;
    private readonly decimal[] costs;
    private readonly decimal constant;
    private readonly List<(int First, int Second, decimal Cost)> products = [];
    private readonly List<(decimal[] Coefficients, decimal Lower, decimal Upper)> rows = [];

    public SmallProgram(int seed, int count)
    {
        Random random = new(seed);
        ProgramBuilder model = new();
        bounds = [.. Enumerable.Range(0, count).Select(_ => random.Next(4) > 0 ? (0, 1) : (random.Next(-2, 1), random.Next(3)))];
        Variable[] x = [.. bounds.Select((range, index) => model.AddInteger($"x{index}", range.Lower, range.Upper))];
        costs = [.. x.Select(_ => random.Next(-40, 41) / 4m)];
        constant = random.Next(-5, 6);
        for (int row = random.Next(1, 4); row > 0; row--)
        {
            decimal unit = random.Next(3) == 0 ? 0.5m : 1;
            int largest = random.Next(2) == 0 ? 1 : 3;
            decimal[] coefficients = [.. x.Select(_ => unit * random.Next(-largest, largest + 1))];
            decimal side = random.Next(-2, 4) * unit;
            (decimal lower, decimal upper) = random.Next(4) switch
            {
                0 => (side, side),
                1 => (side, side + random.Next(-1, 4)),
                2 => (side, 1000),
                _ => (-1000m, side + 0.25m),
            };
            rows.Add((coefficients, lower, upper));
            model.AddRange(LinearExpression.Sum(x.Zip(coefficients, (v, a) => a * v)), lower, upper);
        }

        // An odd seed makes it quadratic. Its factors are sums, so that they have to be multiplied out.
        Action<QuadraticExpression> optimize = random.Next(2) == 0 ? model.Maximize : model.Minimize;
        for (int product = seed % 2 == 0 ? 0 : 2 * count; product > 0; product--)
        {
            products.Add((random.Next(count), random.Next(count), random.Next(-20, 21) / 4m));
        }

        optimize(LinearExpression.Sum(x.Zip(costs, (v, c) => c * v)) + constant
            + QuadraticExpression.Sum(products.Select(each => each.Cost * (x[each.First] - 1) * (x[each.Second] + 2))));
        Program = model.Build();
    }

    public BinaryProgram Program { get; }

    /// <summary>The brute-force optimum, or null if no point is feasible.</summary>
    public decimal? Optimum => Best(Points().Where(IsFeasible).Select(x => (decimal?)Value(x)));

    public T? Best<T>(IEnumerable<T> values) => Program.Sense == Sense.Maximize ? values.Max() : values.Min();

    public IEnumerable<int[]> Points() => bounds.Aggregate(
        (IEnumerable<int[]>)[[]],
        (points, range) => points.SelectMany(
            _ => Enumerable.Range(range.Lower, range.Upper - range.Lower + 1), (point, value) => (int[])[.. point, value]));

    public bool IsFeasible(int[] x) =>
        rows.All(row => Dot(row.Coefficients, x) is decimal sum && sum >= row.Lower && sum <= row.Upper);

    public decimal Value(int[] x) =>
        constant + Dot(costs, x) + products.Sum(each => each.Cost * (x[each.First] - 1) * (x[each.Second] + 2));

    private static decimal Dot(decimal[] coefficients, int[] x) => coefficients.Zip(x, (a, value) => a * value).Sum();
}
