using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Numbers the items that the cells of a list name.</summary>
internal sealed class ItemIndex(Grid grid)
{
    private const int SmallIntegers = 1 << 16;

    // Item numbers plus 1: first by small integer, then by text index.
    private readonly int[] direct = new int[SmallIntegers + grid.Store.TextCount];
    private readonly Dictionary<Cell, int> others = [];
    private readonly List<Cell> cells = [];

    public int Count => cells.Count;

    public IReadOnlyList<Cell> Cells => cells;

    public string[] Labels => [.. cells.Select(grid.Store.Text)];

    /// <summary>The item that a cell names, which is added if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(Cell cell, int row)
    {
        long slot = SlotOf(cell);
        return slot >= 0 && direct[slot] > 0 ? direct[slot] - 1 : Add(cell, row);
    }

    /// <summary>Sorts the items if all are numbers, so that item 3 is "3". Others keep the order of first appearance.</summary>
    public void SortIfNumbers()
    {
        if (cells.TrueForAll(cell => cell.IsNumber))
        {
            Cell[] sorted = [.. cells.OrderBy(grid.Store.Value)];
            Array.Clear(direct);
            others.Clear();
            cells.Clear();
            Array.ForEach(sorted, cell => Add(cell, 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long SlotOf(Cell cell) =>
        cell.IsText ? SmallIntegers + cell.Payload : cell.IsInteger && (ulong)cell.Payload < SmallIntegers ? cell.Payload : -1;

    private int Add(Cell cell, int row)
    {
        if (!others.TryGetValue(cell, out int item))
        {
            // 7.0 is item 7, as programs that hold ids in floating point write it.
            decimal value = grid.Store.Value(cell);
            Cell plain = cell.IsWide ? grid.Store.Intern(grid.Store.Text(cell))
                : cell.IsNumber && decimal.IsInteger(value) ? grid.Store.Number(decimal.Truncate(value), default)
                : cell;
            if (!others.TryGetValue(plain, out item))
            {
                others[plain] = item = Count < LinearOrdering.MaxSparseItems
                    ? Count
                    : throw grid.Error(row, $"the list passes the limit of {LinearOrdering.MaxSparseItems} items");
                cells.Add(cell.IsWide ? cell : plain);
            }

            others[cell] = item;
        }

        if (SlotOf(cell) is long slot and >= 0)
        {
            direct[slot] = item + 1;
        }

        return item;
    }
}
