namespace HpcLop.Formats;

/// <summary>One table that a file holds, ready to be read if it is the one chosen.</summary>
/// <param name="Grid">The text table or sheet.</param>
/// <param name="Block">Null for a list.</param>
/// <param name="Evidence">How strong the claim is.</param>
/// <param name="Read">Reads it.</param>
internal sealed record Reading(Grid Grid, Block? Block, Evidence Evidence, Func<OrderingInput> Read)
{
    /// <summary>False for a guess, which counts only where no other sheet holds anything better.</summary>
    public bool IsSure => Evidence > (Block is null ? Evidence.Shape : Evidence.Hint);

    /// <summary>The options that pick this table.</summary>
    public string Option =>
        ((Grid.Sheet is null ? "" : $"--sheet {Prose.Argument(Grid.Sheet)}") + (Block is null ? "" : $" --range {Block.Range}"))
            .Trim();

    /// <summary>Shares of output, or their inverse: small fractions, where flows have a unit.</summary>
    public bool HoldsCoefficients
    {
        get
        {
            decimal[] values = Block is null ? [] : [.. Block.Rows.Take(200)
                .SelectMany(row => Block.Columns.Take(200).Select(column => Math.Abs(Grid.Store.Value(Grid[row, column]))))];
            return values.Length > 0 && values.Max() < 3 && values.Average() < 0.75m
                && !values.All(value => decimal.IsInteger(2 * value));
        }
    }

    public static Reading Of(Block block, OrderingReadOptions options, Evidence evidence) =>
        new(block.Grid, block, evidence, () => BlockReader.Read(block, options));

    public static Reading Of(ListTable list, OrderingReadOptions options, Evidence evidence, Func<OrderingInput> read) =>
        new(list.Grid, null, evidence, () =>
        {
            OrderingInput input = read();
            Plausibility.Check(input, evidence >= Evidence.Header || options.Format is not null, list.Error);
            if (list.Grid.Sheet is not null)
            {
                input.Remark($"on sheet {NumberText.Quote(list.Grid.Sheet)}");
            }

            return input;
        });

    /// <summary>A claim that cannot be read without an option. It is raised only if this table is the one chosen.</summary>
    public static Reading Refusal(ListTable list, string cause, Evidence evidence) =>
        new(list.Grid, null, evidence, () => throw list.Error(cause));

    public string Describe() =>
        Block is null ? $"{Option}  (a list)" : $"{Option}  ({Prose.Count(Block.Rows.Length, "item")}{Title(Block)})";

    /// <summary>The longest text at the left of the few rows above a block.</summary>
    private string Title(Block block)
    {
        string title = Enumerable.Range(1, 10).Select(up => block.Rows[0] - up)
            .TakeWhile(row => row >= 0 && (row >= block.HeaderRow - 1 || Grid.Count(row).Numbers < 2))
            .Select(row => Grid.Text(row, 0) is { Length: > 0 } text ? text : Grid.Text(row, 1)).MaxBy(text => text.Length) ?? "";
        return title.Length > 0 ? $": {NumberText.Quote(title)}" : "";
    }
}
