namespace HpcLop.Formats;

/// <summary>Turns the failures of a file or stream into input errors. Disposing it disposes the stream inside.</summary>
internal sealed class GuardedStream(Stream inner, string name) : ReadOnlyStream([inner])
{
    public override bool CanSeek => inner.CanSeek;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public static GuardedStream OpenFile(string path)
    {
        try
        {
            return new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                ArgumentException => "this is not a file name",
                UnauthorizedAccessException => Directory.Exists(path) ? "this is a folder, not a file" : "permission denied",
                _ => error.Message,
            };
            throw new InputException($"{path}: {cause}", error);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return inner.Read(buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{name}: reading failed: {error.Message}", error);
        }
    }
}
