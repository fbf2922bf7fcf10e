using System.Runtime.CompilerServices;

namespace HpcLop.Kernels.Checks;

/// <summary>Takes flip states through the same moves as a point whose gains are worked out from scratch.</summary>
internal sealed class FlipCheck : IDisposable
{
    private readonly Random random;
    private readonly Func<int[], int, long> plainGain;
    private readonly int[] x;
    private readonly bool[] isBarred;
    private readonly List<(FlipState State, string Name)> states = [];
    private long objective;

    private FlipCheck(Random random, int count, Func<int[], int, long> plainGain) =>
        (this.random, this.plainGain, x, isBarred) = (random, plainGain, new int[count], new bool[count]);

    /// <summary>Checks each storage of a Q. The cache's size decides how many packed rows a sweep can batch.</summary>
    /// <exception cref="KernelFaultException">A kernel is wrong.</exception>
    public static void Stored(Random random, RandomQ q, IReadOnlyList<Isa> isas, long cacheBytes, int steps)
    {
        using PackedQ packed = new(q.Count, q.EntryBits);
        using SquareQ square = new(q.Count, q.EntryBits);
        using SparseQ sparse = new(q.Count, q.PairCount);
        using FlipCheck check = new(random, q.Count, q.Gain);
        (IQMatrix, string)[] storages = [(packed, "packed"), (square, "square"), (sparse, "sparse")];
        string shape = $"{q.Count} variables, {q.EntryBits}-bit entries, {q.LaneBits}-bit lanes";
        foreach ((IQMatrix matrix, string name) in storages)
        {
            matrix.Build(q, ParallelLoop.Single);
            AddStates(matrix, name);
        }

        packed.PrepareSweeps(ParallelLoop.Single);
        if (packed.ShortRows is not null)
        {
            AddStates(packed, "short-row");
        }

        check.Run(steps);

        void AddStates(IQMatrix matrix, string name)
        {
            foreach (Isa isa in isas)
            {
                FlipState state = matrix.CreateState(isa, q.LaneBits, cacheBytes);
                check.states.Add((state, $"{name} flips of {shape}"));
                state.Reset(new int[state.Bits.Length], q.PairScale);
                state.SetGains(0, q.Linear);
            }
        }
    }

    /// <summary>Checks the closed form against a count of the 3-cycles that each flip makes and breaks.</summary>
    /// <exception cref="KernelFaultException">A kernel is wrong.</exception>
    public static void Implicit(Random random, int items, int laneBits, IReadOnlyList<Isa> isas, int steps)
    {
        const int MarginScale = 3;
        PairIndex pairs = new(items);
        long half = Math.Min(FlipState.GainLimit(laneBits), 1L << 48) / 2;
        long price = 1 + random.NextInt64(half / items);
        long[] margins = [.. new long[pairs.Count].Select(_ => random.NextInt64(-half, half) / MarginScale)];
        using FlipCheck check = new(random, pairs.Count, (x, variable) =>
            (1 - (2 * x[variable])) * ((MarginScale * margins[variable]) - (price * CyclesMadeByTurningOn(pairs, x, variable))));
        foreach (Isa isa in isas)
        {
            ImplicitFlipState state = ImplicitFlipState.Create(pairs, margins, isa, laneBits);
            check.states.Add((state, $"implicit flips of {items} items, {laneBits}-bit lanes"));
            state.MarginScale = MarginScale;
            state.Reset(new int[state.Bits.Length], price);
        }

        check.Run(steps);
    }

    public void Dispose() => states.ForEach(each => each.State.Dispose());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CyclesMadeByTurningOn(PairIndex pairs, int[] x, int variable)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool Before(int one, int other) => one < other ? x[pairs.Of(one, other)] == 1 : x[pairs.Of(other, one)] == 0;

        (int first, int second) = pairs.Pair(variable);
        long cycles = 0;
        for (int third = 0; third < pairs.Items; third++)
        {
            if (third != first && third != second)
            {
                cycles += Before(second, third) && Before(third, first) ? 1 : 0;
                cycles -= Before(first, third) && Before(third, second) ? 1 : 0;
            }
        }

        return cycles;
    }

    private void Run(int steps)
    {
        SweepAll();
        for (int step = 0; step < steps; step++)
        {
            Step(inOnePass: step % 5 != 0);
        }

        foreach (int variable in Enumerable.Range(0, x.Length).Where(variable => isBarred[variable]))
        {
            states.ForEach(each => each.State.ToggleBarred(variable));
        }

        SweepAll();
    }

    private void Step(bool inOnePass)
    {
        // Barring the best variable shows whether the choice respects it.
        int flipped = random.Next(x.Length);
        Flip(flipped);
        long[] gains = Gains();
        int toggled = random.Next(2) == 0 ? random.Next(x.Length) : Math.Max(0, Best(gains));
        isBarred[toggled] ^= true;
        foreach ((FlipState state, string name) in states)
        {
            state.ToggleBarred(toggled);
            if (!inOnePass)
            {
                state.Flip(flipped);
            }

            int chosen = inOnePass ? state.FlipAndSelect(flipped) : state.Select();
            Compare(state, name, gains);
            KernelFaultException.ThrowIfDifferent(Best(gains), chosen, "the best flip", name);
        }
    }

    private void SweepAll()
    {
        for (int start = 0; start < x.Length; start += FlipState.SweepWindow)
        {
            Sweep(start);
        }
    }

    private void Sweep(int start)
    {
        float[] losses = [.. new float[FlipState.ThresholdCount].Select(_ => random.Next(4))];
        long scale = Math.Min(1 << 20, Math.Abs(plainGain(x, 0)) / 2);
        int first = random.Next(4) == 0 ? FlipState.SweepWindow : random.Next(FlipState.SweepWindow);
        (int most, int flips) = (random.Next(2) == 0 ? x.Length : 1 + random.Next(x.Length), 0);
        for (int variable = start; variable < Math.Min(x.Length, start + FlipState.SweepWindow); variable++)
        {
            if (flips < most && plainGain(x, variable) >= -scale * (long)losses[first + variable - start])
            {
                Flip(variable);
                flips++;
            }
        }

        long[] gains = Gains();
        foreach ((FlipState state, string name) in states)
        {
            state.SetThresholds(losses, scale);
            KernelFaultException.ThrowIfDifferent(flips, state.Sweep(start, first, most), "the number of a sweep's flips", name);
            Compare(state, name, gains);
        }
    }

    private void Flip(int variable)
    {
        objective += plainGain(x, variable);
        x[variable] ^= 1;
    }

    private long[] Gains() => [.. x.Select((_, variable) => plainGain(x, variable))];

    private int Best(long[] gains)
    {
        int best = -1;
        for (int variable = 0; variable < gains.Length; variable++)
        {
            best = !isBarred[variable] && (best < 0 || gains[variable] > gains[best]) ? variable : best;
        }

        return best;
    }

    private void Compare(FlipState state, string name, long[] gains)
    {
        KernelFaultException.ThrowIfDifferent(objective, state.Objective, "the objective", name);
        for (int variable = 0; variable < x.Length; variable++)
        {
            KernelFaultException.ThrowIfDifferent(x[variable], state.Bit(variable), "a variable", name);
            KernelFaultException.ThrowIfDifferent(gains[variable], state.Gain(variable), "a gain", name);
        }
    }
}
