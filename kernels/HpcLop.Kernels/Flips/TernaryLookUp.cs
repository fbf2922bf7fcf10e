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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddRows(T* gains, RowBatch* batch, T* signs, nint first, nint count, long pairScale)
    {
        TVector lowByte = TSimd.Create(Lane.From<T>(pairScale)), highByte = TSimd.Create(Lane.From<T>(pairScale << 8));
        nint start = first / (DenseQ.Chunk / Words);
        for (T* end = gains + count; gains < end; gains += DenseQ.Chunk, start += Words, signs += Words)
        {
            for (nint word = 0; word < Words; word += TSimd.Count)
            {
                TVector sign = TSimd.Load(signs + word), a = default, b = default, c = default, d = default;
                SumRows<Off>(batch->Added, batch->AddedCount, start + word, sign, ref a, ref b, ref c, ref d);
                SumRows<On>(batch->Subtracted, batch->SubtractedCount, start + word, sign, ref a, ref b, ref c, ref d);
                AddToRuns<Off>(gains + word, a, lowByte, highByte, default);
                AddToRuns<Off>(gains + word + Words, b, lowByte, highByte, default);
                AddToRuns<Off>(gains + word + (2 * Words), c, lowByte, highByte, default);
                AddToRuns<Off>(gains + word + (3 * Words), d, lowByte, highByte, default);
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
        TVector nibbles = TSimd.Create(Lane.From<T>(0x0F0F));
        for (ulong* end = rows + count; rows < end; rows++)
        {
            T* words = (T*)*rows + word;
            Prefetch.Soon(words + (TernaryLayout.WordsAhead / 2));
            TVector codes = TSimd.Xor(sign, TSimd.Load(words));
            TVector first = TSimd.And(codes, nibbles), second = TSimd.And(TSimd.ShiftRight(codes, 4), nibbles);
            a = TSimd.AddBytes(a, TSimd.LookUpBytes(lowField, first));
            b = TSimd.AddBytes(b, TSimd.LookUpBytes(highField, first));
            c = TSimd.AddBytes(c, TSimd.LookUpBytes(lowField, second));
            d = TSimd.AddBytes(d, TSimd.LookUpBytes(highField, second));
        }
    }

    /// <summary>Adds each word's two entries to their runs of gains, which lie four runs apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddToRuns<TSelect>(T* gains, TVector entries, TVector lowByte, TVector highByte, TVector best)
        where TSelect : struct, ISwitch
    {
        TVector low = TSimd.Add(TSimd.MultiplyBytes(lowByte, entries), TSimd.Load(gains));
        TVector high = TSimd.Add(TSimd.MultiplyBytes(highByte, entries), TSimd.Load(gains + (4 * Words)));
        TSimd.Store(low, gains);
        TSimd.Store(high, gains + (4 * Words));
        return TSelect.IsOn ? TSimd.MaxOfThree(best, low, high) : best;
    }
}
