using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Settles whether 1,234 and 1.234 are fractions or thousands, from the other numbers that are read with them.</summary>
internal sealed class DecimalMark(Grid grid, char? given)
{
    public const string Doubt = "may be a decimal or thousands";

    // The first cell of each style.
    private readonly (int Row, int Column)[] examples = new (int, int)[5];
    private int seen;
    private bool sawSmallInteger;
    private bool sawLargeInteger;

    /// <summary>The ambiguous style that stands for thousands, if any. A first pass assumes none.</summary>
    public NumberStyle? Thousands { get; private set; }

    /// <summary>The mark, once settled; null if no number shows one.</summary>
    public char? Mark { get; private set; }

    public static InputException Unsettled(InputException doubt) =>
        doubt.Or("the decimal mark is a comma", "--decimal", "comma").Or("the decimal mark is a point", "--decimal", "point");

    /// <summary>Notes a number's style.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Cell cell, int row, int column)
    {
        if (cell.IsInteger)
        {
            sawSmallInteger |= (ulong)(cell.Payload - 1) < 999;
            sawLargeInteger |= cell.Payload > 999;
        }
        else if (!Saw(cell.Style))
        {
            seen |= 1 << (int)cell.Style;
            examples[(int)cell.Style] = (row, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(WeightMatrix matrix, int target, Cell cell, int row, int column)
    {
        Note(cell, row, column);
        if (cell.IsWide)
        {
            matrix.Add(target, grid.Store.Value(cell));
        }
        else
        {
            matrix.Add(target, cell.Payload, cell.IsInteger || cell.Style == Thousands ? 0 : cell.Scale);
        }
    }

    /// <summary>Runs a pass that adds the numbers, and runs it again if some of them turn out to be thousands.</summary>
    public WeightMatrix Fill(Func<WeightMatrix> pass)
    {
        WeightMatrix matrix = pass();
        Settle();
        return Saw(Thousands!.Value) ? pass() : matrix;
    }

    /// <exception cref="InputException">The numbers contradict each other, or do not settle the mark.</exception>
    public void Settle()
    {
        Mark = given ?? Infer();
        NumberStyle against = Mark == '.' ? NumberStyle.Comma : NumberStyle.Point;
        if (Mark is not null && Saw(against))
        {
            string cause = given is null ? "other numbers have" : "--decimal gives";
            throw Error(against,
                $"does not fit the decimal {(Mark == '.' ? "point" : "comma")} that {cause}; use one mark throughout");
        }

        Thousands = Mark == '.' ? NumberStyle.CommaOrGroup : NumberStyle.PointOrGroup;
    }

    /// <summary>The value of --decimal for the mark; null if no number shows one.</summary>
    public string? Name => Mark switch { null => null, '.' => "point", _ => "comma" };

    public string Describe() => Mark is null ? "no number has a decimal mark" : $"the decimal mark is a {Name}";

    private char? Infer()
    {
        if (Saw(NumberStyle.Point) || Saw(NumberStyle.Comma))
        {
            return Saw(NumberStyle.Point) ? '.' : ',';
        }

        if (Saw(NumberStyle.CommaOrGroup))
        {
            throw Unsettled(Error(NumberStyle.CommaOrGroup, Doubt));
        }

        // Semicolons and tabs are what spreadsheets write where a point groups thousands.
        bool mayGroup = !sawLargeInteger && (grid.Delimiter == ';' || (grid.Delimiter != ',' && sawSmallInteger));
        return !Saw(NumberStyle.PointOrGroup) ? null : mayGroup ? throw Unsettled(Error(NumberStyle.PointOrGroup, Doubt)) : '.';
    }

    private bool Saw(NumberStyle style) => (seen & (1 << (int)style)) != 0;

    private InputException Error(NumberStyle style, string cause)
    {
        (int row, int column) = examples[(int)style];
        return grid.Error(row, column, $"{NumberText.Quote(grid.Text(row, column))} {cause}");
    }
}
