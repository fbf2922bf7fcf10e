using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>Hints to the cache, on CPUs that take them. Any address is safe.</summary>
internal static unsafe class Prefetch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Soon(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Later(void* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* first = bytes)
        {
            for (int offset = 0; offset < bytes.Length + 63; offset += 64)
            {
                Soon(first + offset);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Four(byte* first, nint stride)
    {
        Soon(first);
        Soon(first + stride);
        Soon(first + (2 * stride));
        Soon(first + (3 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eight(byte* first, nint stride)
    {
        Four(first, stride);
        Four(first + (4 * stride), stride);
    }
}
