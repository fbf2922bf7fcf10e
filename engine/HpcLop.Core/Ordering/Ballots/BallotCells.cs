using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Ballots without a matrix: a cell counts the voters who rank its row strictly above its column, and is worked out from the
/// places whenever it is read.
/// </summary>
internal sealed class BallotCells : Cells
{
    // A strip of so many columns of every ballot stays in the cache while so many rows are made from it.
    private const int StripItems = 1024;
    private const int PartRows = 64;

    private readonly PlaceTable table;
    private readonly long voters;
    private readonly int lastPlace;

    /// <param name="table">The places. An item's is 1 plus the number of items above it.</param>
    /// <param name="lastPlace">No place is higher.</param>
    /// <exception cref="InputException">The weights' sum could overflow.</exception>
    public BallotCells(PlaceTable table, int lastPlace)
        : base(table.Count, table.Bits)
    {
        this.table = table;
        voters = table.Voters.Sum();
        this.lastPlace = lastPlace;
        Counts = new(table, lastPlace);
    }

    /// <summary>What can be told of the whole matrix without a pass over it.</summary>
    public BallotCounts Counts { get; }

    public int BallotCount => table.Voters.Length;

    public override bool IsStored => false;

    /// <summary>The totals, of which the most only bounds a cell.</summary>
    public CellTotals Totals => new(0, voters, Counts.Total, 0);

    public override long this[int row, int column] => table.Weight(row, column);

    public override long[] KnownDeficits() => Counts.Deficits();

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(scratch)[..(length * Bits / 8)];
        table.WriteWeights(row, first, bytes, Bits);
        return bytes;
    }

    /// <summary>Fills the target with an item's margins over the items from the first on.</summary>
    public void ReadMargins(int item, int first, Span<long> target) =>
        table.WriteMargins(item, first, MemoryMarshal.AsBytes(target), 64);

    /// <summary>The weights that read these cells.</summary>
    public Weights ToWeights() => new(this, Totals, WeightScale.Integers) { Ballots = this };

    /// <summary>The same weights with a matrix, or null if told to stop first.</summary>
    /// <exception cref="InputException">The matrix does not fit in memory.</exception>
    public Weights? ToMatrix(ParallelLoop loop)
    {
        LinearOrdering.CheckCount(Count);
        NarrowCells matrix = new(Count, BitsFor(0, voters));
        int cellBytes = matrix.Bits / 8;
        bool isWhole = loop.For((Count + PartRows - 1) / PartRows, part =>
        {
            for (int left = 0; left < Count; left += StripItems)
            {
                int width = Math.Min(StripItems, Count - left);
                for (int row = part * PartRows; row < Math.Min(Count, (part + 1) * PartRows); row++)
                {
                    table.WriteWeights(row, left, matrix.RowOf(row).Slice(left * cellBytes, width * cellBytes), matrix.Bits);
                }
            }
        });
        return isWhole ? ToWeights() with { Cells = matrix } : null;
    }

    /// <summary>The same ballots with the items numbered in this order, which makes each run of places a run of items.</summary>
    public PlaceTable Renumbered(int[] order)
    {
        PlaceTable renumbered = PlaceTable.Create(Count, table.Voters, table.Bits, IsaSupport.ForSetUp);
        new ParallelLoop().For(BallotCount, () =>
        {
            int[] places = new int[Count];
            return ballot =>
            {
                table.GetPlaces(ballot, order, places);
                renumbered.SetPlaces(ballot, places);
            };
        });
        return renumbered;
    }

    /// <summary>The ballots among some items, which are numbered from 0 in the order given.</summary>
    public BallotCells Among(ReadOnlySpan<int> items)
    {
        int last = Math.Min(lastPlace, items.Length);
        int bits = Lane.BitsFor(Math.Max(voters, last));
        PlaceTable part = PlaceTable.Create(items.Length, table.Voters, bits, IsaSupport.ForSetUp);
        int[] places = new int[items.Length];
        int[] renumbered = new int[items.Length];
        for (int ballot = 0; ballot < table.Voters.Length; ballot++)
        {
            table.GetPlaces(ballot, items, places);
            int[] indexes = Permutation.Identity(items.Length);
            Array.Sort(places, indexes);
            int absent = places.AsSpan().Count(PlaceTable.Absent);
            for (int at = 0, place = PlaceTable.Absent; at < places.Length; at++)
            {
                bool isLower = at >= absent && (at == absent || places[at] != places[at - 1]);
                place = isLower ? at - absent + 1 : place;
                renumbered[indexes[at]] = place;
            }

            part.SetPlaces(ballot, renumbered);
        }

        return new(part, last);
    }
}
