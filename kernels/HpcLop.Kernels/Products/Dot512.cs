using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>512-bit vectors: AVX-512 where the CPU has it, and the same logic in software elsewhere.</summary>
/// <remarks>.NET offers VNNI up to 256 bits only.</remarks>
internal readonly unsafe struct Dot512 : IDotSimd<Vector512<int>>
{
    public static bool HasVnni => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Load(byte* source) => Vector512.Load((int*)source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<int> value, byte* target) => value.Store((int*)target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Repeat(int value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Repeat(long value) => Vector512.Create(value).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Repeat(Vector128<byte> value) => Vector512.Create(value).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Add(Vector512<int> left, Vector512<int> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Subtract(Vector512<int> left, Vector512<int> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> AddShorts(Vector512<int> left, Vector512<int> right) =>
        (left.AsInt16() + right.AsInt16()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> And(Vector512<int> left, Vector512<int> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> ShiftRight(Vector512<int> value, int bits) => value >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Shuffle(Vector512<int> bytes, Vector512<int> indexes) => Avx512BW.IsSupported
        ? Avx512BW.Shuffle(bytes.AsByte(), indexes.AsByte()).AsInt32()
        : Vector512.Shuffle(
            bytes.AsByte(), indexes.AsByte() + (Vector512<byte>.Indices & Vector512.Create((byte)0xF0))).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> MultiplyBytes(Vector512<int> levels, Vector512<int> entries) =>
        Simd512<short>.MultiplyBytes(levels.AsInt16(), entries.AsInt16()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> MultiplyShorts(Vector512<int> left, Vector512<int> right) => Avx512BW.IsSupported
        ? Avx512BW.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16())
        : (((left << 16) >> 16) * ((right << 16) >> 16)) + ((left >> 16) * (right >> 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> DotBytes(Vector512<int> sums, Vector512<int> levels, Vector512<int> entries) =>
        Add(sums, MultiplyShorts(MultiplyBytes(levels, entries), Repeat(BlockProduct.OneInEachShort)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fold(Vector512<int> value, long* sums)
    {
        Vector256<int> halves = value.GetLower() + value.GetUpper();
        if (Avx2.IsSupported)
        {
            Dot256.Fold(halves, sums);
        }
        else
        {
            Dot128.Fold(halves.GetLower() + halves.GetUpper(), sums);
        }
    }
}
