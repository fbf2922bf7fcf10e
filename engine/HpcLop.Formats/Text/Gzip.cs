using System.IO.Compression;

namespace HpcLop.Formats;

/// <summary>Unpacks gzip, and checks first that the archive is whole and within the limit.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "\u0001the archive ends here\u0002"u8;

    public static Stream Unpack(Stream packed) => new GZipStream(packed, CompressionMode.Decompress);

    /// <summary>The unpacked length. Disposes the stream.</summary>
    public static long Measure(Stream packed, string name)
    {
        // GZipStream takes a cut archive for a short one. A member of ours, put after it, comes out only if it was whole.
        using Stream unpacked = Unpack(new JoinedStream(packed, PackedEndMark()));
        byte[] buffer = new byte[EndMark.Length + (1 << 16)];
        long length = -EndMark.Length;
        try
        {
            while (unpacked.Read(buffer.AsSpan(EndMark.Length)) is int read and > 0)
            {
                Packing.CheckBlock(buffer.AsSpan(EndMark.Length, read), length, name);
                length += read;
                buffer.AsSpan(read, EndMark.Length).CopyTo(buffer);
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Packing.Damaged(name, "gzip");
        }

        return buffer.AsSpan().StartsWith(EndMark) ? length : throw Packing.Damaged(name, "gzip");
    }

    private static MemoryStream PackedEndMark()
    {
        MemoryStream member = new();
        using (GZipStream packer = new(member, CompressionLevel.NoCompression, true))
        {
            packer.Write(EndMark);
        }

        member.Position = 0;
        return member;
    }
}
