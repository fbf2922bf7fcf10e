using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>Lays the parts of a block end to end, from the start of a cache line or, when large, of a huge page.</summary>
internal partial class Allocator
{
    // Two lines, because CPUs fetch lines in pairs: no block shares a pair with another thread's.
    private const long LinePair = 128;
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private static readonly Allocator Default = new();
    private static readonly AsyncLocal<Allocator?> Chosen = new();

    /// <summary>Tests set one that guards each part or that fails. It holds for their thread, and those that it starts.</summary>
    public static Allocator Current
    {
        get => Chosen.Value ?? Default;
        set => Chosen.Value = value;
    }

    /// <summary>Writes the address of each part.</summary>
    /// <exception cref="OutOfMemoryException">The system has no such block.</exception>
    public virtual unsafe void Allocate(ReadOnlySpan<long> partBytes, nint[] parts)
    {
        long bytes = 0;
        foreach (long part in partBytes)
        {
            bytes += part;
        }

        long alignment = bytes >= HugePage / 8 ? HugePage : LinePair;
        nuint size = (nuint)((bytes + alignment) / alignment * alignment);
        parts[0] = (nint)NativeMemory.AlignedAlloc(size, (nuint)alignment);
        for (int part = 1; part < parts.Length; part++)
        {
            parts[part] = parts[part - 1] + (nint)partBytes[part - 1];
        }

        if (alignment == HugePage && OperatingSystem.IsLinux())
        {
            // Only advice: where it is refused, ordinary pages work too.
            _ = Advise(parts[0], size, AdviseHugePages);
        }
    }

    public virtual unsafe void Free(nint[] parts) => NativeMemory.AlignedFree((void*)parts[0]);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint bytes, int advice);
}
