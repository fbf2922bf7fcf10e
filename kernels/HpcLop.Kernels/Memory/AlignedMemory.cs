using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// Native memory aligned to a cache line or, when large, to a huge page. It is not cleared, so that whichever thread fills
/// a part also touches it first. The owner must outlive every pointer into it.
/// </summary>
internal sealed unsafe partial class AlignedMemory : IDisposable
{
    // Two lines, because CPUs fetch lines in pairs: no block shares a pair with another thread's.
    private const long LinePair = 128;
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public AlignedMemory(long bytes)
    {
        long alignment = bytes >= HugePage / 8 ? HugePage : LinePair;
        Bytes = bytes;
        nuint size = (nuint)((bytes + alignment) / alignment * alignment);
        Start = (byte*)NativeMemory.AlignedAlloc(size, (nuint)alignment);
        if (alignment == HugePage && OperatingSystem.IsLinux())
        {
            // Only advice: where it is refused, ordinary pages work too.
            _ = Advise(Start, size, AdviseHugePages);
        }
    }

    public byte* Start { get; private set; }

    public long Bytes { get; }

    public static AlignedMemory Zeroed(long bytes)
    {
        AlignedMemory memory = new(bytes);
        NativeMemory.Clear(memory.Start, (nuint)bytes);
        return memory;
    }

    public void Dispose()
    {
        NativeMemory.AlignedFree(Start);
        Start = null;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
