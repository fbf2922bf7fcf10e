using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// Native memory in one or more parts, each of exactly the size asked for, padding included: no kernel may touch a byte
/// outside a part. It is not cleared, so that whichever thread fills it also touches it first. The owner must outlive every
/// pointer into it, and a constructor that allocates it either does so last or frees it when it throws.
/// </summary>
internal sealed unsafe class AlignedMemory : IDisposable
{
    private readonly Allocator allocator = Allocator.Current;
    private readonly nint[] parts;

    public AlignedMemory(params ReadOnlySpan<long> partBytes)
    {
        parts = new nint[partBytes.Length];
        allocator.Allocate(partBytes, parts);
        Start = (byte*)parts[0];
    }

    /// <summary>The first part.</summary>
    public byte* Start { get; private set; }

    public static AlignedMemory Zeroed(params ReadOnlySpan<long> partBytes)
    {
        AlignedMemory memory = new(partBytes);
        for (int part = 0; part < partBytes.Length; part++)
        {
            NativeMemory.Clear(memory.Part(part), (nuint)partBytes[part]);
        }

        return memory;
    }

    public byte* Part(int index) => (byte*)parts[index];

    public void Dispose()
    {
        if (Start is not null)
        {
            Start = null;
            allocator.Free(parts);
        }
    }
}
