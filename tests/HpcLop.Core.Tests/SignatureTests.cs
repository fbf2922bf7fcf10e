using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using HpcLop.Ordering;

namespace HpcLop.Tests;

/// <summary>
/// Stored hashes of seeded one-thread runs, which catch a change of moves that all ISAs share. A commit that changes one says
/// why. The limits are short, so that a run ends where its moves took it and not at an optimum that any search finds.
/// </summary>
public sealed class SignatureTests
{
    [Theory]
    [InlineData("16-bit", "66fe7e8780c4")]
    [InlineData("32-bit", "f3dce35f1993")]
    [InlineData("64-bit", "56d76cbce6b8")]
    [InlineData("decimals", "b7ead817ab32")]
    [InlineData("rounded", "93e74bba65b2")]
    [InlineData("ties", "7ee7431d7b03")]
    [InlineData("components", "157f5f59d643")]
    public void OrderingByInsertion(string shape, string stored) =>
        Check(stored, Ordering(shape, 150), new() { Method = SearchMethod.Insert }, 3_000, 60_000);

    [Theory]
    [InlineData("16-bit", "0bac9643c4ef")]
    [InlineData("64-bit", "9d210675890d")]
    [InlineData("ties", "684badf1b781")]
    [InlineData("components", "d358b139b0d6")]
    public void OrderingByATeam(string shape, string stored) =>
        Check(stored, Ordering(shape, 300), new() { Method = SearchMethod.Anneal }, 3_000, 60_000);

    [Theory]
    [InlineData("graph", "3e580c859190")]
    [InlineData("dense graph", "b6326b1bfe53")]
    [InlineData("drawing", "5bec45560c79")]
    [InlineData("banded drawing", "ace48c90b44f")]
    [InlineData("twins", "83a98f60db6d")]
    public void OrderingInParts(string shape, string stored) => Check(stored, InParts(shape), new(), 5_000, 300_000);

    [Theory]
    [InlineData("16-bit", QStorage.Implicit, "f5f90f699d0e")]
    [InlineData("16-bit", QStorage.Packed, "c45cadb5b13e")]
    [InlineData("16-bit", QStorage.Square, "f0153e492a94")]
    [InlineData("16-bit", QStorage.Sparse, "d33d56a803c4")]
    [InlineData("32-bit", QStorage.Implicit, "c42c5545d4b4")]
    [InlineData("32-bit", QStorage.Packed, "0b75f0319773")]
    [InlineData("64-bit", QStorage.Implicit, "e4966ef0a82f")]
    [InlineData("64-bit", QStorage.Square, "3d00f92ccb35")]
    [InlineData("decimals", QStorage.Implicit, "6db9f0904d85")]
    [InlineData("ties", QStorage.Sparse, "1b4424342f5a")]
    [InlineData("components", QStorage.Packed, "75a4244e0ac2")]
    public void OrderingByFlips(string shape, QStorage storage, string stored) =>
        Check(stored, Ordering(shape, 44), new() { Method = SearchMethod.Xqx, Storage = storage }, 2_000, 15_000);

    [Theory]
    [InlineData(QStorage.Implicit, "276c97d10d8d")]
    [InlineData(QStorage.Packed, "524151267f12")]
    [InlineData(QStorage.Square, "458b6fae09a9")]
    [InlineData(QStorage.Sparse, "438b379b4fb4")]
    public void OrderingWithAFixedPenalty(QStorage storage, string stored) =>
        Check(stored, Ordering("16-bit", 36), new() { Storage = storage, Penalty = 20.5m }, 1_000, 8_000);

    [Theory]
    [InlineData("8-bit", QStorage.Packed, "af6a0507f524")]
    [InlineData("8-bit", QStorage.Square, "f0d398ca4aa3")]
    [InlineData("8-bit", QStorage.Sparse, "9b426e883f26")]
    [InlineData("16-bit", QStorage.Packed, "ab7417b0b224")]
    [InlineData("16-bit", QStorage.Square, "05358e3696c0")]
    [InlineData("32-bit", QStorage.Packed, "5975e998e6c8")]
    [InlineData("32-bit", QStorage.Square, "a231498a9c73")]
    [InlineData("32-bit", QStorage.Sparse, "96c9cc7ae186")]
    [InlineData("decimals", QStorage.Auto, "2fb0e18805ab")]
    [InlineData("sparse", QStorage.Auto, "61dbe61115be")]
    [InlineData("sparse", QStorage.Packed, "edf26188c0f4")]
    public void QuboByFlips(string shape, QStorage storage, string stored) =>
        Check(stored, Quadratic(shape, 500), new() { Storage = storage }, 300, 1_500, 8_000);

    [Theory]
    [InlineData("8-bit", "284de27860db")]
    [InlineData("16-bit", "314ecf5c7ff0")]
    [InlineData("32-bit", "3eea29321518")]
    [InlineData("sparse", "ecbd3a2435f2")]
    public void QuboByBifurcation(string shape, string stored) =>
        Check(stored, Quadratic(shape, 500).AsSpins(), new() { Method = SearchMethod.Bifurcation }, 3_000, 20_000);

    [Theory]
    [InlineData("knapsack", QStorage.Implicit, null, "25e688a4ab0f")]
    [InlineData("knapsack", QStorage.Implicit, 3, "1190054a4991")]
    [InlineData("knapsack", QStorage.Packed, null, "f8f5cf7960ba")]
    [InlineData("knapsack", QStorage.Square, null, "9e25cd00e084")]
    [InlineData("knapsack", QStorage.Sparse, 3, "11a5228fd6f1")]
    [InlineData("cover", QStorage.Implicit, null, "3900b0b5b722")]
    [InlineData("cover", QStorage.Packed, 200, "56f6fdb2d156")]
    [InlineData("cover", QStorage.Sparse, null, "7031ee1a6713")]
    [InlineData("integers", QStorage.Implicit, null, "f16da55411a3")]
    [InlineData("integers", QStorage.Square, null, "81e00a65728c")]
    public void ProgramByFlips(string shape, QStorage storage, int? penalty, string stored) =>
        Check(stored, Program(shape, 120), new() { Storage = storage, Penalty = penalty }, 300, 4_000);

    /// <summary>These also pin the default stop, so they change when it does, though no move has.</summary>
    [Theory]
    [InlineData("insert", "9fbc18ea34ce")]
    [InlineData("recast", "cf27827a79fc")]
    [InlineData("qubo", "849eba89aba0")]
    [InlineData("program", "a2cac166f902")]
    public void RunsWithNoLimit(string kind, string stored) => Check(
        stored,
        kind switch
        {
            // Large enough that no proof or bound, which arrive by the clock, can end them.
            "insert" => Ordering("16-bit", 110),
            "recast" => Ordering("16-bit", 42),
            "qubo" => Quadratic("8-bit", 100),
            _ => Program("cover", 60),
        },
        new() { Method = kind == "recast" ? SearchMethod.Xqx : SearchMethod.Auto },
        [null]);

    private static void Check(string stored, object problem, SolveOptions options, params long?[] limits)
    {
        foreach (Isa isa in MachineProbe.Isas)
        {
            IEnumerable<string> runs = limits.Select(
                (limit, run) => Describe(problem, options with { Isa = isa, Threads = 1, Seed = 7 + run, Iterations = limit }));
            string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', runs))))[..12];
            Assert.True(hash == stored, $"The signature on {isa} is now {hash}, and was {stored}.");
        }
    }

    // The bound is left out: it is worked out beside the search, by the clock.
    private static string Describe(object problem, SolveOptions options)
    {
        SolveResult result = problem switch
        {
            LinearOrdering ordering => Solver.Solve(ordering, options),
            Qubo qubo => Solver.Solve(qubo, options),
            _ => Solver.Solve((BinaryProgram)problem, options),
        };
        IReadOnlyList<int> solution = (result as OrderingResult)?.Order ?? (result as QuboResult)?.X ?? ((ProgramResult)result).X;
        string run = $"{result.Iterations} {result.Stop} {result.Method} {result.Storage}";
        return string.Create(CultureInfo.InvariantCulture, $"{result.Value:G29} {run} {string.Join(' ', solution)}");
    }

    private static LinearOrdering Ordering(string shape, int count)
    {
        Random random = new(count);
        return LinearOrdering.FromMatrix(Matrix(count, (row, column) => shape switch
        {
            "16-bit" => random.Next(100),
            "32-bit" => random.Next(-300_000, 300_000),
            "64-bit" => random.NextInt64(1L << 40),
            "decimals" => random.Next(10_000) / 1000m,
            "rounded" => random.Next(1000) / 7m,
            "ties" => random.Next(4) / 3,

            // Three groups, shuffled together, of which each beats the next.
            _ => random.Next(50) + (row % 3 < column % 3 ? 50 : 0),
        }));
    }

    private static LinearOrdering InParts(string shape)
    {
        Random random = new(1);
        long[,] kinds = SeededMatrix.Create(120, 1);
        return shape switch
        {
            "graph" => Graph(600, 2400),
            "dense graph" => Graph(150, 6000),
            "drawing" => Drawing(300, 12, 100),
            "banded drawing" => Drawing(360, 4, 200),
            _ => LinearOrdering.FromFunction(200, (row, column) => kinds[row % 120, column % 120]),
        };

        LinearOrdering Graph(int nodes, int arcs) => LinearOrdering.FromArcs(
            nodes, Enumerable.Range(0, arcs).Select(_ => (random.Next(nodes), random.Next(nodes), random.Next(1, 9))));

        LinearOrdering Drawing(int count, int degree, int band)
        {
            (int Fixed, int Free)[] edges =
                [.. Enumerable.Range(0, degree * count).Select(edge => ((edge % count) + random.Next(band), edge % count))];
            return new(DrawingCells.WeightsOf(count, edges), null, Sense.Minimize);
        }
    }

    private static Qubo Quadratic(string shape, int count)
    {
        Random random = new(count);
        decimal[,] q = Matrix(count, (row, column) => row > column ? 0 : shape switch
        {
            "8-bit" => random.Next(-50, 51),
            "16-bit" => random.Next(-20_000, 20_001),
            "32-bit" => random.Next(-1_000_000_000, 1_000_000_001),
            "decimals" => random.Next(-999, 1000) / 100m,
            _ => random.Next(50) == 0 ? random.Next(-9, 10) : 0,
        });
        return Qubo.FromMatrix(q, shape is "16-bit" or "decimals" ? Sense.Minimize : Sense.Maximize);
    }

    private static BinaryProgram Program(string shape, int count)
    {
        Random random = new(count);
        ProgramBuilder builder = new();
        Variable[] x = [.. Enumerable.Range(0, count)
            .Select(index => shape == "integers" ? builder.AddInteger($"x{index}", 0, 3) : builder.AddBinary($"x{index}"))];
        LinearExpression Sum(Func<decimal> coefficient) => LinearExpression.Sum([.. x.Select(item => coefficient() * item)]);
        if (shape == "cover")
        {
            builder.Minimize(Sum(() => random.Next(50, 100)));
            for (int row = 0; row < 2 * count; row++)
            {
                builder.AddAtLeast(x[random.Next(count)] + x[random.Next(count)] + x[random.Next(count)], 1);
            }

            return builder.Build();
        }

        builder.Maximize(Sum(() => random.Next(200, 400) / (shape == "integers" ? 10m : 1m)));
        for (int row = 0; row < 8; row++)
        {
            builder.AddAtMost(Sum(() => random.Next(1, 30)), 5 * count);
        }

        if (shape == "integers")
        {
            builder.AddEqual(LinearExpression.Sum(x[..10]), 7);
        }

        return builder.Build();
    }

    private static decimal[,] Matrix(int side, Func<int, int, decimal> entry)
    {
        decimal[,] matrix = new decimal[side, side];
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            matrix[cell / side, cell % side] = entry(cell / side, cell % side);
        }

        return matrix;
    }
}
