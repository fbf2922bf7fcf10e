using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>Reads an ordering's weights from NumPy's .npy. They are copied only if that makes them narrower.</summary>
internal sealed class NpyReader(InputSource source) : NpyMatrix<Weights>(source)
{
    public static bool Recognises(InputSource source) => source.RawHead.StartsWith(NpyHeader.Mark);

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        if (options with { Format = null, Encoding = null } != new OrderingReadOptions()
            || options.Format is not (null or "npy" or "matrix"))
        {
            throw source.Error("this is a NumPy matrix, which is read whole and takes no options for tables, lists or ballots");
        }

        NpyReader reader = new(source);
        NpyHeader header = reader.Header;
        string order = header.IsByColumn ? "by column" : "by row";
        return new(
            new LinearOrdering(reader.Read(), null),
            "matrix",
            $"{Prose.Count(header.Count, "item")} from a NumPy matrix",
            [$"its type is {header.Type}, stored {order}", "the diagonal is ignored"]);
    }

    protected override Weights Create<T>(RowSource<T> rows)
    {
        Weights stored = Weights.Borrow(Header.Count, rows, Header.IsByColumn);
        return Header.IsByColumn ? stored.Copy(transposed: true) : stored.Narrowest();
    }

    protected override bool GoesOnReading(Weights model) => model is not { Cells: NarrowCells, Originals: null };
}
