using System.Runtime.InteropServices;
using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class MemoryTests
{
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void AGuardedPartBordersAnInaccessiblePageToTheByte(bool againstEnd)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Guard pages are set up for Linux only.");
        GuardedAllocator allocator = new(againstEnd);
        nint[] parts = new nint[2];
        allocator.Allocate([7, 101], parts);
        nint edge = againstEnd ? parts[1] + 100 : parts[1];
        Marshal.WriteByte(edge, 0);

        Assert.False(GuardedAllocator.IsInaccessible(edge));
        Assert.True(GuardedAllocator.IsInaccessible(edge + (againstEnd ? 1 : -1)));
        allocator.Free(parts);
    }

    /// <summary>What <c>bench --verify</c> runs, here also for 512 bits in software.</summary>
    [SkippableTheory]
    [InlineData(Isa.Avx512)]
    [InlineData(Isa.Avx2)]
    public void TheWholeSuiteStaysWithinItsPadding(Isa isa)
    {
        Skip.IfNot(TestIsas.Runnable.Contains(isa), $"This CPU lacks {isa}.");
        GuardedAllocator.AtBothEdges(() => Assert.All(KernelSuite.Cases(isa), check => check()));
    }

    [Fact]
    public void NoKernelLeaksWhenAnAllocationFails() => FailingAllocator.FailEachAllocation(() =>
    {
        Random random = new(1);
        FlipCheck.Stored(random, new RandomQ(random, 20, 2, 16, 1, 20), [Isa.Scalar], 600, steps: 1);
        FlipCheck.Implicit(random, 5, 16, [Isa.Scalar], steps: 1);
        new InsertionCheck(random, 20, 16, InsertionCheck.Margins.Tied, noisy: false).Run([Isa.Scalar], 20, sweeps: 1);
    });

    [Fact]
    public void AFailureInATeamReachesTheCallerAsItself()
    {
        InsufficientMemoryException failure = new();
        ParallelLoop loop = new(4, () => false);

        Assert.Same(failure, Record.Exception(() => loop.For(1000, part => _ = part == 500 ? throw failure : 0)));
        Assert.Same(failure, Record.Exception(() => loop.For(1000, () => throw failure)));
    }
}
