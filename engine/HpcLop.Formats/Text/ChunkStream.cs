namespace HpcLop.Formats;

/// <summary>Replays bytes held in chunks, which, unlike one array, grow without copying.</summary>
internal sealed class ChunkStream(List<ArraySegment<byte>> chunks) : ReadOnlyStream
{
    private const int LargestChunk = 1 << 24;

    private int chunk;
    private int offset;

    public static List<ArraySegment<byte>> Fill(Stream stream, string name, out long length)
    {
        List<ArraySegment<byte>> chunks = [];
        length = 0;
        for (int size = 1 << 16; ; size = Math.Min(4 * size, LargestChunk))
        {
            MemoryBudget.Require(size == LargestChunk ? 4.0 * size : 0, $"{name}: holding more of it", "save it as a file first");
            byte[] bytes = GC.AllocateUninitializedArray<byte>(size);
            int read = stream.ReadAtLeast(bytes, size, false);
            chunks.Add(new(bytes, 0, read));
            length += read;
            if (length > InputSource.MaxUnpackedBytes)
            {
                throw new InputException($"{name}: the stream passes the limit of 2 GiB; save it as a file first");
            }

            if (read < size)
            {
                return chunks;
            }

            if (!bytes.AsSpan().ContainsAnyExcept((byte)0) && chunks.Count == 1)
            {
                throw InputException.At(name, 1, "the file holds only zero bytes, so it is not text");
            }
        }
    }

    public override int Read(Span<byte> buffer)
    {
        while (chunk < chunks.Count && offset == chunks[chunk].Count)
        {
            chunk++;
            offset = 0;
        }

        if (chunk == chunks.Count)
        {
            return 0;
        }

        int count = Math.Min(buffer.Length, chunks[chunk].Count - offset);
        ((Span<byte>)chunks[chunk]).Slice(offset, count).CopyTo(buffer);
        offset += count;
        return count;
    }
}
