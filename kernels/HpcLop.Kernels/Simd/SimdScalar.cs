using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>One lane in a general register: the same algorithms on the same layouts, with no vector instruction.</summary>
internal readonly unsafe struct SimdScalar<T> : ISimd<long, T>
    where T : unmanaged, IBinaryInteger<T>
{
    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Create(T value) => Lane.ToLong(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Load(T* source) => Lane.ToLong(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Widen<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged => Lane.ToLong(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(long value, T* target) => *target = Lane.From<T>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Add(long left, long right) => left + right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Subtract(long left, long right) => left - right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long left, long right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MultiplyInts(long left, long right) => left * right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MultiplyHalves(long value, long lowHalf) => value * (short)lowHalf;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MultiplyByTopField(long value, long codes) => value * (codes << (64 - (8 * sizeof(T))) >> 62);

    public static long AddBytes(long left, long right) => throw new NotSupportedException();

    public static long AddToHalves<TNegated>(long sums, sbyte* source)
        where TNegated : struct, ISwitch => throw new NotSupportedException();

    public static long LookUpBytes(long table, long indexes) => throw new NotSupportedException();

    public static long MultiplyBytes(long unsignedBytes, long signedBytes) => throw new NotSupportedException();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long left, long right) => SelectIfGreater(right, left, right, left);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MaxOfThree(long running, long first, long second)
    {
        // Here a new maximum is rare, so branches beat the masks that the other operations use.
        running = first > running ? first : running;
        return second > running ? second : running;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long And(long left, long right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Xor(long left, long right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShiftLeft(long value, int bits) => value << bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ShiftRight(long value, int bits) => value >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long GreaterThan(long left, long right) => -(left > right ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong GreaterBits(long left, long right) => left > right ? 1UL : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SelectIfGreater(long left, long right, long first, long second) =>
        second ^ ((first ^ second) & GreaterThan(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MaxAcross(long value) => Lane.From<T>(value);
}
