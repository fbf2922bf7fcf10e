using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>128-bit vectors: SSE on x64, NEON on Arm.</summary>
internal readonly unsafe struct Simd128<T> : ISimd<Vector128<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    public static int Count => Vector128<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Create(T value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Load(T* source) => Vector128.Load(source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Widen<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged
    {
        if (sizeof(TNarrow) == sizeof(T))
        {
            return Vector128.Load((T*)source);
        }

        Vector128<byte> bits = Count * sizeof(TNarrow) == 8 ? Vector128.CreateScalarUnsafe(*(long*)source).AsByte()
            : Count * sizeof(TNarrow) == 4 ? Vector128.CreateScalarUnsafe(*(int*)source).AsByte()
            : Vector128.CreateScalarUnsafe(*(short*)source).AsByte();
        bits = sizeof(TNarrow) == 1 ? Vector128.WidenLower(bits.AsSByte()).AsByte() : bits;
        bits = sizeof(TNarrow) <= 2 && sizeof(T) > 2 ? Vector128.WidenLower(bits.AsInt16()).AsByte() : bits;
        bits = sizeof(T) == 8 ? Vector128.WidenLower(bits.AsInt32()).AsByte() : bits;
        return bits.As<byte, T>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector128<T> value, T* target) => value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Add(Vector128<T> left, Vector128<T> right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Subtract(Vector128<T> left, Vector128<T> right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> AddBytes(Vector128<T> left, Vector128<T> right) => (left.AsByte() + right.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> AddToHalves<TNegated>(Vector128<T> sums, sbyte* source)
        where TNegated : struct, ISwitch => TNegated.IsOn
            ? (sums.AsInt16() - Simd128<short>.Widen(source)).As<short, T>()
            : (sums.AsInt16() + Simd128<short>.Widen(source)).As<short, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Multiply(Vector128<T> left, Vector128<T> right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MultiplyInts(Vector128<T> left, Vector128<T> right) =>
        Sse41.IsSupported ? Sse41.Multiply(left.AsInt32(), right.AsInt32()).As<long, T>() : left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MultiplyHalves(Vector128<T> value, Vector128<T> lowHalf) => Sse2.IsSupported
        ? Sse2.MultiplyAddAdjacent(value.AsInt16(), lowHalf.AsInt16()).As<int, T>()
        : value * ((lowHalf << 16) >> 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MultiplyByTopField(Vector128<T> value, Vector128<T> codes) =>
        Ssse3.IsSupported && sizeof(T) == 2
            ? Ssse3.Sign(value.AsInt16(), codes.AsInt16() & Vector128.Create((short)(-1 << 14))).As<short, T>()
        : Ssse3.IsSupported && sizeof(T) == 4
            ? Ssse3.Sign(value.AsInt32(), codes.AsInt32() & Vector128.Create(-1 << 30)).As<int, T>()
        : value * (codes >> ((8 * sizeof(T)) - 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> LookUpBytes(Vector128<T> table, Vector128<T> indexes) =>
        Vector128.ShuffleNative(table.AsByte(), indexes.AsByte()).As<byte, T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MultiplyBytes(Vector128<T> unsignedBytes, Vector128<T> signedBytes) => Ssse3.IsSupported
        ? Ssse3.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte()).As<short, T>()
        : (((unsignedBytes << 8) >>> 8) * ((signedBytes << 8) >> 8)) + ((unsignedBytes >>> 8) * (signedBytes >> 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Max(Vector128<T> left, Vector128<T> right) => Vector128.Max(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> MaxOfThree(Vector128<T> running, Vector128<T> first, Vector128<T> second) =>
        Vector128.Max(running, Vector128.Max(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> And(Vector128<T> left, Vector128<T> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> Xor(Vector128<T> left, Vector128<T> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> ShiftLeft(Vector128<T> value, int bits) => value << bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> ShiftRight(Vector128<T> value, int bits) => value >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> GreaterThan(Vector128<T> left, Vector128<T> right) => Vector128.GreaterThan(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterBits(Vector128<T> left, Vector128<T> right) =>
        Vector128.GreaterThan(left, right).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<T> SelectIfGreater(Vector128<T> left, Vector128<T> right, Vector128<T> first, Vector128<T> second) =>
        Vector128.ConditionalSelect(Vector128.GreaterThan(left, right), first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MaxAcross(Vector128<T> value)
    {
        value = Vector128.Max(value, Vector128.Shuffle(value.AsInt32(), Vector128.Create(2, 3, 0, 1)).As<int, T>());
        value = sizeof(T) <= 4 ? Vector128.Max(value, (value.AsInt64() >>> 32).As<long, T>()) : value;
        value = sizeof(T) == 2 ? Vector128.Max(value, (value.AsInt32() >>> 16).As<int, T>()) : value;
        return value.ToScalar();
    }
}
