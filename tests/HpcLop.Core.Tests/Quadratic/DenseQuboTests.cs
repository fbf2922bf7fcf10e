using System.Numerics;
using CommunityToolkit.HighPerformance;
using HpcLop.Checkpoints;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Core.Tests.Quadratic;

public sealed class DenseQuboTests
{
    private const int Count = 300;

    // Signs, bytes, shorts, integers, multiples of an odd factor, and numbers that must be rounded.
    private static readonly Func<Random, long>[] WholeEntries =
    [
        random => random.Next(-1, 2),
        random => random.Next(-60, 61),
        random => random.Next(-9000, 9001),
        random => random.Next(-1_000_000_000, 1_000_000_001),
        random => random.Next(-60, 61) * 7_000_000_003L,
        random => random.NextInt64(-long.MaxValue, long.MaxValue),
    ];

    [SeededProperty(MaxTest = 24)]
    public void ADenseAndAListedFormGiveTheSameValues(int seed)
    {
        Random random = new(seed);
        int count = random.Next(DenseQubos.LeastPacked, 330);
        int kind = random.Next(WholeEntries.Length);
        bool isUpper = random.Next(2) == 0;
        Sense sense = (Sense)random.Next(2);
        long[,] q = Fill(count, (i, j) => isUpper && j < i ? 0 : WholeEntries[kind](random));
        Qubo dense = isUpper ? Qubo.FromFunction(count, (i, j) => q[i, j], sense) : Qubo.FromMatrix(q, sense);
        Qubo listed = Listed(q, sense);
        if (random.Next(2) == 0)
        {
            (dense, listed) = (dense.AsSpins().Plus(0.5m), listed.AsSpins().Plus(0.5m));
        }

        Assert.IsType<PackedPairs>(Qubo.FromMatrix(q, sense).Pairs);
        AssertAlike(listed, dense, random);
        int heldInTen = random.GetItems([1, 9], 1)[0];
        Dictionary<int, int> held =
            Enumerable.Range(0, count).Where(_ => random.Next(10) < heldInTen)
                .ToDictionary(variable => variable, _ => random.Next(2));
        AssertAlike(listed.WithFixed(held).FreePart!.Problem, dense.WithFixed(held).FreePart!.Problem, random);
    }

    [Theory]
    [InlineData(1, 0, 2)]
    [InlineData(100, 0, 8)]
    [InlineData(100, 200, 16)]
    [InlineData(1, 40_000, 32)]
    public void TheWidthIsTheNarrowestEvenIfOneEntrySetsIt(int usual, int lone, int bits)
    {
        const int Side = 1100;
        long Entry(int i, int j) =>
            (i, j) == (1050, 1099) ? 6L * lone : 6L * ((((i * 31) + (j * 17)) % ((2 * usual) + 1)) - usual);
        Qubo problem = Qubo.FromFunction(Side, Entry, Sense.Minimize);

        Assert.Equal((bits, 6), (problem.Pairs.Packed!.EntryBits, problem.PairFactor));
        long all = Enumerable.Range(0, Side).Sum(i => Enumerable.Range(i, Side - i).Sum(j => Entry(i, j)));
        Assert.Equal(all, problem.Score([.. Enumerable.Repeat(1, Side)]));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(long.MinValue)]
    public void OneEntryThatBreaksTheCommonFactorIsKept(long lone)
    {
        Qubo problem = Qubo.FromFunction(1100, (i, j) => (i, j) == (1050, 1099) ? lone : 24, Sense.Maximize);
        int[] x = new int[1100];
        x[1050] = x[1099] = 1;
        Assert.Equal(lone + 48m, problem.Score(x));
    }

    [Fact]
    public void SpinsAndFixedVariablesShareTheTriangle()
    {
        Qubo problem = Qubo.FromMatrix(SeededMatrix.Create(Count, 1), Sense.Maximize);
        Qubo part = problem.AsSpins().WithFixed(new Dictionary<int, int> { [5] = 1 }).FreePart!.Problem;
        Assert.Same(problem.Pairs.Packed!.Triangle, part.Pairs.Packed!.Triangle);
        Assert.False(problem.ReadsItsSource);
    }

    [Fact]
    public void ASparseMatrixIsListedAndASparseFunctionIsNotStored()
    {
        long[,] q = Fill(Count, (i, j) => (i * 7 + j) % 97 == 0 ? i - j + 1L : 0);
        Assert.IsType<StoredPairs>(Qubo.FromMatrix(q, Sense.Maximize).Pairs);
        AssertAlike(Listed(q, Sense.Maximize), Qubo.FromMatrix(q, Sense.Maximize), new Random(1));

        Qubo function = Qubo.FromFunction(Count, (i, j) => i == j ? q[i, i] : q[i, j] + q[j, i], Sense.Minimize);
        Assert.IsType<UnpackedPairs>(function.Pairs);
        AssertAlike(Listed(q, Sense.Minimize).AsSpins(), function.AsSpins(), new Random(2));
    }

    [Fact]
    public void ShortDecimalsAreExactInEveryTypeOfFloat()
    {
        long[,] tenths = SeededMatrix.Create(Count, 3);
        Qubo listed = Listed(Fill(Count, (i, j) => tenths[i, j] / 10m), Sense.Minimize);
        Check<double>();
        Check<float>();
        Check<Half>();

        void Check<T>()
            where T : unmanaged, INumber<T>
        {
            T[,] q = Fill(Count, (i, j) => T.CreateTruncating(tenths[i, j] / 10.0));
            Qubo dense = Qubo.FromMemory(new ReadOnlyMemory2D<T>(q), Sense.Minimize);
            Assert.False(dense.IsRounded);
            AssertAlike(listed, dense, new Random(1));
        }
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void RoundedFloatsEndAtALocalOptimumOfTheOriginals(bool spins, bool holds)
    {
        // Beside one huge entry, the search sees all the others as zero.
        Random random = new(4);
        double[,] q = Fill(Count, (i, j) => (i, j) == (0, 1) ? -1e10 : random.NextDouble() - 0.5);
        q[2, 3] = 1 / 3.0;
        for (int i = 4; i < Count; i++)
        {
            q.GetRowSpan(i)[..(i / 3)].Fill(-1e9 * (i % 2));
        }

        Qubo problem = Qubo.FromMatrix(q, Sense.Maximize);
        Qubo listed = Listed(q, Sense.Maximize);
        q.AsSpan().Clear();
        (problem, listed) = spins ? (problem.AsSpins(), listed.AsSpins()) : (problem, listed);
        problem = holds ? problem.WithFixed(new Dictionary<int, int> { [7] = 1, [8] = 0 }) : problem;
        QuboResult result = Solver.Solve(problem, new SolveOptions { Seed = 1, Threads = 1, Iterations = 3000 });

        Assert.True(problem.ReadsItsSource);
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.InRange(result.Value - listed.Score(result.X), -1e-6m, 1e-6m);
        decimal noise = 1e-12m * problem.Scale.ToDecimal(problem.MaxGain);
        Assert.All(Enumerable.Range(9, Count - 9), variable =>
            Assert.True(
                problem.Score([.. result.X.Select((bit, at) => at == variable ? 1 - bit : bit)]) <= result.Value + noise));
    }

    [Theory]
    [InlineData(0, 16)]
    [InlineData(1e5, 32)]
    public void LargeFloatsTakeSixteenBitsUnlessAPenaltyWouldHideThem(float penalty, int bits)
    {
        const int Side = 4100;
        Random random = new(1);
        float[] cells = [.. Enumerable.Range(0, 2 * Side).Select(_ => penalty + random.NextSingle())];
        Qubo problem = Qubo.FromRows<float>(Side, row => cells.AsSpan(row, Side), Sense.Minimize);
        Assert.Equal(bits, problem.Pairs.Packed!.EntryBits);
    }

    [Theory]
    [InlineData(3, double.NaN, "[2, 1] of the matrix is NaN")]
    [InlineData(Count, double.NaN, "[2, 1] of the matrix is NaN")]
    [InlineData(Count, double.NegativeInfinity, "[2, 1] of the matrix is -Infinity")]
    [InlineData(Count, 1e28, "more than 1e27")]
    public void AnEntryThatCannotBeUsedIsNamed(int count, double entry, string cause)
    {
        double[,] q = Fill(count, (i, j) => (i, j) == (2, 1) ? entry : 1.5);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Qubo.FromMatrix(q, Sense.Minimize)).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(7)]
    public void ACheckpointOfTheListedFormIsKnownAndThatOfAnotherProblemIsNot(int divisor)
    {
        long[,] whole = SeededMatrix.Create(Count, 5);
        double[,] q = Fill(Count, (i, j) => (double)whole[i, j] / divisor);
        QuboSpace dense = new(Qubo.FromMatrix(q, Sense.Minimize).AsSpins());
        ulong listed = Checkpoint.FingerprintOf(new QuboSpace(Listed(q, Sense.Minimize).AsSpins()));
        (q[3, 4], q[3, 5], q[6, 4], q[6, 5]) = (q[3, 4] + 1, q[3, 5] - 1, q[6, 4] - 1, q[6, 5] + 1);
        QuboSpace other = new(Qubo.FromMatrix(q, Sense.Minimize).AsSpins());

        Assert.True(dense.IsAlsoKnownAs(listed, default));
        Assert.False(other.IsAlsoKnownAs(listed, default));
        Assert.NotEqual(Checkpoint.FingerprintOf(dense), Checkpoint.FingerprintOf(other));
    }

    [Fact]
    public void AProductOfTheLargestEntriesAndLevelsDoesNotOverflow()
    {
        const int Side = 4500;
        foreach (long entry in (long[])[-1, sbyte.MinValue, short.MinValue, -int.MaxValue])
        {
            Qubo problem = Qubo.FromFunction(Side, (i, j) => j == i + 1 && i == 0 ? 1 : entry, Sense.Maximize);
            foreach (Isa isa in MachineProbe.Isas)
            {
                using QuboProduct product = new(problem, isa, threads: 2);
                long[] sums = new long[Side];
                product.Multiply([.. Enumerable.Repeat((byte)TriangleProduct.MaxLevel, Side)], sums);
                Assert.Equal([entry * TriangleProduct.MaxLevel * (Side - 1)], sums[2..].Distinct());
            }
        }
    }

    private static T[,] Fill<T>(int count, Func<int, int, T> entry)
    {
        T[,] q = new T[count, count];
        for (int cell = 0; cell < q.Length; cell++)
        {
            q[cell / count, cell % count] = entry(cell / count, cell % count);
        }

        return q;
    }

    private static Qubo Listed<T>(T[,] q, Sense sense)
        where T : INumber<T>
    {
        int count = q.GetLength(0);
        return QuboBuilder.Of(count, sense, 0, Enumerable.Range(0, q.Length).Select(cell =>
            (cell / count, cell % count, Floats.TryShortest(q[cell / count, cell % count], out decimal value) ? value : 0)));
    }

    private static void AssertAlike(Qubo listed, Qubo dense, Random random)
    {
        for (int point = 0; point < 3; point++)
        {
            int[] x = random.GetItems([0, 1], listed.Count);
            int[] bits = Bits.CheckedPack(x, x.Length);
            Assert.Equal(listed.Score(x), dense.Score(x));
            Assert.True(dense.IsAtLeastAsGood(dense.BoundOnOriginals(dense.Evaluate(bits)), dense.Score(x)));
        }

        if (!listed.IsRounded && !dense.IsRounded)
        {
            Assert.True(listed.OriginalTerms().SequenceEqual(dense.OriginalTerms()));
            Assert.True(dense.Scale.ToDecimal(dense.MaxGain) >= listed.Scale.ToDecimal(listed.MaxGain));
            Assert.True(dense.Scale.ToDecimal(dense.TrivialBound) >= listed.Scale.ToDecimal(listed.TrivialBound));
        }
    }
}
