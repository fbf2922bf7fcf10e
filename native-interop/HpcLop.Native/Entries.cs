namespace HpcLop.Native;

/// <summary>A sparse matrix in the caller's three arrays.</summary>
internal readonly record struct Entries(nint Rows, nint Columns, nint Weights, long Length)
{
    /// <summary>Checks the arrays, and walks them.</summary>
    public unsafe IEnumerable<(int Row, int Column, decimal Weight)> Read<T>()
        where T : unmanaged, System.Numerics.INumber<T>
    {
        _ = Arguments.Items((int*)Rows, Length, "rows");
        _ = Arguments.Items((int*)Columns, Length, "columns");
        _ = Arguments.Items((T*)Weights, Length, "weights");
        return Enumerable.Range(0, (int)Length).Select(At<T>);
    }

    private unsafe (int, int, decimal) At<T>(int index)
        where T : unmanaged, System.Numerics.INumber<T> =>
        (((int*)Rows)[index], ((int*)Columns)[index], Arguments.Shortest(((T*)Weights)[index]));
}
