using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>128-bit vectors: SSE, or portable arithmetic elsewhere.</summary>
internal readonly unsafe struct Dot128 : IDotSimd<Vector128<int>>
{
    public static bool HasVnni => AvxVnni.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Load(byte* source) => Vector128.Load((int*)source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector128<int> value, byte* target) => value.Store((int*)target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Repeat(int value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Repeat(long value) => Vector128.Create(value).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Repeat(Vector128<byte> value) => value.AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Add(Vector128<int> left, Vector128<int> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Subtract(Vector128<int> left, Vector128<int> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> AddShorts(Vector128<int> left, Vector128<int> right) =>
        (left.AsInt16() + right.AsInt16()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> And(Vector128<int> left, Vector128<int> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> ShiftRight(Vector128<int> value, int bits) => value >> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> Shuffle(Vector128<int> bytes, Vector128<int> indexes) =>
        Vector128.ShuffleNative(bytes.AsByte(), indexes.AsByte()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> MultiplyBytes(Vector128<int> levels, Vector128<int> entries) =>
        Simd128<short>.MultiplyBytes(levels.AsInt16(), entries.AsInt16()).AsInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> MultiplyShorts(Vector128<int> left, Vector128<int> right) => Sse2.IsSupported
        ? Sse2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16())
        : (((left << 16) >> 16) * ((right << 16) >> 16)) + ((left >> 16) * (right >> 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> DotBytes(Vector128<int> sums, Vector128<int> levels, Vector128<int> entries) =>
        HasVnni
            ? AvxVnni.MultiplyWideningAndAdd(sums, levels.AsByte(), entries.AsSByte())
            : Add(sums, MultiplyShorts(MultiplyBytes(levels, entries), Repeat(BlockProduct.OneInEachShort)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fold(Vector128<int> value, long* sums)
    {
        (Vector128.Load(sums) + Vector128.WidenLower(value)).Store(sums);
        (Vector128.Load(sums + 2) + Vector128.WidenUpper(value)).Store(sums + 2);
    }
}
