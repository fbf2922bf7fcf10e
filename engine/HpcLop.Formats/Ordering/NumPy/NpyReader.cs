using System.Numerics;
using System.Runtime.InteropServices;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>
/// Reads a square matrix from NumPy's .npy. A file on disk is mapped, and copied only if that makes it narrower.
/// </summary>
internal static class NpyReader
{
    public static bool Recognises(InputSource source) => source.RawHead.StartsWith(NpyHeader.Mark);

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        if (options with { Format = null, Encoding = null } != new OrderingReadOptions()
            || options.Format is not (null or "npy" or "matrix"))
        {
            throw source.Error("this is a NumPy matrix, which is read whole and takes no options for tables, lists or ballots");
        }

        NpyHeader header = NpyHeader.Parse(source);
        long needed = header.Length + ((long)header.Count * header.Count * header.CellBytes);
        if (source.Length != needed)
        {
            throw source.Error(
                $"this .npy file is {(source.Length < needed ? "truncated" : "damaged, or holds several arrays")}: "
                + $"it has {source.Length} bytes, but its matrix of {header.Count} items takes {needed}");
        }

        try
        {
            Weights weights = source.FilePath is string path && !header.IsBigEndian
                ? Weights.Map(path, header.Length, needed, header.Count, rows => Interpret(header, rows))
                : Interpret(header, Load(source, header));
            string order = header.IsByColumn ? "by column" : "by row";
            return new(
                new LinearOrdering(weights, null),
                "matrix",
                $"{Prose.Count(header.Count, "item")} from a NumPy matrix",
                [$"its type is {header.Type}, stored {order}", "the diagonal is ignored"]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            || (error is InputException && !error.Message.StartsWith(source.Name, StringComparison.Ordinal)))
        {
            throw new InputException($"{source.Name}: {error.Message}", error);
        }
    }

    private static Weights Interpret(NpyHeader header, RowSource<byte> rows) => header.Type switch
    {
        "i1" => Interpret<sbyte>(header, rows),
        "i2" => Interpret<short>(header, rows),
        "i4" => Interpret<int>(header, rows),
        "i8" => Interpret<long>(header, rows),
        "u1" or "b1" => Interpret<byte>(header, rows),
        "u2" => Interpret<ushort>(header, rows),
        "u4" => Interpret<uint>(header, rows),
        "u8" => Interpret<ulong>(header, rows),
        "f2" => Interpret<Half>(header, rows),
        "f4" => Interpret<float>(header, rows),
        _ => Interpret<double>(header, rows),
    };

    private static Weights Interpret<T>(NpyHeader header, RowSource<byte> rows)
        where T : unmanaged, INumber<T>
    {
        Weights stored = Weights.Borrow<T>(header.Count, row => MemoryMarshal.Cast<byte, T>(rows(row)), header.IsByColumn);
        return header.IsByColumn ? stored.Copy(transposed: true) : stored.Narrowest();
    }

    private static RowSource<byte> Load(InputSource source, NpyHeader header)
    {
        MemoryBudget.Require(
            source.Length, $"a matrix of {header.Count} items", "save it unpacked and little-endian, to be mapped");
        using Stream stream = source.OpenBytes();
        stream.ReadExactly(new byte[header.Length]);
        byte[][] rows = new byte[header.Count][];
        foreach (ref byte[] row in rows.AsSpan())
        {
            stream.ReadExactly(row = new byte[header.Count * header.CellBytes]);
            for (int cell = 0; header.IsBigEndian && cell < row.Length; cell += header.CellBytes)
            {
                row.AsSpan(cell, header.CellBytes).Reverse();
            }
        }

        return row => rows[row];
    }
}
