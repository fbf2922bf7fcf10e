using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The delta update for rows of 8, 16 or 32-bit entries. A variable's sign is held as ± the pair scale, in a lane.
/// </summary>
internal readonly unsafe struct IntegerUpdate<TSimd, TVector, T, TEntry> : IRowUpdate<TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
    where TEntry : unmanaged
{
    private const int Stretch = IntegerBatch<TSimd, TVector, T, TEntry>.Length;

    public static int Block => Stretch;

    public static int EntryBits => 8 * sizeof(TEntry);

    public static long SignBytes(int paddedCount) => (long)paddedCount * sizeof(T);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetSign(byte* signs, int variable, int bit, long pairScale)
    {
        long signed = (1 - (2 * bit)) * pairScale;
        ((T*)signs)[variable] = Lane.From<T>(FitsHalves(pairScale) ? signed & 0xFFFF : signed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow<TOff, TSelect>(
        T* gains, byte* row, byte* signs, nint paddedCount, long pairScale, Peak<TVector>* peak)
        where TOff : struct, ISwitch
        where TSelect : struct, ISwitch
    {
        if (FitsHalves(pairScale))
        {
            AddRow<TOff, TSelect, On>(gains, (TEntry*)row, (T*)signs, paddedCount, peak);
        }
        else
        {
            AddRow<TOff, TSelect, Off>(gains, (TEntry*)row, (T*)signs, paddedCount, peak);
        }
    }

    public static bool CanBatch => true;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void AddRows(T* gains, RowBatch* batch, byte* signs, nint first, nint count, long pairScale)
    {
        T* sums = stackalloc T[Stretch];
        for (nint start = 0; start < count; start += Stretch)
        {
            IntegerBatch<TSimd, TVector, T, TEntry>.Sum(batch, first + start, sums);
            if (!IntegerBatch<TSimd, TVector, T, TEntry>.SumsInHalves)
            {
                AddSums<T, Off>(gains + start, sums, (T*)signs + start, FitsHalves(pairScale));
            }
            else if (FitsHalves(pairScale))
            {
                AddSums<short, On>(gains + start, (short*)sums, (T*)signs + start, false);
            }
            else
            {
                AddSums<short, Off>(gains + start, (short*)sums, (T*)signs + start, false);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddSums<TSum, THalves>(T* gains, TSum* sums, T* signs, bool extendsSigns)
        where TSum : unmanaged
        where THalves : struct, ISwitch
    {
        for (nint lane = 0; lane < Stretch; lane += TSimd.Count)
        {
            TVector sum = TSimd.Widen(sums + lane), sign = TSimd.Load(signs + lane);
            sign = extendsSigns ? TSimd.MultiplyHalves(TSimd.Create(T.One), sign) : sign;
            TVector change = THalves.IsOn ? TSimd.MultiplyHalves(sum, sign) : TSimd.Multiply(sum, sign);
            TSimd.Store(TSimd.Add(change, TSimd.Load(gains + lane)), gains + lane);
        }
    }

    // A 16-bit multiplication is several times cheaper than a 32-bit one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FitsHalves(long pairScale) =>
        sizeof(T) == 4 && sizeof(TEntry) <= 2 && TSimd.Count > 1 && pairScale <= short.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddRow<TOff, TSelect, THalves>(T* gains, TEntry* row, T* signs, nint paddedCount, Peak<TVector>* peak)
        where TOff : struct, ISwitch
        where TSelect : struct, ISwitch
        where THalves : struct, ISwitch
    {
        TVector one = TSimd.Create(T.One);
        TVector best = default, bestChunks = default, chunk = default;
        for (T* last = gains + paddedCount; gains < last;)
        {
            TVector before = best;
            T* end = TSelect.IsOn && gains + DenseQ.Chunk < last ? gains + DenseQ.Chunk : last;
            for (; gains < end; gains += 2 * TSimd.Count, row += 2 * TSimd.Count, signs += 2 * TSimd.Count)
            {
                TVector first = AddEntries<TOff, THalves>(gains, row, signs);
                TVector second = AddEntries<TOff, THalves>(gains + TSimd.Count, row + TSimd.Count, signs + TSimd.Count);
                best = TSelect.IsOn ? TSimd.MaxOfThree(best, first, second) : best;
            }

            bestChunks = TSimd.SelectIfGreater(best, before, chunk, bestChunks);
            chunk = TSimd.Subtract(chunk, one);
        }

        (peak->Gains, peak->NegatedChunks) = (best, bestChunks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddEntries<TOff, THalves>(T* gains, TEntry* row, T* signs)
        where TOff : struct, ISwitch
        where THalves : struct, ISwitch
    {
        TVector change = THalves.IsOn
            ? TSimd.MultiplyHalves(TSimd.Widen(row), TSimd.Load(signs))
            : TSimd.Multiply(TSimd.Widen(row), TSimd.Load(signs));
        TVector updated = TOff.IsOn ? TSimd.Subtract(TSimd.Load(gains), change) : TSimd.Add(change, TSimd.Load(gains));
        TSimd.Store(updated, gains);
        return updated;
    }
}
