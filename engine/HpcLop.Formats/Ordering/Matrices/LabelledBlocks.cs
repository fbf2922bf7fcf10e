namespace HpcLop.Formats;

/// <summary>Finds the blocks of a grid whose rows and columns carry the same labels.</summary>
internal static class LabelledBlocks
{
    private const int LabelColumns = 8;
    private const int MostHeaders = 400;

    public static List<Block> Find(Grid grid, bool isCrossTable = false)
    {
        List<Block> found = [];
        int tried = 0;
        RowCounts above = default;
        bool afterGap = true;
        for (int row = 0; row < grid.Rows && tried < MostHeaders; row++)
        {
            RowCounts counts = grid.Count(row);
            bool named = counts.Words > 0 && counts.Words + counts.Marks > 1
                && 3 * (counts.Words + counts.Marks) > counts.Numbers;

            // Numbers can be labels only at the top of a table.
            bool opens = afterGap || above.Numbers <= above.Words;
            if (counts.Filled > 1 && (named || opens) && !found.Exists(block => block.Rows[0] <= row && row <= block.LastRow))
            {
                tried++;
                found.AddRange(Under(Header.At(grid, row), opens, isCrossTable));
            }

            afterGap = counts.Filled == 0;
            above = afterGap ? above : counts;
        }

        // Codes and names may both match; the fuller match of the same cells stands.
        List<Block> blocks = [];
        foreach (Block block in found.OrderByDescending(block => block.Rows.Length).ThenBy(block => block.Doubt is not null))
        {
            if (!blocks.Exists(block.Overlaps))
            {
                blocks.Add(block);
            }
        }

        return [.. blocks.OrderBy(block => block.Rows[0])];
    }

    private static IEnumerable<Block> Under(Header header, bool mayBeNumbers, bool isCrossTable)
    {
        Grid grid = header.Grid;
        int width = grid.FilledWidth(header.Row) + header.Shift;
        int[] body = BodyUnder(header, width);
        int left = body.Take(5).Select(row => grid.FirstFilled(row)).DefaultIfEmpty().Min();
        int right = body.Take(5).Select(grid.FilledWidth).Append(width).Max();
        IEnumerable<int> further = Enumerable.Range(0, right).Where(at => body.Length > 1 && grid[body[1], at].IsWord);
        foreach (int column in Enumerable.Range(left, LabelColumns).Concat(further.Take(LabelColumns)).Append(
            right - 1).Distinct())
        {
            bool words = 2 * body.Count(row => grid[row, column].IsText) > body.Count(row => !grid[row, column].IsBlank);
            Cell corner = grid[header.Row, column - header.Shift];
            bool codes = mayBeNumbers && (corner.IsBlank || corner.IsWord) && column <= left + 2
                && (column == left || 4 * body.DistinctBy(row => grid[row, column]).Count() > 3 * body.Length);
            if (body.Length < 2 || column >= right || !(words || codes))
            {
                continue;
            }

            // Names may also stand to the right of the numbers, or among them.
            int from = words && body.Take(5).Any(row => RowCounts.Of(grid[row][..Math.Min(column, grid[row].Length)]).Numbers > 0)
                ? left
                : column + 1;
            string[] rowLabels = Array.ConvertAll(body, row => grid.Text(row, column));
            string[] columnLabels =
                [.. Enumerable.Range(from, Math.Max(0, width - from)).Select(at => at == column ? "" : header[at])];
            (string[] rowKeys, string[] columnKeys, int shared) = LabelKeys.Best(rowLabels, columnLabels);
            bool allAfter = from > column || !columnKeys.Take(column - from).Intersect(rowKeys).Any(key => key.Length > 0);
            int skip = allAfter ? column + 1 - from : 0;
            if (shared > 1 && new LabelMatch(header, column, body, rowKeys, from + skip, columnKeys[skip..])
                .ToBlock(!words, isCrossTable) is Block block)
            {
                yield return block;
                if (block.Doubt is null && block.Rows.Length == body.Length)
                {
                    yield break;
                }
            }
        }
    }

    /// <summary>The filled rows from the first that has values to the next header.</summary>
    private static int[] BodyUnder(Header header, int width)
    {
        Grid grid = header.Grid;
        List<int> body = [];
        int headers = 0;
        int from = Math.Max(1, Math.Min(width / 2, LabelColumns));
        foreach (int row in grid.FilledRows(header.Row + 1).Take((4 * width) + 200))
        {
            ReadOnlySpan<Cell> cells = grid[row][Math.Min(from, grid[row].Length)..];
            RowCounts counts = RowCounts.Of(cells);
            bool repeats = body.Count > 1 && grid[row].SequenceEqual(grid[header.Row]);
            bool scores = counts.Words > 1
                && cells.ToArray().Where(cell => cell.IsWord).Take(3).All(cell => Score.IsIn(grid, cell));
            bool annotated = counts.Words <= LabelColumns
                && grid.Count(row).Numbers > Math.Max(1, grid.Count(header.Row).Numbers);
            if (!repeats && (counts.Words < 2 || scores || annotated
                || counts.Words <= counts.Numbers + counts.Marks + (counts.Numbers > 0 ? 1 : 0)))
            {
                body.Add(row);
            }
            else if (body.Count > 1 || ++headers > 6)
            {
                break;
            }
        }

        return [.. body];
    }
}
