using HpcLop.Kernels;

namespace HpcLop.Testing;

/// <summary>Counts the native blocks on loan, and has none left after a given number.</summary>
internal sealed class FailingAllocator(int allowed) : Allocator
{
    private int asked;
    private int live;

    public int Live => Volatile.Read(ref live);

    /// <summary>Runs out of memory at each allocation of a job in turn. That must reach the caller, and leak nothing.</summary>
    public static void FailEachAllocation(Action job)
    {
        for (int allowed = 0; ; allowed++)
        {
            FailingAllocator allocator = new(allowed);
            Exception? failure = Record.Exception(() => allocator.Serve(job));
            Assert.True(allocator.Live == 0, $"{allocator.Live} blocks leak when only {allowed} can be had.");
            if (allocator.asked <= allowed)
            {
                Assert.Null(failure);
                Assert.True(allowed > 0, "The job allocates nothing.");
                return;
            }

            Assert.IsType<InsufficientMemoryException>(failure);
        }
    }

    public void Serve(Action job)
    {
        Allocator usual = Current;
        Current = this;
        try
        {
            job();
        }
        finally
        {
            Current = usual;
        }
    }

    public override void Allocate(ReadOnlySpan<long> partBytes, nint[] parts)
    {
        if (Interlocked.Increment(ref asked) > allowed)
        {
            throw new InsufficientMemoryException();
        }

        base.Allocate(partBytes, parts);
        Interlocked.Increment(ref live);
    }

    public override void Free(nint[] parts)
    {
        base.Free(parts);
        Interlocked.Decrement(ref live);
    }
}
