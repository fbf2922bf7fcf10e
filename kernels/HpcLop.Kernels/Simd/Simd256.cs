using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>256-bit vectors: AVX2.</summary>
internal readonly unsafe struct Simd256<T> : ISimd<Vector256<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    public static int Count => Vector256<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Create(T value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Load(T* source) => Vector256.Load(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Widen<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged
    {
        if (sizeof(TNarrow) == sizeof(T))
        {
            return Vector256.Load((T*)source);
        }

        return sizeof(T) == 2 ? Avx2.ConvertToVector256Int16((sbyte*)source).As<short, T>()
            : sizeof(T) == 4 && sizeof(TNarrow) == 1 ? Avx2.ConvertToVector256Int32((sbyte*)source).As<int, T>()
            : sizeof(T) == 4 ? Avx2.ConvertToVector256Int32((short*)source).As<int, T>()
            : sizeof(TNarrow) == 1 ? Avx2.ConvertToVector256Int64((sbyte*)source).As<long, T>()
            : sizeof(TNarrow) == 2 ? Avx2.ConvertToVector256Int64((short*)source).As<long, T>()
            : Avx2.ConvertToVector256Int64((int*)source).As<long, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<T> value, T* target) => value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Add(Vector256<T> left, Vector256<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Subtract(Vector256<T> left, Vector256<T> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> AddBytes(Vector256<T> left, Vector256<T> right) => (left.AsByte() + right.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> AddToHalves<TNegated>(Vector256<T> sums, sbyte* source)
        where TNegated : struct, ISwitch => TNegated.IsOn
            ? (sums.AsInt16() - Simd256<short>.Widen(source)).As<short, T>()
            : (sums.AsInt16() + Simd256<short>.Widen(source)).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Multiply(Vector256<T> left, Vector256<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MultiplyInts(Vector256<T> left, Vector256<T> right) =>
        Avx2.IsSupported ? Avx2.Multiply(left.AsInt32(), right.AsInt32()).As<long, T>() : left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MultiplyHalves(Vector256<T> value, Vector256<T> lowHalf) => Avx2.IsSupported
        ? Avx2.MultiplyAddAdjacent(value.AsInt16(), lowHalf.AsInt16()).As<int, T>()
        : value * ((lowHalf << 16) >> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MultiplyByTopField(Vector256<T> value, Vector256<T> codes) =>
        Avx2.IsSupported && sizeof(T) == 2
            ? Avx2.Sign(value.AsInt16(), codes.AsInt16() & Vector256.Create((short)(-1 << 14))).As<short, T>()
        : Avx2.IsSupported && sizeof(T) == 4
            ? Avx2.Sign(value.AsInt32(), codes.AsInt32() & Vector256.Create(-1 << 30)).As<int, T>()
        : value * (codes >> ((8 * sizeof(T)) - 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> LookUpBytes(Vector256<T> table, Vector256<T> indexes) =>
        Avx2.Shuffle(table.AsByte(), indexes.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MultiplyBytes(Vector256<T> unsignedBytes, Vector256<T> signedBytes) =>
        Avx2.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte()).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Max(Vector256<T> left, Vector256<T> right) => Vector256.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> MaxOfThree(Vector256<T> running, Vector256<T> first, Vector256<T> second) =>
        Vector256.Max(running, Vector256.Max(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> And(Vector256<T> left, Vector256<T> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Xor(Vector256<T> left, Vector256<T> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> ShiftLeft(Vector256<T> value, int bits) => value << bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> ShiftRight(Vector256<T> value, int bits) => value >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> GreaterThan(Vector256<T> left, Vector256<T> right) => Vector256.GreaterThan(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterBits(Vector256<T> left, Vector256<T> right) =>
        Vector256.GreaterThan(left, right).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> SelectIfGreater(Vector256<T> left, Vector256<T> right, Vector256<T> first, Vector256<T> second) =>
        Avx2.BlendVariable(second.AsByte(), first.AsByte(), Vector256.GreaterThan(left, right).AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MaxAcross(Vector256<T> value) => Simd128<T>.MaxAcross(Vector128.Max(value.GetLower(), value.GetUpper()));
}
