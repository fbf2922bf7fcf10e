using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>Copies numbers to 64 bits; the usual types by whole vectors.</summary>
internal static class Widening
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToLongs<T>(ReadOnlySpan<T> source, Span<long> target)
        where T : unmanaged, INumber<T>
    {
        int done = 0;
        if (typeof(T) == typeof(sbyte))
        {
            Span<Vector<long>> wide = MemoryMarshal.Cast<long, Vector<long>>(target);
            foreach (Vector<sbyte> bytes in MemoryMarshal.Cast<T, Vector<sbyte>>(source))
            {
                WidenShorts(Vector.WidenLower(bytes), wide[..4]);
                WidenShorts(Vector.WidenUpper(bytes), wide[4..8]);
                wide = wide[8..];
                done += Vector<sbyte>.Count;
            }
        }

        for (; done < target.Length; done++)
        {
            target[done] = long.CreateTruncating(source[done]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToDoubles<T>(ReadOnlySpan<T> source, Span<double> target)
        where T : unmanaged, INumber<T>
    {
        int done = 0;
        if (typeof(T) == typeof(float))
        {
            Span<Vector<double>> wide = MemoryMarshal.Cast<double, Vector<double>>(target);
            foreach (Vector<float> singles in MemoryMarshal.Cast<T, Vector<float>>(source))
            {
                Vector.Widen(singles, out wide[0], out wide[1]);
                wide = wide[2..];
                done += Vector<float>.Count;
            }
        }

        for (; done < target.Length; done++)
        {
            target[done] = double.CreateTruncating(source[done]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WidenShorts(Vector<short> shorts, Span<Vector<long>> wide)
    {
        Vector.Widen(Vector.WidenLower(shorts), out wide[0], out wide[1]);
        Vector.Widen(Vector.WidenUpper(shorts), out wide[2], out wide[3]);
    }
}
