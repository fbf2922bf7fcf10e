namespace HpcLop.Bench.Reports;

/// <summary>A temporary file, such as a generated instance, which goes when its measurement ends.</summary>
internal sealed class ScratchFile : IDisposable
{
    public ScratchFile(Action<Stream> write)
    {
        try
        {
            using FileStream stream = File.Create(Path);
            write(stream);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; } = System.IO.Path.GetTempFileName();

    public static ScratchFile OfText(Action<TextWriter> write) => new(stream =>
    {
        using StreamWriter text = new(stream, leaveOpen: true);
        write(text);
    });

    public void Dispose() => File.Delete(Path);
}
