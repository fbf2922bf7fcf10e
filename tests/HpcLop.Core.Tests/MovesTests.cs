using System.Runtime.CompilerServices;

namespace HpcLop.Tests;

/// <summary>The edges of the move-level API. Its values are tested by examples/KernelChecks.</summary>
public sealed class MovesTests
{
    private static readonly LinearOrdering Ordering = LinearOrdering.FromMatrix(SeededMatrix.Create(10, 1));
    private static readonly Qubo Quadratic = Qubo.FromMatrix(SeededMatrix.Create(10, 1), Sense.Minimize);

    [Theory]
    [InlineData(-1)]
    [InlineData(10)]
    [InlineData(int.MaxValue)]
    [InlineData(int.MinValue)]
    public void ABadIndexThrows(int index)
    {
        using FlipMoves flips = new(Quadratic);
        using InsertionMoves insertions = new(Ordering);
        Assert.All(Indexed(flips, insertions, index), call => Assert.Throws<ArgumentOutOfRangeException>(call));
    }

    [Fact]
    public void EveryUseAfterDisposeThrowsAndASecondDisposeDoesNothing()
    {
        (FlipMoves flips, InsertionMoves insertions) = (new(Quadratic), new(Ordering));
        (int[] x, int[] order) = (flips.GetX(), insertions.GetOrder());
        insertions.BestInsertion(0);
        Array.ForEach<IDisposable>([flips, flips, insertions, insertions], moves => moves.Dispose());
        Action[] calls =
        [
            .. Indexed(flips, insertions, 0),
            () => _ = flips.Value, () => flips.GetX(), () => flips.SetX(x), () => flips.BestFlip(),
            () => _ = insertions.Value, () => insertions.GetOrder(), () => insertions.SetOrder(order), () => insertions.Sweep(),
        ];
        Assert.All(calls, call => Assert.Throws<ObjectDisposedException>(call));
    }

    [Fact]
    public void BadArgumentsAreRefusedAndChangeNothing()
    {
        using FlipMoves flips = new(Quadratic);
        using InsertionMoves insertions = new(Ordering);
        Action[] calls =
        [
            () => flips.SetX([1]), () => flips.SetX([1, 1, 1, 1, 1, 1, 1, 1, 1, 2]),
            () => insertions.SetOrder([9, 8, 7, 6, 5, 4, 3, 2, 1, 1]), () => insertions.SetOrder([]),
            () => _ = new FlipMoves(Quadratic, QStorage.Implicit), () => _ = new FlipMoves(Quadratic, (QStorage)99),
            () => _ = new FlipMoves(Ordering, 0), () => _ = new FlipMoves(Ordering, decimal.MaxValue),
            () => _ = new InsertionMoves(Ordering, (Isa)99),
            .. Enum.GetValues<Isa>().Except([Isa.Auto, .. MachineProbe.Isas]).SelectMany(isa => (Action[])
            [
                () => _ = new InsertionMoves(Ordering, isa), () => _ = new FlipMoves(Quadratic, isa: isa),
                () => MachineProbe.Verify(isa),
            ]),
        ];
        Assert.All(calls, call => Assert.Throws<InputException>(call));
        Assert.Throws<ArgumentNullException>(() => new FlipMoves(null!));
        Assert.Equal(new int[10], flips.GetX());
        Assert.Equal(Enumerable.Range(0, 10), insertions.GetOrder());
    }

    [Theory]
    [InlineData(QStorage.Implicit)]
    [InlineData(QStorage.Packed)]
    [InlineData(QStorage.Square)]
    [InlineData(QStorage.Sparse)]
    public void OneItemHasNoMoves(QStorage storage)
    {
        LinearOrdering one = LinearOrdering.FromMatrix(new long[1, 1]);
        using FlipMoves flips = new(one, 1, storage);
        using InsertionMoves insertions = new(one);
        Assert.Equal((0, -1, 0m), (flips.Count, flips.BestFlip(), flips.Value));
        Assert.Equal(((0, 0m), 0m, 0m), (insertions.BestInsertion(0), insertions.Sweep(), insertions.Value));
    }

    [Fact]
    public void NothingLeaksWhenAnAllocationFails() => FailingAllocator.FailEachAllocation(() =>
    {
        using FlipMoves flips = new(Quadratic, QStorage.Packed);
        using FlipMoves recast = new(Ordering, 20);
        using InsertionMoves insertions = new(Ordering);
    });

    [Fact]
    public void TheCollectorFreesWhatNobodyDisposedOf()
    {
        FailingAllocator allocator = new(int.MaxValue);
        allocator.Serve(() => Forget(allocator));
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal(0, allocator.Live);
    }

    [Fact]
    public async Task ThreadsTakeTurnsUntilOneDisposes()
    {
        FlipMoves flips = new(Qubo.FromMatrix(SeededMatrix.Create(300, 1), Sense.Maximize), QStorage.Packed);
        using CountdownEvent running = new(2);
        Task[] walkers = [.. Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(
            () =>
            {
                running.Signal();
                for (int step = 0; ; step++)
                {
                    flips.FlipAndFindBest(step % flips.Count);
                }
            },
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default))];
        running.Wait();
        flips.Dispose();
        foreach (Task walker in walkers)
        {
            await Assert.ThrowsAsync<ObjectDisposedException>(() => walker);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Forget(FailingAllocator allocator)
    {
        object[] forgotten = [new FlipMoves(Quadratic), new InsertionMoves(Ordering)];
        Assert.True(allocator.Live > 0);
        GC.KeepAlive(forgotten);
    }

    private static Action[] Indexed(FlipMoves flips, InsertionMoves insertions, int index) =>
    [
        () => _ = flips[index], () => flips.Gain(index), () => flips.Flip(index), () => flips.FlipAndFindBest(index),
        () => flips.SetBarred(index, true),
        () => insertions.BestInsertion(index), () => insertions.Move(index, 0), () => insertions.Move(0, index),
    ];
}
