using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>The product in 64-bit lanes: for 32-bit entries, and for all integers where there are no vectors.</summary>
internal sealed unsafe class WideBlocks<TSimd, TVector, T, TEntry>(Triangle triangle) : BlockProduct(triangle)
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
    where TEntry : unmanaged
{
    private const int TileSide = 8;
    private const int TileEntries = TileSide * TileSide;
    private const int Side = Tiles * TileSide;

    // Each walk has a step for each row, and fetches half a row's bytes in it.
    private static int BytesInAStep => Side * sizeof(TEntry) / 2;

    protected override void SpreadRowLevels(byte* levels)
    {
        for (int row = 0; row < Side; row++)
        {
            ((long*)RowLevels)[row] = levels[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddRows(byte* block, byte* levels, byte* ahead)
    {
        for (nint part = 0; part < TileSide; part += TSimd.Count)
        {
            sbyte* own = (sbyte*)levels + part;
            TVector a = TSimd.Widen(own), b = TSimd.Widen(own + TileSide), c = TSimd.Widen(own + (2 * TileSide));
            TVector d = TSimd.Widen(own + (3 * TileSide)), e = TSimd.Widen(own + (4 * TileSide));
            TVector f = TSimd.Widen(own + (5 * TileSide)), g = TSimd.Widen(own + (6 * TileSide));
            TVector h = TSimd.Widen(own + (7 * TileSide));
            for (nint row = 0; row < Side; row++)
            {
                Fetch(ahead + (row * BytesInAStep));
                TEntry* line = (TEntry*)block + ((row & -TileSide) * TileEntries) + ((row & 7) * TileSide) + part;
                T* lanes = (T*)RowLanes + (row * TSimd.Count);
                TVector sums = Dot(TSimd.Load(lanes), a, line);
                sums = Dot(sums, b, line + TileEntries);
                sums = Dot(sums, c, line + (2 * TileEntries));
                sums = Dot(sums, d, line + (3 * TileEntries));
                sums = Dot(sums, e, line + (4 * TileEntries));
                sums = Dot(sums, f, line + (5 * TileEntries));
                sums = Dot(sums, g, line + (6 * TileEntries));
                TSimd.Store(Dot(sums, h, line + (7 * TileEntries)), lanes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddColumns(byte* block, long* sums, byte* ahead)
    {
        for (nint part = 0; part < TileSide; part += TSimd.Count)
        {
            TVector a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
            for (nint row = 0; row < Side; row++)
            {
                Fetch(ahead + (row * BytesInAStep));
                TEntry* line = (TEntry*)block + ((row & -TileSide) * TileEntries) + ((row & 7) * TileSide) + part;
                TVector level = TSimd.Create(((T*)RowLevels)[row]);
                a = Dot(a, level, line);
                b = Dot(b, level, line + TileEntries);
                c = Dot(c, level, line + (2 * TileEntries));
                d = Dot(d, level, line + (3 * TileEntries));
                e = Dot(e, level, line + (4 * TileEntries));
                f = Dot(f, level, line + (5 * TileEntries));
                g = Dot(g, level, line + (6 * TileEntries));
                h = Dot(h, level, line + (7 * TileEntries));
            }

            T* own = (T*)sums + part;
            AddTo(own, a);
            AddTo(own + TileSide, b);
            AddTo(own + (2 * TileSide), c);
            AddTo(own + (3 * TileSide), d);
            AddTo(own + (4 * TileSide), e);
            AddTo(own + (5 * TileSide), f);
            AddTo(own + (6 * TileSide), g);
            AddTo(own + (7 * TileSide), h);
        }
    }

    protected override void FoldRows(long* sums)
    {
        for (int lane = 0; lane < Side * TSimd.Count; lane++)
        {
            sums[lane / TSimd.Count] += ((long*)RowLanes)[lane];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fetch(byte* first)
    {
        Prefetch.Soon(first);
        Prefetch.Soon(first + LineBytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Dot(TVector sums, TVector levels, TEntry* entries) =>
        TSimd.Add(sums, TSimd.MultiplyInts(levels, TSimd.Widen(entries)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(T* sums, TVector more) => TSimd.Store(TSimd.Add(TSimd.Load(sums), more), sums);
}
