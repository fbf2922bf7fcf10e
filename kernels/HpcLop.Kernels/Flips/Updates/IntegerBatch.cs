using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Sums a stretch of a batch's integer rows. Bytes are summed in 16 bits, whatever the lanes; wider entries in lanes, where
/// a sum that wraps does no harm, since the gains that come of it fit.
/// </summary>
internal static unsafe class IntegerBatch<TSimd, TVector, T, TEntry>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
    where TEntry : unmanaged
{
    /// <summary>The entries of a stretch.</summary>
    public const int Length = 64;

    // Many rows at once are more streams than a hardware prefetcher follows.
    private const int BytesAhead = 256;

    public static bool SumsInHalves
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => sizeof(TEntry) == 1 && sizeof(TVector) > sizeof(long);
    }

    private static int PerVector
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => SumsInHalves ? sizeof(TVector) / 2 : TSimd.Count;
    }

    // Four sums keep the pipes full, unless two already span the stretch.
    private static bool HasFour
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 4 * PerVector <= Length;
    }

    /// <summary>Writes the sums of the stretch that begins at an entry, as 16-bit integers or as lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sum(RowBatch* batch, nint first, T* sums)
    {
        for (nint start = first; start < first + Length; start += (HasFour ? 4 : 2) * PerVector, sums += 4 * TSimd.Count)
        {
            TVector a = default, b = default, c = default, d = default;
            AddAll<Off>(batch->Added, batch->AddedCount, start, ref a, ref b, ref c, ref d);
            AddAll<On>(batch->Subtracted, batch->SubtractedCount, start, ref a, ref b, ref c, ref d);
            TSimd.Store(a, sums);
            TSimd.Store(b, sums + TSimd.Count);
            if (HasFour)
            {
                TSimd.Store(c, sums + (2 * TSimd.Count));
                TSimd.Store(d, sums + (3 * TSimd.Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddAll<TNegated>(
        ulong* rows, nint count, nint start, ref TVector a, ref TVector b, ref TVector c, ref TVector d)
        where TNegated : struct, ISwitch
    {
        for (ulong* end = rows + count; rows < end; rows++)
        {
            TEntry* entries = (TEntry*)*rows + start;
            Prefetch.Soon((byte*)entries + BytesAhead);
            a = Add<TNegated>(a, entries);
            b = Add<TNegated>(b, entries + PerVector);
            if (HasFour)
            {
                c = Add<TNegated>(c, entries + (2 * PerVector));
                d = Add<TNegated>(d, entries + (3 * PerVector));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Add<TNegated>(TVector sums, TEntry* entries)
        where TNegated : struct, ISwitch =>
        SumsInHalves ? TSimd.AddToHalves<TNegated>(sums, (sbyte*)entries)
        : TNegated.IsOn ? TSimd.Subtract(sums, TSimd.Widen(entries))
        : TSimd.Add(sums, TSimd.Widen(entries));
}
