namespace HpcLop.Kernels;

/// <summary>Who beats whom, as a row of bits for each item, and the size of each item's margins. One pass finds both.</summary>
internal sealed unsafe class MajorityGraph : IDisposable
{
    private readonly AlignedMemory bits;

    public MajorityGraph(int count)
    {
        Words = (count + 63) / 64;
        Sizes = new long[count];
        Largest = new long[count];
        bits = new AlignedMemory(BytesFor(count) / 2, BytesFor(count) / 2);
    }

    /// <summary>The length of a row of bits.</summary>
    public int Words { get; }

    /// <summary>The sum of each item's absolute margins.</summary>
    public long[] Sizes { get; }

    /// <summary>Each item's largest absolute margin.</summary>
    public long[] Largest { get; }

    public static long BytesFor(int count) => 16L * count * ((count + 63) / 64);

    /// <summary>The items that this one beats, or those that beat it.</summary>
    public ReadOnlySpan<ulong> Neighbours(int item, bool beaten) => (uint)item < (uint)Sizes.Length
        ? new((ulong*)bits.Part(beaten ? 0 : 1) + ((long)item * Words), Words)
        : throw new ArgumentOutOfRangeException(nameof(item));

    /// <summary>
    /// Compares every pair of items, and returns false if stopped first. A negative sign turns all results round.
    /// </summary>
    public bool Build(Cells cells, CellTotals totals, int sign, ParallelLoop loop)
    {
        ulong* wins = (ulong*)bits.Part(sign > 0 ? 0 : 1), losses = (ulong*)bits.Part(sign > 0 ? 1 : 0);
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Count, Sizes.Length);
        if (cells.Count >= Cells.LeastForVectors)
        {
            return BuildByTiles(cells, totals, loop, wins, losses);
        }

        return loop.For(1, _ =>
        {
            new Span<ulong>(wins, cells.Count * Words).Clear();
            new Span<ulong>(losses, cells.Count * Words).Clear();
            for (int cell = 0; cell < cells.Count * cells.Count; cell++)
            {
                (int item, int other) = Math.DivRem(cell, cells.Count);
                long margin = cells[item, other] - cells[other, item];
                wins[(item * Words) + (other / 64)] |= (ulong)-margin >> 63 << other;
                losses[(item * Words) + (other / 64)] |= (ulong)margin >> 63 << other;
                (Sizes[item], Largest[item]) = (Sizes[item] + Math.Abs(margin), Math.Max(Largest[item], Math.Abs(margin)));
            }
        });
    }

    public void Dispose() => bits.Dispose();

    private bool BuildByTiles(Cells cells, CellTotals totals, ParallelLoop loop, ulong* wins, ulong* losses)
    {
        const int Side = MarginTile.Side;
        int[] items = [.. Enumerable.Range(0, cells.Count)];
        return loop.For((items.Length + Side - 1) / Side, () => MarginTile.Create(cells, totals), (tile, strip) =>
        {
            int left = strip * Side;
            for (int top = 0; top < items.Length; top += Side)
            {
                tile.Load(
                    items.AsSpan(top, Math.Min(Side, items.Length - top)),
                    items.AsSpan(left, Math.Min(Side, items.Length - left)));
                tile.Tally(Sizes.AsSpan(left), Largest.AsSpan(left));
                long word = ((long)top * Words) + (left / 64);
                tile.WriteSigns(wins + word, losses + word, Words);
            }
        });
    }
}
