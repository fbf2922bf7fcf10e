using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>Subtracts one tile, turned over, from another.</summary>
internal static unsafe class Transpose
{
    /// <summary>target[r][c] −= source[c][r]. The height and the width are multiples of 16.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract<T>(T* target, T* source, nint stride, nint height, nint width)
        where T : unmanaged
    {
        nint side = Avx2.IsSupported && sizeof(T) < 8 ? 16 / sizeof(T) : 8;
        nint across = Avx2.IsSupported && sizeof(T) < 8 ? 2 * side : side;
        for (nint row = 0; row < height; row += side)
        {
            for (nint column = 0; column < width; column += across)
            {
                T* to = target + (row * stride) + column, from = source + (column * stride) + row;
                if (Avx2.IsSupported && sizeof(T) == 2)
                {
                    EightBySixteen((short*)to, (short*)from, stride);
                }
                else if (Avx2.IsSupported && sizeof(T) == 4)
                {
                    FourByEight((int*)to, (int*)from, stride);
                }
                else
                {
                    EightByEight(to, from, stride);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EightByEight<T>(T* to, T* from, nint stride)
        where T : unmanaged
    {
        for (T* end = from + 8; from < end; from++, to += stride)
        {
            for (nint column = 0; column < 8; column++)
            {
                to[column] = Lane.From<T>(Lane.ToLong(to[column]) - Lane.ToLong(from[column * stride]));
            }
        }
    }

    // Each half of a vector holds one square, since AVX2 interleaves within halves.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void EightBySixteen(short* to, short* from, nint stride)
    {
        (Vector256<int> a, Vector256<int> b) = Interleave(from, stride);
        (Vector256<int> c, Vector256<int> d) = Interleave(from + (2 * stride), stride);
        (Vector256<int> e, Vector256<int> f) = Interleave(from + (4 * stride), stride);
        (Vector256<int> g, Vector256<int> h) = Interleave(from + (6 * stride), stride);
        TakeTwo(to, stride, Avx2.UnpackLow(a, c), Avx2.UnpackLow(e, g));
        TakeTwo(to + (2 * stride), stride, Avx2.UnpackHigh(a, c), Avx2.UnpackHigh(e, g));
        TakeTwo(to + (4 * stride), stride, Avx2.UnpackLow(b, d), Avx2.UnpackLow(f, h));
        TakeTwo(to + (6 * stride), stride, Avx2.UnpackHigh(b, d), Avx2.UnpackHigh(f, h));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourByEight(int* to, int* from, nint stride)
    {
        Vector256<int> a = Halves(from, 4 * stride), b = Halves(from + stride, 4 * stride);
        Vector256<int> c = Halves(from + (2 * stride), 4 * stride), d = Halves(from + (3 * stride), 4 * stride);
        TakeTwo(to, stride, Avx2.UnpackLow(a, b), Avx2.UnpackLow(c, d));
        TakeTwo(to + (2 * stride), stride, Avx2.UnpackHigh(a, b), Avx2.UnpackHigh(c, d));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<int> Low, Vector256<int> High) Interleave(short* from, nint stride)
    {
        Vector256<short> first = Halves(from, 8 * stride), second = Halves(from + stride, 8 * stride);
        return (Avx2.UnpackLow(first, second).AsInt32(), Avx2.UnpackHigh(first, second).AsInt32());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Halves<T>(T* low, nint distance)
        where T : unmanaged => Vector256.Create(Vector128.Load(low), Vector128.Load(low + distance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TakeTwo<T>(T* to, nint stride, Vector256<int> left, Vector256<int> right)
        where T : unmanaged
    {
        (Vector256.Load(to) - Avx2.UnpackLow(left.AsInt64(), right.AsInt64()).As<long, T>()).Store(to);
        (Vector256.Load(to + stride) - Avx2.UnpackHigh(left.AsInt64(), right.AsInt64()).As<long, T>()).Store(to + stride);
    }
}
