using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The delta update for 2-bit rows, straight from <see cref="TernaryLayout"/>. The signs lie in that layout too.
/// </summary>
internal readonly unsafe struct TernaryUpdate<TSimd, TVector, T> : IRowUpdate<TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Words = TernaryLayout.Words;

    public static int Block => DenseQ.Chunk;

    public static int EntryBits => 2;

    public static long SignBytes(int paddedCount) => paddedCount / 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetSign(byte* signs, int variable, int bit, long pairScale)
    {
        int slot = TernaryLayout.Slot(variable);
        int shift = (2 * (slot & 3)) + 1;
        signs[slot >> 2] = (byte)((signs[slot >> 2] & ~(1 << shift)) | (bit << shift));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<TOff, TSelect>(
        T* gains, byte* row, byte* signs, nint paddedCount, long pairScale, Peak<TVector>* peak)
        where TOff : struct, ISwitch
        where TSelect : struct, ISwitch
    {
        if (TernaryLookUp<TSimd, TVector, T>.Suits(pairScale))
        {
            TernaryLookUp<TSimd, TVector, T>.AddRow<TOff, TSelect>(gains, (T*)row, (T*)signs, paddedCount, pairScale, peak);
        }
        else
        {
            AddByShifts<TSelect>(gains, row, signs, paddedCount, TOff.IsOn ? -pairScale : pairScale, peak);
        }
    }

    public static bool CanBatch => TernaryBatch<TSimd, TVector, T>.IsSupported;

    public static void AddRows(T* gains, RowBatch* batch, byte* signs, nint first, nint count, long pairScale)
    {
        if (TernaryLookUp<TSimd, TVector, T>.Suits(pairScale))
        {
            TernaryBatch<TSimd, TVector, T>.AddRows<On>(gains, batch, (short*)signs, first, count, pairScale);
        }
        else
        {
            TernaryBatch<TSimd, TVector, T>.AddRows<Off>(gains, batch, (short*)signs, first, count, pairScale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddByShifts<TSelect>(T* gains, byte* row, byte* signs, nint paddedCount, long scale, Peak<TVector>* peak)
        where TSelect : struct, ISwitch
    {
        TVector step = TSimd.Create(Lane.From<T>(scale));
        TVector one = TSimd.Create(T.One);
        TVector best = default, bestChunks = default, chunk = default;
        short* words = (short*)row, signWords = (short*)signs;
        for (T* end = gains + paddedCount; gains < end; gains += DenseQ.Chunk, words += Words, signWords += Words)
        {
            Prefetch.Soon(words + TernaryLayout.WordsAhead);
            TVector before = best;
            for (nint word = 0; word < Words; word += TSimd.Count)
            {
                // 01 is +1 and 11 is −1, so a variable at 1 turns the high bit of a non-zero field round.
                TVector codes = TSimd.Widen(words + word);
                codes = TSimd.Xor(codes, TSimd.And(TSimd.Add(codes, codes), TSimd.Widen(signWords + word)));
                codes = sizeof(T) == 2 ? codes : TSimd.ShiftLeft(codes, (8 * sizeof(T)) - 16);
                T* lanes = gains + word;
                best = AddFields<TSelect>(lanes + (6 * Words), step, codes, best);
                best = AddFields<TSelect>(lanes + (4 * Words), step, TSimd.ShiftLeft(codes, 4), best);
                best = AddFields<TSelect>(lanes + (2 * Words), step, TSimd.ShiftLeft(codes, 8), best);
                best = AddFields<TSelect>(lanes, step, TSimd.ShiftLeft(codes, 12), best);
            }

            if (TSelect.IsOn)
            {
                bestChunks = TSimd.SelectIfGreater(best, before, chunk, bestChunks);
                chunk = TSimd.Subtract(chunk, one);
            }
        }

        (peak->Gains, peak->NegatedChunks) = (best, bestChunks);
    }

    /// <summary>Adds the two top fields of the codes to their two runs of gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddFields<TSelect>(T* gains, TVector step, TVector codes, TVector best)
        where TSelect : struct, ISwitch
    {
        TVector high = TSimd.Add(TSimd.MultiplyByTopField(step, codes), TSimd.Load(gains + Words));
        TVector low = TSimd.Add(TSimd.MultiplyByTopField(step, TSimd.ShiftLeft(codes, 2)), TSimd.Load(gains));
        TSimd.Store(high, gains + Words);
        TSimd.Store(low, gains);
        return TSelect.IsOn ? TSimd.MaxOfThree(best, high, low) : best;
    }
}
