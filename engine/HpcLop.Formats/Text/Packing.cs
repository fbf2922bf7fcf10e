using System.IO.Compression;

namespace HpcLop.Formats;

/// <summary>Unpacks gzip, xz, bzip2, zstd and a zip of one file, checking first that it is whole and within the limit.</summary>
internal static class Packing
{
    // Readers pass over a file several times and these decoders are slow, so up to this much is kept unpacked.
    private const long KeptBytes = 1 << 28;

    /// <summary>The packing whose mark the bytes begin with, or null.</summary>
    public static string? Of(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => "xz",
        [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31 or 0x17, 0x41 or 0x72, ..] => "bzip2",
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
        [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => "zip",
        _ => null,
    };

    /// <summary>What is inside, or null for a zip that is a workbook or a document.</summary>
    /// <exception cref="InputException">It is damaged, too large, or holds several files.</exception>
    public static Content? Unpack(Content packed, string packing, string name)
    {
        if (packing == "gzip")
        {
            return new(packed.Name, () => Gzip.Unpack(packed.Open()), Gzip.Measure(packed, name));
        }

        // The decoder takes a later stream that is cut in its header for the end. A whole one ends in a mark and a checksum.
        const ulong EndMark = 0x177245385090;
        UInt128 tail = packing == "bzip2" ? Ending(packed).Tail : EndMark;
        if (!Enumerable.Range(0, 40).Any(bits => (ulong)(tail >> bits) << 16 == EndMark << 16))
        {
            throw Damaged(name, packing);
        }

        try
        {
            return packing != "zip" ? Keep(packed.Name, () => Decoders.Open(packed.Open(), packing), name)
                : OnlyEntry(packed, name) is string entry ? Keep(entry, () => Decoders.OpenEntry(Seekable(packed)), name)
                : null;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The decoders report damage through exceptions of every type.
            throw Damaged(name, packing == "zip" ? "workbook or zip" : packing);
        }
    }

    /// <summary>The length without the zeros at the end, and the last bytes before them.</summary>
    public static (long Length, UInt128 Tail) Ending(Content packed)
    {
        using Stream stream = new BufferedStream(packed.Open(), 1 << 16);
        (long Length, UInt128 Tail) ending = default;
        UInt128 tail = 0;
        for (long length = 1; stream.ReadByte() is int next and >= 0; length++)
        {
            tail = (tail << 8) | (byte)next;
            ending = next == 0 ? ending : (length, tail);
        }

        return ending;
    }

    /// <summary>Checks the next block that came out, after so many bytes.</summary>
    public static void CheckBlock(ReadOnlySpan<byte> block, long before, string name)
    {
        if (before <= 0 && block.Length > 4096 && !block.ContainsAnyExcept((byte)0))
        {
            throw InputException.At(name, 1, "the file unpacks to zero bytes, so it is not text");
        }

        if (before + block.Length > InputSource.MaxUnpackedBytes)
        {
            throw TooLarge(name);
        }
    }

    public static InputException Damaged(string name, string packing) =>
        new($"{name}: the {packing} data is truncated or damaged");

    /// <summary>Whether a zip's entry is neither a folder nor something that a desktop added.</summary>
    public static bool IsUsersFile(string path) =>
        Path.GetFileName(path.Replace('\\', '/')) is not ("" or ".DS_Store" or "Thumbs.db" or ['.', '_', ..]);

    private static InputException TooLarge(string name) => new($"{name}: the file unpacks to more than the limit of 2 GiB");

    private static Content Keep(string inner, Func<Stream> open, string name)
    {
        using Stream stream = open();
        List<ArraySegment<byte>>? chunks = [];
        byte[] block = [];
        long length = 0;
        int read;
        do
        {
            block = chunks is null ? block : GC.AllocateUninitializedArray<byte>(1 << (length == 0 ? 16 : 20));
            read = stream.ReadAtLeast(block, block.Length, false);
            CheckBlock(block.AsSpan(0, read), length, name);
            length += read;
            chunks = length <= KeptBytes && MemoryBudget.Fits(4.0 * length) ? chunks : null;
            chunks?.Add(new(block, 0, read));
        }
        while (read == block.Length);

        return new(inner, chunks is null ? open : () => new ChunkStream(chunks), length);
    }

    private static Stream Seekable(Content content)
    {
        Stream stream = content.Open();
        return stream.CanSeek ? stream : new MemoryStream(InputSource.ReadStart(stream, content.Length));
    }

    /// <summary>The one file of a zip. Null if the zip is itself a document.</summary>
    private static string? OnlyEntry(Content zip, string name)
    {
        using Stream stream = Seekable(zip);
        using ZipArchive archive = new(stream);
        bool isDocument =
            archive.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "xl/workbook.xml" or "mimetype");
        return archive.Entries.Where(entry => IsUsersFile(entry.FullName)).ToList() switch
        {
            _ when isDocument => null,
            [{ IsEncrypted: true }] => throw new InputException($"{name}: the zip archive has a password; unpack it first"),
            [{ Length: > InputSource.MaxUnpackedBytes }] => throw TooLarge(name),
            [ZipArchiveEntry only] => only.FullName,
            [] => throw new InputException($"{name}: the zip archive holds no file"),
            List<ZipArchiveEntry> files => throw new InputException($"{name}: the zip archive holds {files.Count} files "
                + $"({Prose.List(files.Select(file => NumberText.Quote(file.FullName)), 5)}); unpack it, and give one of them"),
        };
    }
}
