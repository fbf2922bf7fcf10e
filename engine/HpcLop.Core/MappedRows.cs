using HpcLop.Kernels;

namespace HpcLop;

/// <summary>Gives a row of a matrix that lies elsewhere, such as in a caller's memory or a mapped file.</summary>
internal delegate ReadOnlySpan<T> RowSource<T>(int row);

/// <summary>A model that is told of the file that it goes on reading, so that a run can notice a change.</summary>
internal interface IMappedModel
{
    MappedFile? File { get; set; }
}

/// <summary>Makes a model from a matrix in a file, without reading the file into memory.</summary>
internal static class MappedRows
{
    /// <summary>Maps a file whose rows fill it from an offset on. It stays mapped only if the model goes on reading it.</summary>
    /// <exception cref="IOException">The file cannot be mapped, or has not the length.</exception>
    public static TModel Read<TModel>(
        string path,
        int offset,
        long length,
        int count,
        Func<RowSource<byte>, TModel> interpret,
        Func<TModel, bool> goesOnReading)
        where TModel : class
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        MappedFile file = stream.Length == length
            ? new(stream, bytes => MemoryBudget.Fits(bytes))
            : throw new IOException("the file changed while it was read");
        int rowBytes = (int)((length - offset) / count);
        TModel? model = null;
        try
        {
            model = interpret(row => file.Slice(offset + ((long)row * rowBytes), rowBytes));
            (model as IMappedModel)?.File = goesOnReading(model) ? file : null;
            return file.IsLost ? throw new OperationCanceledException() : model;
        }
        catch (OperationCanceledException) when (file.IsLost)
        {
            throw new IOException("the file changed while it was read");
        }
        finally
        {
            if (model is null || !goesOnReading(model))
            {
                file.Dispose();
            }
        }
    }
}
