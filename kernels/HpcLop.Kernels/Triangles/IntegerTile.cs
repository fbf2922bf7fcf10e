using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>8 × 8 integers, row by row.</summary>
internal static unsafe class IntegerTile<TEntry>
    where TEntry : unmanaged
{
    public static int Bytes => 64 * sizeof(TEntry);

    public static int LineBytes => 8 * sizeof(TEntry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyColumn(byte* tile, int column, byte* target)
    {
        TEntry* from = (TEntry*)tile + column, to = (TEntry*)target;
        to[0] = from[0];
        to[1] = from[8];
        to[2] = from[16];
        to[3] = from[24];
        to[4] = from[32];
        to[5] = from[40];
        to[6] = from[48];
        to[7] = from[56];
    }

    /// <summary>Copies one column of four tiles that lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyFourColumns(byte* tile, nint stride, int column, byte* target)
    {
        if (sizeof(TEntry) == 1 && Avx2.IsSupported)
        {
            // Packing works within each half of a vector, so the halves end with alternate pairs of entries.
            Vector256<short> pairs = Avx2.PackUnsignedSaturate(
                Avx2.PackUnsignedSaturate(ByteColumn(tile, column), ByteColumn(tile + stride, column)).AsInt16(),
                Avx2.PackUnsignedSaturate(
                    ByteColumn(tile + (2 * stride), column), ByteColumn(tile + (3 * stride), column)).AsInt16())
                .AsInt16();
            Sse2.UnpackLow(pairs.GetLower(), pairs.GetUpper()).Store((short*)target);
            Sse2.UnpackHigh(pairs.GetLower(), pairs.GetUpper()).Store((short*)target + 8);
            return;
        }

        for (int step = 0; step < 4; step++)
        {
            CopyColumn(tile + (step * stride), column, target + (step * LineBytes));
        }
    }

    /// <summary>Copies a tile of a larger matrix, whose rows lie a stride apart, to its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(TEntry* from, TEntry* to, nint stride)
    {
        if (sizeof(TEntry) == 1 && Sse2.IsSupported)
        {
            TransposeBytes((byte*)from, (byte*)to, stride);
            return;
        }

        for (nint row = 0; row < 8; row++)
        {
            for (nint column = 0; column < 8; column++)
            {
                to[(row * stride) + column] = from[(column * stride) + row];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> ByteColumn(byte* tile, int column)
    {
        Vector256<ulong> low = Vector256.Create(0xFFUL);
        Vector256<ulong> upper = (Vector256.Load((ulong*)tile) >> (8 * column)) & low;
        Vector256<ulong> lower = (Vector256.Load((ulong*)tile + 4) >> (8 * column)) & low;
        return Avx2.PackUnsignedSaturate(upper.AsInt32(), lower.AsInt32()).AsInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposeBytes(byte* from, byte* to, nint stride)
    {
        // Three rounds of interleaving, of 1, 2 and 4 bytes, leave two columns in each vector.
        Vector128<short> a = Interleave(from, stride), b = Interleave(from + (2 * stride), stride);
        Vector128<short> c = Interleave(from + (4 * stride), stride), d = Interleave(from + (6 * stride), stride);
        StoreFour(Sse2.UnpackLow(a, b).AsInt32(), Sse2.UnpackLow(c, d).AsInt32(), to, stride);
        StoreFour(Sse2.UnpackHigh(a, b).AsInt32(), Sse2.UnpackHigh(c, d).AsInt32(), to + (4 * stride), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Interleave(byte* rows, nint stride) => Sse2.UnpackLow(
        Sse2.LoadScalarVector128((long*)rows).AsByte(), Sse2.LoadScalarVector128((long*)(rows + stride)).AsByte()).AsInt16();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreFour(Vector128<int> upper, Vector128<int> lower, byte* to, nint stride)
    {
        Vector128<long> first = Sse2.UnpackLow(upper, lower).AsInt64(), second = Sse2.UnpackHigh(upper, lower).AsInt64();
        *(long*)to = first[0];
        *(long*)(to + stride) = first[1];
        *(long*)(to + (2 * stride)) = second[0];
        *(long*)(to + (3 * stride)) = second[1];
    }
}
