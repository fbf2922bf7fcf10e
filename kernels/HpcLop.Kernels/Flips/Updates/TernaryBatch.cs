using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>Adds a batch of ternary rows. They are decoded by table and summed in bytes, whatever the lanes.</summary>
internal static unsafe class TernaryBatch<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Words = TernaryLayout.Words;
    private const long EveryByte = 0x0101_0101_0101_0101;

    public static bool IsSupported => TSimd.Count > 1 && Ssse3.IsSupported;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddRows<TByteScale>(T* gains, RowBatch* batch, short* signs, nint first, nint count, long pairScale)
        where TByteScale : struct, ISwitch
    {
        TVector scale = TSimd.Create(Lane.From<T>(pairScale)), highByte = TSimd.Create(Lane.From<T>(pairScale << 8));

        // Sums that start from 128 can be widened without regard to their signs.
        TVector zero = TByteScale.IsOn ? default : TSimd.Create(Lane.From<T>(unchecked(128 * EveryByte)));
        TVector unpacked = default;
        nint start = first / (DenseQ.Chunk / Words);
        for (T* end = gains + count; gains < end; gains += DenseQ.Chunk, start += Words, signs += Words)
        {
            for (nint word = 0; word < Words; word += sizeof(TVector) / sizeof(short))
            {
                TVector sign = TSimd.Load((T*)(signs + word)), a = zero, b = zero, c = zero, d = zero;
                SumRows<Off>(batch->Added, batch->AddedCount, start + word, sign, ref a, ref b, ref c, ref d);
                SumRows<On>(batch->Subtracted, batch->SubtractedCount, start + word, sign, ref a, ref b, ref c, ref d);
                AddSums<TByteScale>(gains + word, a, scale, highByte, (short*)&unpacked);
                AddSums<TByteScale>(gains + word + Words, b, scale, highByte, (short*)&unpacked);
                AddSums<TByteScale>(gains + word + (2 * Words), c, scale, highByte, (short*)&unpacked);
                AddSums<TByteScale>(gains + word + (3 * Words), d, scale, highByte, (short*)&unpacked);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumRows<TOff>(
        ulong* rows, nint count, nint word, TVector sign, ref TVector a, ref TVector b, ref TVector c, ref TVector d)
        where TOff : struct, ISwitch
    {
        TVector lowField = TSimd.Load((T*)NibbleTables.Of(high: false, TOff.IsOn));
        TVector highField = TSimd.Load((T*)NibbleTables.Of(high: true, TOff.IsOn));
        TVector nibbles = TSimd.Create(Lane.From<T>(15 * EveryByte));
        for (ulong* end = rows + count; rows < end; rows++)
        {
            short* words = (short*)*rows + word;
            Prefetch.Soon(words + (TernaryLayout.WordsAhead / 2));
            TVector codes = TSimd.Xor(sign, TSimd.Load((T*)words));
            TVector first = TSimd.And(codes, nibbles), second = TSimd.And(TSimd.ShiftRight(codes, 4), nibbles);
            a = TSimd.AddBytes(a, TSimd.LookUpBytes(lowField, first));
            b = TSimd.AddBytes(b, TSimd.LookUpBytes(highField, first));
            c = TSimd.AddBytes(c, TSimd.LookUpBytes(lowField, second));
            d = TSimd.AddBytes(d, TSimd.LookUpBytes(highField, second));
        }
    }

    /// <summary>Adds each word's two sums to their runs of gains, which lie four runs apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSums<TByteScale>(T* gains, TVector sums, TVector scale, TVector highByte, short* words)
        where TByteScale : struct, ISwitch
    {
        if (TByteScale.IsOn)
        {
            TernaryLookUp<TSimd, TVector, T>.AddToRuns<Off>(gains, sums, scale, highByte, default);
            return;
        }

        TSimd.Store(sums, (T*)words);
        for (nint word = 0; word < sizeof(TVector) / sizeof(short); word += TSimd.Count)
        {
            TVector pairs = TSimd.Widen(words + word);
            AddLowBytes(gains + word, pairs, scale);
            AddLowBytes(gains + word + (4 * Words), TSimd.ShiftRight(pairs, 8), scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLowBytes(T* gains, TVector lanes, TVector scale)
    {
        TVector sums = TSimd.Subtract(TSimd.And(lanes, TSimd.Create(Lane.From<T>(255))), TSimd.Create(Lane.From<T>(128)));
        TSimd.Store(TSimd.Add(TSimd.Multiply(sums, scale), TSimd.Load(gains)), gains);
    }
}
