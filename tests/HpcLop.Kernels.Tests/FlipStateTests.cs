namespace HpcLop.Kernels.Tests;

public sealed class FlipStateTests
{
    // Around the edges of tiles (8, 16), blocks (64, 128), chunks (256) and every vector.
    private static readonly int[] Lengths =
        [1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 300, 513];

    [SeededProperty(MaxTest = 24)]
    public void SixteenBitGainsEqualARecomputation(int seed) => Check(seed, 16, [2, 8, 16]);

    [SeededProperty(MaxTest = 24)]
    public void ThirtyTwoBitGainsEqualARecomputation(int seed) => Check(seed, 32, [2, 8, 16, 32]);

    [SeededProperty(MaxTest = 24)]
    public void SixtyFourBitGainsEqualARecomputation(int seed) => Check(seed, 64, [2, 8, 16, 32]);

    // Long enough for several windows and for batches of ternary rows, with caches that hold one row, a few, or a whole batch.
    [Theory]
    [InlineData(2, 16, 1)]
    [InlineData(2, 16, 20_000)]
    [InlineData(2, 32, 20_000)]
    [InlineData(2, 64, 3_000)]
    [InlineData(8, 16, 6_000)]
    [InlineData(8, 32, 50_000)]
    [InlineData(8, 64, 1)]
    [InlineData(16, 32, 100_000)]
    [InlineData(32, 64, 20_000)]
    public void BatchedSweepsEqualOneFlipAfterAnother(int entryBits, int laneBits, int cacheBytes)
    {
        Random random = new(entryBits + laneBits + cacheBytes);
        Check(random, new RandomQ(random, 1100, entryBits, laneBits), laneBits, cacheBytes, steps: 2);
    }

    [Fact]
    public void TheTriangleIsAboutHalfTheSquareAndPassesTwoGigabytesSafely()
    {
        Assert.InRange(PackedQ.BytesFor(124_750, 2), 1.94e9, 2.1e9);
        Assert.InRange(PackedQ.BytesFor(124_750, 8) / SquareQ.BytesFor(124_750, 8), 0.5, 0.501);
    }

    [Fact]
    public void AStoppedBuildSaysSo()
    {
        using PackedQ matrix = new(100, 8);
        Assert.False(matrix.Build(new RandomQ(new Random(1), 100, 8, 32), new BuildTeam(2, () => true)));
    }

    private static void Check(int seed, int laneBits, int[] entryWidths)
    {
        Random random = new(seed);
        RandomQ q = new(random, Lengths[random.Next(Lengths.Length)], entryWidths[random.Next(entryWidths.Length)], laneBits);

        // A cache of a few rows, so that eviction is exercised.
        Check(random, q, laneBits, cacheBytes: 600, steps: 24);
    }

    private static void Check(Random random, RandomQ q, int laneBits, int cacheBytes, int steps)
    {
        IQMatrix[] matrices =
            [new PackedQ(q.Count, q.EntryBits), new SquareQ(q.Count, q.EntryBits), new SparseQ(q.Count, q.PairCount)];
        List<FlipState> states = [];
        foreach (IQMatrix matrix in matrices)
        {
            Assert.True(matrix.Build(q, new BuildTeam(2, () => false)));
            states.AddRange(TestIsas.Runnable.Select(isa => matrix.CreateState(isa, laneBits, cacheBytes)));
        }

        foreach (FlipState state in states)
        {
            state.Reset(new int[state.Bits.Length], q.PairScale);
            state.SetGains(0, q.Linear);
        }

        Reference reference = new(q);
        for (int step = 0; step < steps; step++)
        {
            Step(random, states, reference, step);
        }

        foreach (int variable in Enumerable.Range(0, q.Count).Where(variable => reference.IsTabu[variable]))
        {
            states.ForEach(state => state.ToggleBarred(variable));
        }

        for (int start = 0; start < q.Count; start += FlipState.SweepWindow)
        {
            SweepAll(random, states, reference, start);
        }

        states.ForEach(state => state.Dispose());
        Array.ForEach(matrices, matrix => matrix.Dispose());
    }

    private static void Step(Random random, List<FlipState> states, Reference reference, int step)
    {
        (int toggled, int flipped) = (random.Next(reference.X.Length), random.Next(reference.X.Length));
        reference.IsTabu[toggled] ^= true;
        reference.Flip(flipped);
        long[] gains = reference.Gains();
        int expected = Enumerable.Range(0, gains.Length).Where(v => !reference.IsTabu[v]).OrderByDescending(v => gains[v])
            .FirstOrDefault(-1);
        foreach (FlipState state in states)
        {
            state.ToggleBarred(toggled);
            if (step % 5 == 0)
            {
                state.Flip(flipped);
            }

            Assert.Equal(expected, step % 5 == 0 ? state.Select() : state.FlipAndSelect(flipped));
            reference.AssertMatches(state, gains);
        }
    }

    private static void SweepAll(Random random, List<FlipState> states, Reference reference, int start)
    {
        float[] losses = [.. Enumerable.Range(0, FlipState.ThresholdCount).Select(_ => (float)random.Next(4))];
        long scale = Math.Min(1 << 20, Math.Abs(reference.Q.Gain(reference.X, 0)) / 2);
        (int first, int most, int flips) = (random.Next(1024), 1 + random.Next(reference.X.Length), 0);
        for (int variable = start; variable < Math.Min(reference.X.Length, start + FlipState.SweepWindow); variable++)
        {
            if (flips < most && reference.Q.Gain(reference.X, variable) >= -scale * (long)losses[first + variable - start])
            {
                reference.Flip(variable);
                flips++;
            }
        }

        long[] gains = reference.Gains();
        foreach (FlipState state in states)
        {
            state.SetThresholds(losses, scale);
            Assert.Equal(flips, state.Sweep(start, first, most));
            reference.AssertMatches(state, gains);
        }
    }

    private sealed class Reference(RandomQ q)
    {
        private long objective;

        public RandomQ Q => q;

        public bool[] X { get; } = new bool[q.Count];

        public bool[] IsTabu { get; } = new bool[q.Count];

        public void Flip(int variable)
        {
            objective += q.Gain(X, variable);
            X[variable] ^= true;
        }

        public long[] Gains() => [.. Enumerable.Range(0, q.Count).Select(variable => q.Gain(X, variable))];

        public void AssertMatches(FlipState state, long[] gains)
        {
            Assert.Equal(objective, state.Objective);
            int wrong =
                Enumerable.Range(0, q.Count).FirstOrDefault(v => state.Gain(v) != gains[v] || state.Bit(v) == 1 != X[v], -1);
            Assert.True(wrong < 0, $"Variable {wrong} of {q.Count} is wrong in {state.GetType()}.");
        }
    }
}
