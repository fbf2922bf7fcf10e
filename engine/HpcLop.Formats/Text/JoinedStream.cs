namespace HpcLop.Formats;

/// <summary>One stream and then another. Disposing it disposes the first.</summary>
internal sealed class JoinedStream(Stream first, Stream second) : ReadOnlyStream
{
    private long position;

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        int read = first.Read(buffer) is int count and > 0 ? count : second.Read(buffer);
        position += read;
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            first.Dispose();
        }

        base.Dispose(disposing);
    }
}
