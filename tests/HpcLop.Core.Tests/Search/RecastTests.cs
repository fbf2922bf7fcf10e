using HpcLop.Flips;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Tests.Search;

public sealed class RecastTests
{
    [SeededProperty(MaxTest = 30)]
    public void EveryStorageKeepsTheGainsOfThePenalisedObjective(int seed)
    {
        // 23 and 24 items lie on either side of a chunk of 256 variables.
        Random random = new(seed);
        int count = random.GetItems((int[])[2, 3, 6, 9, 17, 23, 24], 1)[0];
        long[,] weights = Instances.Weights(random, count);
        OrderingRecast recast = new(LinearOrdering.FromMatrix(weights), random.Next(3) == 0 ? 2.5m : null);
        TransitivitySource source = new(count);
        IQMatrix[] matrices =
            [.. new[] { QStorage.Packed, QStorage.Square, QStorage.Sparse }.Select(kind => QStorages.Create(source, kind))];
        Assert.All(matrices, matrix => Assert.True(matrix.Build(source, ParallelLoop.Single)));
        FlipState[] states =
        [
            .. TestIsas.Runnable.Select(isa => recast.CreateState(null, isa, 0)),
            .. matrices.SelectMany(matrix => TestIsas.Runnable.Select(isa => matrix.CreateState(isa, recast.LaneBits, 4096))),
        ];
        int[] flips = [.. Enumerable.Range(0, 60).Select(_ => random.Next(source.Count))];
        double stage = random.NextDouble();
        (long[] Gains, int[] Moves)? expected = null;
        foreach (FlipState state in states)
        {
            OrderingFlipModel model = new(recast, state);
            model.TryJumpTo(new int[state.Bits.Length]);
            if (recast.FixedWeights is null)
            {
                model.EnterStage(stage, 100);
            }

            int[] moves = [.. flips.Select(variable => ToggleAndFlip(state, variable))];
            int[] x = [.. Enumerable.Range(0, state.Count).Select(state.Bit)];
            long objective = Objective(weights, x, model.Weights);
            expected ??= ([.. x.Select(
                (_, v) => Objective(weights, [.. x[..v], 1 - x[v], .. x[(v + 1)..]], model.Weights) - objective)], moves);
            Assert.Equal(objective, state.Objective);
            Assert.Equal(expected.Value.Gains, Enumerable.Range(0, state.Count).Select(state.Gain));
            Assert.Equal(expected.Value.Moves, moves);
        }

        Array.ForEach(states, state => state.Dispose());
        Array.ForEach(matrices, matrix => matrix.Dispose());
    }

    [SeededProperty]
    public void TheObjectivePlusTheConstantIsTheOrdersValue(int seed)
    {
        Random random = new(seed);
        long[,] weights = Instances.Weights(random, 2 + random.Next(14));
        int[] order = Instances.Shuffled(random, weights.GetLength(0));
        OrderingRecast recast = new(LinearOrdering.FromMatrix(weights), 20);
        OrderingFlipModel model = PackedModel(recast, out IQMatrix matrix);
        int[] x = new int[model.State.Bits.Length];
        model.Encode(Permutation.Inverse(order), x);
        foreach (int variable in Enumerable.Range(0, model.State.Count).Where(v => (x[v >> 5] >> v & 1) == 1))
        {
            model.State.Flip(variable);
        }

        int[] places = new int[order.Length];
        Assert.Equal(Instances.Value(weights, order), model.State.Objective + recast.Constant);
        Assert.Equal(Instances.Value(weights, order), model.Decode(x, 0, places));
        Assert.Equal(order, Permutation.Inverse(places));
        model.State.Dispose();
        matrix.Dispose();
    }

    [Fact]
    public void ThePenaltyIsZeroExactlyOnOrders()
    {
        OrderingFlipModel model = PackedModel(new(LinearOrdering.FromMatrix(new long[5, 5]), 1), out IQMatrix matrix);
        (int[] places, int[] encoded, int orders) = (new int[5], new int[1], 1);
        for (int point = 1; point < 1 << 10; point++)
        {
            model.State.Flip(int.TrailingZeroCount(point));
            model.Decode(model.State.Bits, 0, places);
            model.Encode(places, encoded);
            bool isOrder = encoded[0] == model.State.Bits[0];
            Assert.True(isOrder ? model.State.Objective == 0 : model.State.Objective < 0);
            orders += isOrder ? 1 : 0;
        }

        Assert.Equal(120, orders);
        model.State.Dispose();
        matrix.Dispose();
    }

    [Theory]
    [InlineData(10, 16)]
    [InlineData(100_000, 32)]
    [InlineData(10_000_000_000, 64)]
    public void TheLanesFollowFromTheBound(long weight, int bits) =>
        Assert.Equal(bits,
            new OrderingRecast(LinearOrdering.FromMatrix(Instances.Matrix(500, (i, j) => i < j ? weight : 0)), null).LaneBits);

    [Theory]
    [InlineData(3)]
    [InlineData(24)]
    [InlineData(70)]
    public void TheRecastsRowsAreAboutFourTermsAndSweepAsTheClosedFormDoes(int count)
    {
        Random random = new(count);
        OrderingRecast recast = new(LinearOrdering.FromMatrix(Instances.Weights(random, count)), null);
        TransitivitySource source = new(count);
        using PackedQ matrix = new(source.Count, source.EntryBits);
        matrix.Build(source, ParallelLoop.Single);
        matrix.PrepareSweeps(ParallelLoop.Single);
        using FlipState packed = recast.CreateState(matrix, IsaSupport.Preferred, long.MaxValue);
        using FlipState closedForm = recast.CreateState(null, IsaSupport.Preferred, 0);
        float[] losses = [.. new float[FlipState.ThresholdCount].Select(_ => 3 * random.NextSingle())];

        Assert.InRange(matrix.ShortRows!.Terms.Length, source.Count, 5 * source.Count);
        Assert.Equal(SweepThroughStages(recast, closedForm, losses), SweepThroughStages(recast, packed, losses));
    }

    /// <summary>Lists what the state shows after each stage. Every other stage ends with a tabu search's flip.</summary>
    private static List<long> SweepThroughStages(OrderingRecast recast, FlipState state, float[] losses)
    {
        const int Stages = 8;
        OrderingFlipModel model = new(recast, state);
        List<long> seen = [];
        for (int stage = 0; stage < Stages; stage++)
        {
            state.SetThresholds(losses, model.EnterStage((double)stage / Stages, 100));
            for (int first = 0; first < state.Count; first += FlipState.SweepWindow)
            {
                seen.Add(state.Sweep(first, stage, int.MaxValue));
            }

            if (stage % 2 == 1)
            {
                seen.Add(state.FlipAndSelect(state.Select()));
            }

            seen.Add(state.Objective);
            seen.AddRange(Enumerable.Range(0, state.Count).Select(state.Gain));
        }

        return seen;
    }

    private static OrderingFlipModel PackedModel(OrderingRecast recast, out IQMatrix matrix)
    {
        TransitivitySource source = new(recast.Pairs.Items);
        matrix = QStorages.Create(source, QStorage.Packed);
        matrix.Build(source, ParallelLoop.Single);
        OrderingFlipModel model = new(recast, matrix.CreateState(IsaSupport.Preferred, recast.LaneBits, long.MaxValue));
        model.TryJumpTo(new int[model.State.Bits.Length]);
        return model;
    }

    private static int ToggleAndFlip(FlipState state, int variable)
    {
        state.ToggleBarred(variable * 7 % state.Count);
        return state.FlipAndSelect(variable);
    }

    /// <summary>The paper's objective, with its penalty g for each triple.</summary>
    private static long Objective(long[,] weights, int[] x, (long Scale, long Penalty) prices)
    {
        int count = weights.GetLength(0);
        PairIndex pairs = new(count);
        long sum = 0;
        for (int i = 0; i < count; i++)
        {
            for (int j = i + 1; j < count; j++)
            {
                int ij = x[pairs.Of(i, j)];
                sum += prices.Scale * (weights[i, j] - weights[j, i]) * ij;
                for (int k = j + 1; k < count; k++)
                {
                    (int jk, int ik) = (x[pairs.Of(j, k)], x[pairs.Of(i, k)]);
                    sum -= prices.Penalty * (ik + (ij * jk) - (ij * ik) - (jk * ik));
                }
            }
        }

        return sum;
    }
}
