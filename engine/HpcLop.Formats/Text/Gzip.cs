using System.IO.Compression;

namespace HpcLop.Formats;

/// <summary>Unpacks gzip, and checks first that the archive is whole and within the limit.</summary>
internal static class Gzip
{
    private static ReadOnlySpan<byte> EndMark => "\u0001the archive ends here\u0002"u8;

    public static Stream Unpack(Stream packed) => new GZipStream(packed, CompressionMode.Decompress);

    /// <summary>The unpacked length. Zeros may pad the archive, though its last member can end in a few of its own.</summary>
    public static long Measure(Content packed, string name)
    {
        const int MostOwnZeros = 9;
        long? length = Measure(packed, packed.Length, name);
        long filled = length is null ? Packing.Ending(packed).Length : packed.Length;
        for (long end = filled; length is null && end < packed.Length && end <= filled + MostOwnZeros; end++)
        {
            length = Measure(packed, end, name);
        }

        return length ?? throw Packing.Damaged(name, "gzip");
    }

    /// <summary>Null unless the archive ends just there.</summary>
    private static long? Measure(Content packed, long end, string name)
    {
        // GZipStream takes a cut archive for a short one. A member of ours, put after it, comes out only if it was whole.
        using Stream unpacked = Unpack(new JoinedStream(packed.Open(), PackedEndMark(), end));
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
            return null;
        }

        return buffer.AsSpan().StartsWith(EndMark) ? length : null;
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
