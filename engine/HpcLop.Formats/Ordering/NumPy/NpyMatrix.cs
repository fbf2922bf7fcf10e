using System.Numerics;
using System.Runtime.InteropServices;

namespace HpcLop.Formats;

/// <summary>Makes one kind of model from a .npy matrix of any type of number. A file on disk is mapped.</summary>
internal abstract class NpyMatrix<TModel>(InputSource source)
    where TModel : class
{
    public NpyHeader Header { get; } = NpyHeader.Parse(source);

    /// <exception cref="InputException">The file is damaged or cannot be read, or the model refuses its numbers.</exception>
    public TModel Read()
    {
        long needed = Header.Length + ((long)Header.Count * Header.Count * Header.CellBytes);
        if (source.Length != needed)
        {
            throw source.Error(
                $"this .npy file is {(source.Length < needed ? "truncated" : "damaged, or holds several arrays")}: "
                + $"it has {source.Length} bytes, but its matrix of {Header.Count} rows takes {needed}");
        }

        try
        {
            return source.FilePath is string path && !Header.IsBigEndian
                ? MappedRows.Read(path, Header.Length, needed, Header.Count, Interpret, GoesOnReading)
                : Interpret(Load());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            || (error is InputException && !error.Message.StartsWith(source.Name, StringComparison.Ordinal)))
        {
            throw new InputException($"{source.Name}: {error.Message}", error);
        }
    }

    /// <summary>The rows are those of the file, which are the matrix's columns if it is stored by column.</summary>
    protected abstract TModel Create<T>(RowSource<T> rows)
        where T : unmanaged, INumber<T>;

    protected abstract bool GoesOnReading(TModel model);

    private TModel Interpret(RowSource<byte> rows) => Header.Type switch
    {
        "i1" => Interpret<sbyte>(rows),
        "i2" => Interpret<short>(rows),
        "i4" => Interpret<int>(rows),
        "i8" => Interpret<long>(rows),
        "u1" or "b1" => Interpret<byte>(rows),
        "u2" => Interpret<ushort>(rows),
        "u4" => Interpret<uint>(rows),
        "u8" => Interpret<ulong>(rows),
        "f2" => Interpret<Half>(rows),
        "f4" => Interpret<float>(rows),
        _ => Interpret<double>(rows),
    };

    private TModel Interpret<T>(RowSource<byte> rows)
        where T : unmanaged, INumber<T> => Create<T>(row => MemoryMarshal.Cast<byte, T>(rows(row)));

    private RowSource<byte> Load()
    {
        MemoryBudget.Require(
            source.Length, $"a matrix of {Header.Count} rows", "save it unpacked and little-endian, to be mapped");
        using Stream stream = source.OpenBytes();
        stream.ReadExactly(new byte[Header.Length]);
        byte[][] rows = new byte[Header.Count][];
        foreach (ref byte[] row in rows.AsSpan())
        {
            stream.ReadExactly(row = new byte[Header.Count * Header.CellBytes]);
            for (int cell = 0; Header.IsBigEndian && cell < row.Length; cell += Header.CellBytes)
            {
                row.AsSpan(cell, Header.CellBytes).Reverse();
            }
        }

        return row => rows[row];
    }
}
