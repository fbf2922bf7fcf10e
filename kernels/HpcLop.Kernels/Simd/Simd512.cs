using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>512-bit vectors: AVX-512 where the CPU has it, and the same logic in software elsewhere.</summary>
internal readonly unsafe struct Simd512<T> : ISimd<Vector512<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    public static int Count => Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Create(T value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Load(T* source) => Vector512.Load(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Widen<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged
    {
        if (sizeof(TNarrow) == sizeof(T))
        {
            return Vector512.Load((T*)source);
        }

        if (!Avx512BW.IsSupported)
        {
            return WidenInSoftware(source);
        }

        return sizeof(T) == 2 ? Avx512BW.ConvertToVector512Int16(Vector256.Load((sbyte*)source)).As<short, T>()
            : sizeof(T) == 4 && sizeof(TNarrow) == 1
                ? Avx512F.ConvertToVector512Int32(Vector128.Load((sbyte*)source)).As<int, T>()
            : sizeof(T) == 4 ? Avx512F.ConvertToVector512Int32(Vector256.Load((short*)source)).As<int, T>()
            : sizeof(TNarrow) == 1
                ? Avx512F.ConvertToVector512Int64(Vector128.CreateScalar(*(long*)source).AsSByte()).As<long, T>()
            : sizeof(TNarrow) == 2 ? Avx512F.ConvertToVector512Int64(Vector128.Load((short*)source)).As<long, T>()
            : Avx512F.ConvertToVector512Int64(Vector256.Load((int*)source)).As<long, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<T> value, T* target) => value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Add(Vector512<T> left, Vector512<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Subtract(Vector512<T> left, Vector512<T> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> AddBytes(Vector512<T> left, Vector512<T> right) => (left.AsByte() + right.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> AddToHalves<TNegated>(Vector512<T> sums, sbyte* source)
        where TNegated : struct, ISwitch => TNegated.IsOn
            ? (sums.AsInt16() - Simd512<short>.Widen(source)).As<short, T>()
            : (sums.AsInt16() + Simd512<short>.Widen(source)).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Multiply(Vector512<T> left, Vector512<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MultiplyInts(Vector512<T> left, Vector512<T> right) =>
        Avx512F.IsSupported ? Avx512F.Multiply(left.AsInt32(), right.AsInt32()).As<long, T>() : left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MultiplyHalves(Vector512<T> value, Vector512<T> lowHalf) => Avx512BW.IsSupported
        ? Avx512BW.MultiplyAddAdjacent(value.AsInt16(), lowHalf.AsInt16()).As<int, T>()
        : value * ((lowHalf << 16) >> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MultiplyByTopField(Vector512<T> value, Vector512<T> codes) =>
        value * (codes >> ((8 * sizeof(T)) - 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> LookUpBytes(Vector512<T> table, Vector512<T> indexes) => Avx512BW.IsSupported
        ? Avx512BW.Shuffle(table.AsByte(), indexes.AsByte()).As<byte, T>()
        : Vector512.Shuffle(table.AsByte(), indexes.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MultiplyBytes(Vector512<T> unsignedBytes, Vector512<T> signedBytes) => Avx512BW.IsSupported
        ? Avx512BW.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte()).As<short, T>()
        : (((unsignedBytes << 8) >>> 8) * ((signedBytes << 8) >> 8)) + ((unsignedBytes >>> 8) * (signedBytes >> 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Max(Vector512<T> left, Vector512<T> right) => Vector512.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> MaxOfThree(Vector512<T> running, Vector512<T> first, Vector512<T> second) =>
        Vector512.Max(running, Vector512.Max(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> And(Vector512<T> left, Vector512<T> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> Xor(Vector512<T> left, Vector512<T> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> ShiftLeft(Vector512<T> value, int bits) => value << bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> ShiftRight(Vector512<T> value, int bits) => value >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> GreaterThan(Vector512<T> left, Vector512<T> right) => Vector512.GreaterThan(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterBits(Vector512<T> left, Vector512<T> right) =>
        Vector512.GreaterThan(left, right).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<T> SelectIfGreater(Vector512<T> left, Vector512<T> right, Vector512<T> first, Vector512<T> second) =>
        Vector512.ConditionalSelect(Vector512.GreaterThan(left, right), first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MaxAcross(Vector512<T> value) => Simd256<T>.MaxAcross(Vector256.Max(value.GetLower(), value.GetUpper()));

    private static Vector512<T> WidenInSoftware<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged => Vector512.Create(
            Vector256.Create(Simd128<T>.Widen(source), Simd128<T>.Widen(source + (Count / 4))),
            Vector256.Create(Simd128<T>.Widen(source + (Count / 2)), Simd128<T>.Widen(source + (3 * Count / 4))));
}
