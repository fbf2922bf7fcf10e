using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>256-bit vectors: AVX2, with VNNI where the CPU has it.</summary>
internal readonly unsafe struct Dot256 : IDotSimd<Vector256<int>>
{
    public static bool HasVnni => AvxVnni.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Load(byte* source) => Vector256.Load((int*)source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<int> value, byte* target) => value.Store((int*)target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Repeat(int value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Repeat(long value) => Vector256.Create(value).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Repeat(Vector128<byte> value) => Vector256.Create(value).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Add(Vector256<int> left, Vector256<int> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Subtract(Vector256<int> left, Vector256<int> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> AddShorts(Vector256<int> left, Vector256<int> right) =>
        (left.AsInt16() + right.AsInt16()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> And(Vector256<int> left, Vector256<int> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> ShiftRight(Vector256<int> value, int bits) => value >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> Shuffle(Vector256<int> bytes, Vector256<int> indexes) =>
        Avx2.Shuffle(bytes.AsByte(), indexes.AsByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> MultiplyBytes(Vector256<int> levels, Vector256<int> entries) =>
        Avx2.MultiplyAddAdjacent(levels.AsByte(), entries.AsSByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> MultiplyShorts(Vector256<int> left, Vector256<int> right) =>
        Avx2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> DotBytes(Vector256<int> sums, Vector256<int> levels, Vector256<int> entries) =>
        HasVnni
            ? AvxVnni.MultiplyWideningAndAdd(sums, levels.AsByte(), entries.AsSByte())
            : Add(sums, MultiplyShorts(MultiplyBytes(levels, entries), Repeat(BlockProduct.OneInEachShort)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fold(Vector256<int> value, long* sums) =>
        (Vector256.Load(sums) + Avx2.ConvertToVector256Int64(value.GetLower() + value.GetUpper())).Store(sums);
}
