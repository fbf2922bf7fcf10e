namespace HpcLop.Formats;

/// <summary>Gives a text's lines as spans, with any line ends, and refuses a line past the limit.</summary>
internal sealed class LineReader(InputSource source) : IDisposable
{
    public const int LongestLine = 1 << 24;

    private readonly TextReader reader = source.OpenText();
    private char[] buffer = new char[Math.Clamp(source.Length + 2, 16, 1 << 16)];
    private int start;
    private int end;
    private bool ended;

    /// <summary>The number, from 1, of the line last given.</summary>
    public int Number { get; private set; }

    /// <summary>The next line, valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            ReadOnlySpan<char> rest = buffer.AsSpan(start, end - start);
            int length = rest.IndexOfAny('\r', '\n');
            if (ended || (length >= 0 && length + 1 < rest.Length))
            {
                line = length < 0 ? rest.TrimEnd('\u001a') : rest[..length];
                start += length < 0 ? rest.Length : length + (rest[length..] is ['\r', '\n', ..] ? 2 : 1);
                Number += rest.IsEmpty ? 0 : 1;
                return !rest.IsEmpty;
            }

            Refill();
        }
    }

    /// <summary>The next line that is not blank, trimmed.</summary>
    public bool TryReadFilled(out ReadOnlySpan<char> line)
    {
        while (TryRead(out line))
        {
            line = line.Trim();
            if (!line.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An error at the line last given.</summary>
    public InputException Error(string cause) => InputException.At(source.Name, Math.Max(Number, 1), cause);

    /// <summary>Compares what was read with what a header stated, unless that is negative.</summary>
    public void CheckTotal(long stated, long found, string noun)
    {
        if (stated >= 0 && stated != found)
        {
            throw Error($"the header says {stated} {noun}, but there are {found}: the file is truncated, or the header is old");
        }
    }

    public void Dispose() => reader.Dispose();

    private void Refill()
    {
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        end -= start;
        start = 0;
        if (end == buffer.Length)
        {
            if (end >= LongestLine)
            {
                throw InputException.At(source.Name, Number + 1, "the line passes the limit of 16 million characters");
            }

            Array.Resize(ref buffer, 2 * end);
        }

        int read = reader.ReadBlock(buffer, end, buffer.Length - end);
        ended = read == 0;
        end += read;
    }
}
