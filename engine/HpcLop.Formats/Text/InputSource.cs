using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace HpcLop.Formats;

/// <summary>A file or stream that can be read again and again, unpacked and decoded. It holds no handle.</summary>
public sealed class InputSource
{
    /// <summary>The most that a packed file may unpack to, and the most that a stream may hold.</summary>
    internal const long MaxUnpackedBytes = 1L << 31;

    private const int HeadBytes = 1 << 16;

    // A zip of a gzipped file is common enough, but an archive can also hold itself.
    private const int MostLayers = 2;

    private readonly string innerName;
    private readonly Func<Stream> openBytes;
    private readonly byte[] rawHead;
    private readonly int markLength;
    private readonly string? encodingName;

    // Null for 8-bit text that is either UTF-8 or a code page: only a scan of the whole file tells which.
    private Encoding? encoding;
    private byte[]? head;
    private bool isOnDisk;

    private InputSource(string name, Func<Stream> open, long length, string? encodingName)
    {
        Name = name;
        this.encodingName = encodingName;
        Content content = new(name, open, length);
        rawHead = ReadHead(open(), length);
        for (int layer = 0; layer < MostLayers && Packing.Of(rawHead) is string packing; layer++)
        {
            if (Packing.Unpack(content, packing, name) is not Content inner)
            {
                break;
            }

            content = inner;
            PackedAs ??= packing;
            rawHead = ReadHead(content.Open(), content.Length);
        }

        (innerName, openBytes, Length) = content;

        encoding = TextEncodings.FromMark(rawHead, out markLength)
            ?? (encodingName is null ? TextEncodings.UnmarkedUtf16(rawHead) : TextEncodings.Named(encodingName));
    }

    /// <summary>What messages call the input.</summary>
    public string Name { get; }

    /// <summary>The number of bytes after unpacking, and so a bound on the number of characters.</summary>
    internal long Length { get; }

    /// <summary>What it was unpacked from, such as "gzip" or "zip"; otherwise null.</summary>
    internal string? PackedAs { get; }

    /// <summary>The path of a large file that lies on disk as it is read, and so can be mapped; otherwise null.</summary>
    internal string? FilePath => isOnDisk && PackedAs is null ? Name : null;

    /// <summary>The extension of the file, or of the file that was packed, in small letters and with its point.</summary>
    internal string Extension => ExtensionOf(innerName) is ".gz" or ".xz" or ".bz2" or ".zst" or ".zstd"
        ? ExtensionOf(Path.GetFileNameWithoutExtension(innerName))
        : ExtensionOf(innerName);

    /// <summary>The first unpacked bytes, not decoded: for telling binary formats apart.</summary>
    internal ReadOnlySpan<byte> RawHead => rawHead;

    /// <summary>Up to 64 kB from the start, without a byte-order mark, in which ASCII characters are single bytes.</summary>
    internal ReadOnlySpan<byte> Head => IsWide ? head ??= ReadHead(OpenUtf8(), 2 * Length) : RawHead[markLength..];

    /// <summary>Whether <see cref="Head"/> is sure to be the whole file.</summary>
    internal bool HeadIsWhole => Length <= HeadBytes && Head.Length < HeadBytes;

    /// <summary>True when the text is not valid UTF-8 and nothing named its encoding, so that Windows-1252 was assumed.</summary>
    internal bool EncodingWasAssumed { get; private set; }

    /// <summary>The encoding that was named or assumed; null where the text shows its own.</summary>
    internal string? EncodingName => EncodingWasAssumed ? "windows-1252" : encodingName;

    /// <summary>The encoding of the text. The first use may scan the whole file.</summary>
    internal Encoding Encoding
    {
        get
        {
            if (encoding is null)
            {
                EncodingWasAssumed = !IsUtf8();
                encoding = EncodingWasAssumed ? TextEncodings.Named("windows-1252") : TextEncodings.Utf8;
            }

            return encoding;
        }
    }

    private bool IsWide => encoding is UnicodeEncoding or UTF32Encoding;

    /// <summary>Opens a file. The encoding, such as "windows-1250", is for text that is not Unicode.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static InputSource Open(string path, string? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        using Stream stream = GuardedStream.OpenFile(path);

        // A pipe or a device has no length and can be read only once.
        long length = stream.CanSeek ? stream.Length : 0;
        return length > HeadBytes
            ? new(path, () => GuardedStream.OpenFile(path), length, encoding) { isOnDisk = true }
            : Open(stream, path, encoding);
    }

    /// <summary>Copies the rest of the stream, and leaves it open.</summary>
    /// <exception cref="InputException">The stream cannot be read, or is too long.</exception>
    public static InputSource Open(Stream stream, string name, string? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        List<ArraySegment<byte>> chunks = ChunkStream.Fill(new GuardedStream(stream, name), name, out long length);
        return new(name, () => new ChunkStream(chunks), length, encoding);
    }

    /// <summary>The unpacked bytes, not decoded.</summary>
    internal Stream OpenBytes() => openBytes();

    /// <summary>The text as UTF-8, without a byte-order mark.</summary>
    internal Stream OpenUtf8() =>
        Encoding is UTF8Encoding
            ? OpenPastMark()
            : Encoding.CreateTranscodingStream(OpenPastMark(), Encoding, TextEncodings.Utf8);

    /// <summary>Like <see cref="OpenUtf8"/> for ASCII characters, but saves the scan that tells UTF-8 from a code page.</summary>
    internal Stream OpenAscii() => IsWide ? OpenUtf8() : OpenPastMark();

    internal TextReader OpenText() => new StreamReader(OpenPastMark(), Encoding, false, (int)Math.Clamp(Length, 128, HeadBytes));

    /// <summary>The lines of the <see cref="Head"/> that are whole and not blank, trimmed.</summary>
    internal string[] FirstLines() => Encoding.UTF8.GetString(HeadIsWhole ? Head : Head[..Head.LengthThroughLast("\r\n"u8)])
        .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Refuses an empty file and a binary one.</summary>
    internal void RequireText()
    {
        if (HeadIsWhole && Head.Past(" \t\r\n\u001a"u8).IsEmpty)
        {
            throw InputException.At(Name, 1, "the file is empty");
        }

        if (Head.IndexOf((byte)0) is int at and >= 0)
        {
            throw InputException.At(Name, Head[..at].Count((byte)'\n') + 1, "the file holds a zero byte, so it is not text");
        }
    }

    /// <summary>An error that concerns the file as a whole.</summary>
    internal InputException Error(string cause) => new($"{Name}: {cause}");

    private static string ExtensionOf(string name) => Path.GetExtension(name).ToLowerInvariant();

    private static byte[] ReadHead(Stream stream, long length) => ReadStart(stream, Math.Min(length, HeadBytes));

    /// <summary>Reads up to so many bytes, and disposes the stream.</summary>
    internal static byte[] ReadStart(Stream stream, long length)
    {
        using Stream owned = stream;
        byte[] bytes = new byte[length];
        Array.Resize(ref bytes, owned.ReadAtLeast(bytes, bytes.Length, false));
        return bytes;
    }

    private Stream OpenPastMark()
    {
        Stream stream = openBytes();
        stream.ReadExactly(new byte[markLength]);
        return stream;
    }

    private bool IsUtf8()
    {
        using Stream stream = openBytes();
        byte[] buffer = new byte[Math.Min(HeadBytes, Length + 8)];
        int kept = 0;
        while (stream.Read(buffer.AsSpan(kept)) is int read and > 0)
        {
            // The end of the block may cut a character in two.
            Span<byte> block = buffer.AsSpan(0, kept + read);
            kept = Rune.DecodeLastFromUtf8(block, out _, out int last) == OperationStatus.Done ? 0 : last;
            if (!Utf8.IsValid(block[..^kept]))
            {
                return false;
            }

            block[^kept..].CopyTo(buffer);
        }

        return kept == 0;
    }
}
