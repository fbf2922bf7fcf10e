namespace HpcLop.Formats;

/// <summary>One stream, or only its start, and then another. Disposing it disposes the first.</summary>
internal sealed class JoinedStream(Stream first, Stream second, long firstLength = long.MaxValue) : ReadOnlyStream([first])
{
    private long position;

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        Span<byte> room = buffer[..(int)Math.Clamp(firstLength - position, 0, buffer.Length)];
        int read = first.Read(room) is int count and > 0 ? count : second.Read(buffer);
        position += read;
        return read;
    }
}
