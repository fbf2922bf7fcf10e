using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>
/// The fast case of <see cref="TernaryUpdate{TSimd, TVector, T}"/>: 16-bit lanes and a pair scale that fits a byte. A byte
/// shuffle decodes two fields of each word at once, and a byte multiplication picks one of them and scales it.
/// </summary>
internal static unsafe class TernaryLookUp<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Words = TernaryLayout.Words;

    // Elsewhere the byte multiplication is emulated, and shifts are faster.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Suits(long pairScale) =>
        sizeof(T) == 2 && TSimd.Count > 1 && Ssse3.IsSupported && (ulong)pairScale <= byte.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddRow<TOff, TSelect>(T* gains, T* words, T* signs, nint paddedCount, long pairScale, Peak<TVector>* peak)
        where TOff : struct, ISwitch
        where TSelect : struct, ISwitch
    {
        TVector lowField = TSimd.Load((T*)NibbleTables.Of(high: false, TOff.IsOn));
        TVector highField = TSimd.Load((T*)NibbleTables.Of(high: true, TOff.IsOn));
        TVector lowByte = TSimd.Create(Lane.From<T>(pairScale)), highByte = TSimd.Create(Lane.From<T>(pairScale << 8));
        TVector one = TSimd.Create(T.One), nibbles = TSimd.Create(Lane.From<T>(0x0F0F));
        TVector best = default, bestChunks = default, chunk = default;
        for (T* end = gains + paddedCount; gains < end; gains += DenseQ.Chunk, words += Words, signs += Words)
        {
            Prefetch.Soon(words + TernaryLayout.WordsAhead);
            TVector before = best;
            for (nint word = 0; word < Words; word += TSimd.Count)
            {
                // A variable at 1 turns its field's high bit round. That makes 10 of a zero, which the tables read as zero too.
                TVector codes = TSimd.Xor(TSimd.Load(words + word), TSimd.Load(signs + word));
                TVector first = TSimd.And(codes, nibbles), second = TSimd.And(TSimd.ShiftRight(codes, 4), nibbles);
                T* lanes = gains + word;
                best = AddToRuns<TSelect>(lanes, TSimd.LookUpBytes(lowField, first), lowByte, highByte, best);
                best = AddToRuns<TSelect>(lanes + Words, TSimd.LookUpBytes(highField, first), lowByte, highByte, best);
                best = AddToRuns<TSelect>(lanes + (2 * Words), TSimd.LookUpBytes(lowField, second), lowByte, highByte, best);
                best = AddToRuns<TSelect>(lanes + (3 * Words), TSimd.LookUpBytes(highField, second), lowByte, highByte, best);
            }

            if (TSelect.IsOn)
            {
                bestChunks = TSimd.SelectIfGreater(best, before, chunk, bestChunks);
                chunk = TSimd.Subtract(chunk, one);
            }
        }

        (peak->Gains, peak->NegatedChunks) = (best, bestChunks);
    }

    /// <summary>Adds each word's two entries to their runs of gains, which lie four runs apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector AddToRuns<TSelect>(T* gains, TVector entries, TVector lowByte, TVector highByte, TVector best)
        where TSelect : struct, ISwitch
    {
        TVector low = TSimd.Add(TSimd.MultiplyBytes(lowByte, entries), TSimd.Load(gains));
        TVector high = TSimd.Add(TSimd.MultiplyBytes(highByte, entries), TSimd.Load(gains + (4 * Words)));
        TSimd.Store(low, gains);
        TSimd.Store(high, gains + (4 * Words));
        return TSelect.IsOn ? TSimd.MaxOfThree(best, low, high) : best;
    }
}
