using SharpCompress.Archives;
using SharpCompress.Archives.Zip;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using SharpCompress.Crypto;

namespace HpcLop.Formats;

/// <summary>The only code that names SharpCompress, so that reading a plain file never loads it.</summary>
internal static class Decoders
{
    /// <summary>The unpacked bytes. Disposing them disposes the packed stream.</summary>
    public static Stream Open(Stream packed, string packing)
    {
        BufferedStream buffered = new(packed, 1 << 16);
        return packing switch
        {
            "xz" => new XzMembers(buffered),
            "bzip2" => BZip2Stream.Create(buffered, CompressionMode.Decompress, decompressConcatenated: true),
            _ => new DecompressionStream(buffered, leaveOpen: false),
        };
    }

    /// <summary>The bytes of a zip's one file. Disposing them disposes the zip.</summary>
    public static Stream OpenEntry(Stream zip)
    {
        IArchiveEntry entry = ZipArchive.OpenArchive(zip).Entries.Single(entry => Packing.IsUsersFile(entry.Key ?? ""));
        return new CheckedEntry(zip, entry.OpenEntryStream(), new(Stream.Null), (uint)entry.Crc);
    }

    /// <summary>The library needs a position, and stops after the first member, though joined files have several.</summary>
    private sealed class XzMembers(Stream packed) : ReadOnlyStream([packed])
    {
        private XZStream? member = new(new JoinedStream(Null, packed));

        public override int Read(Span<byte> buffer)
        {
            while (member is not null && !buffer.IsEmpty)
            {
                if (member.Read(buffer) is int read and > 0)
                {
                    return read;
                }

                int next;
                while ((next = packed.ReadByte()) == 0)
                {
                }

                member = next < 0 ? null : new(new JoinedStream(new MemoryStream([(byte)next]), packed));
            }

            return 0;
        }
    }

    /// <summary>The library does not compare an entry with its checksum.</summary>
    private sealed class CheckedEntry(Stream zip, Stream bytes, Crc32Stream sum, uint stated) : ReadOnlyStream([bytes, sum, zip])
    {
        public override int Read(Span<byte> buffer)
        {
            int read = bytes.Read(buffer);
            sum.Write(buffer[..read]);
            return read > 0 || buffer.IsEmpty || sum.Crc == stated ? read : throw new InvalidDataException();
        }
    }
}
