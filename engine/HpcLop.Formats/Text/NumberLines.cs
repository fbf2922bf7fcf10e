using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace HpcLop.Formats;

/// <summary>
/// Walks the lines of a file of numbers, and the words on each. It works on bytes, since these files reach tens of millions
/// of lines. Blank lines and comments are skipped: '#', '%' and '!' begin one anywhere.
/// </summary>
internal sealed class NumberLines(InputSource source) : IDisposable
{
    private const int MostComments = 200;

    private readonly Stream stream = source.OpenAscii();
    private byte[] buffer = new byte[Math.Clamp(source.Length + 2, 16, 1 << 18)];
    private int filled;
    private int nextLine;
    private int at;
    private int lineEnd;
    private bool ended;

    /// <summary>The number, from 1, of the current line.</summary>
    public long Number { get; private set; }

    /// <summary>Whether a line that begins with 'c' is a comment too, as in qbsolv's files.</summary>
    public bool HasLetterComments { get; set; }

    /// <summary>Whether numbers are taken digit for digit, even those written from doubles.</summary>
    public bool KeepsNoise { get; set; }

    /// <summary>The first comment lines that were passed, and later ones that may state an offset.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>The first number that was read without a double's noise, as "0.30000000000000004 as 0.3".</summary>
    public string? Shortened { get; private set; }

    /// <summary>Whether the current line has no more words.</summary>
    public bool AtLineEnd
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            while (at < lineEnd && IsSeparator(buffer[at]))
            {
                at++;
            }

            return at == lineEnd || IsCommentMark(buffer[at]);
        }
    }

    /// <summary>Moves to the next line that has a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (NextRawLine())
        {
            if (!AtLineEnd && !(HasLetterComments && (buffer[at] | 0x20) == 'c'))
            {
                return true;
            }

            if (at < lineEnd && Comments.Count < (buffer.AsSpan(at..lineEnd).IndexOf("ffset"u8) < 0 ? 1 : 2) * MostComments)
            {
                Comments.Add(Encoding.UTF8.GetString(buffer, at, Math.Min(lineEnd - at, 200)));
            }
        }

        return false;
    }

    /// <summary>Moves to the next line, which must exist.</summary>
    public NumberLines Expect(string what) => Next() ? this : throw Error($"the file ends before {what}");

    /// <summary>Moves to the next of the lines that a header announced.</summary>
    public void ExpectEntry(long read, long announced)
    {
        if (!Next())
        {
            throw Error($"the file is truncated: it ends after {read} of the {announced} entries that its header announces");
        }
    }

    public void ExpectFileEnd(long announced)
    {
        if (Next())
        {
            throw Error($"the file goes on after the {announced} entries that its header announces");
        }
    }

    public void ExpectLineEnd()
    {
        if (!AtLineEnd)
        {
            string word = NumberText.Quote(Word());
            throw Error(
                $"{word} is one field too many for this format; numbers take a decimal point and no thousands separators");
        }
    }

    /// <summary>The next word on the line; empty if there is none.</summary>
    public string Word() => Encoding.UTF8.GetString(WordBytes());

    public bool NextIs(char letter) => !AtLineEnd && buffer[at] == letter;

    /// <summary>Counts the words that are left on the line, without moving past them.</summary>
    public int CountWords()
    {
        (int start, int words) = (at, 0);
        while (!WordBytes().IsEmpty)
        {
            words++;
        }

        at = start;
        return words;
    }

    /// <summary>Reads the next word if it is a plain integer of up to 17 digits, which is the fast way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryWhole(out long value)
    {
        value = 0;
        if (AtLineEnd)
        {
            return false;
        }

        ReadOnlySpan<byte> rest = buffer.AsSpan(at, lineEnd - at);
        int first = rest[0] == '-' ? 1 : 0;
        (int end, long size) = (first, 0);
        for (; (uint)end < (uint)rest.Length && (uint)(rest[end] - '0') <= 9; end++)
        {
            size = (size * 10) + (rest[end] - '0');
        }

        if (end == first || end > 17 || (end < rest.Length && !IsSeparator(rest[end])))
        {
            return false;
        }

        at += end;
        value = first == 0 ? size : -size;
        return true;
    }

    public decimal Value(string what = "a coefficient")
    {
        if (TryWhole(out long whole))
        {
            return whole;
        }

        ReadOnlySpan<byte> word = WordBytes();
        if (!decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            || Math.Abs(value) > (decimal)HpcLop.Quadratic.QuboScale.MaxOriginalTotal)
        {
            throw Error(word.IsEmpty ? $"the line ends before {what}" : NumberText.Complaint(Encoding.UTF8.GetString(word)));
        }

        value = NumberText.MayHaveDropped(value, word.Length)
            ? NumberText.MarkDropped(value, Encoding.UTF8.GetString(word))
            : value;
        decimal meant = word.Length < 15 || KeepsNoise ? value : Doubles.Shorten(value);
        Shortened ??= meant == value ? null : FormattableString.Invariant($"{value} as {meant}");
        return meant;
    }

    /// <summary>A whole number within limits, such as an index or a count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Whole(string what, long least, long most)
    {
        int start = at;
        return TryWhole(out long whole) && whole >= least && whole <= most ? whole : UnusualWhole(start, what, least, most);
    }

    public InputException Error(string cause) => InputException.At(source.Name, Math.Max(1, Number), cause);

    public void Dispose() => stream.Dispose();

    // Brackets and quotes pass as blanks, so that a matrix printed by NumPy or MATLAB or saved as CSV reads as it is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSeparator(byte letter) =>
        letter is (byte)' ' or (byte)'\t' or (byte)',' or (byte)';' or (byte)'[' or (byte)']' or (byte)'"' or 0x1A;

    private static bool IsCommentMark(byte letter) => letter is (byte)'#' or (byte)'%' or (byte)'!';

    private long UnusualWhole(int start, string what, long least, long most)
    {
        at = start;
        decimal value = Value(what);
        return decimal.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Error(FormattableString.Invariant(
                $"{what} is {value}, out of the range of whole numbers from {least} to {most}"));
    }

    private ReadOnlySpan<byte> WordBytes()
    {
        if (AtLineEnd)
        {
            return [];
        }

        int start = at;
        while (at < lineEnd && !IsSeparator(buffer[at]) && buffer[at] != '#')
        {
            at++;
        }

        return buffer.AsSpan(start, at - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NextRawLine()
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = buffer.AsSpan(nextLine, filled - nextLine);
            int length = rest.IndexOfAny((byte)'\r', (byte)'\n');

            // One byte past the line's end must be at hand, to tell CR from CR LF.
            if (ended || (length >= 0 && length + 1 < rest.Length))
            {
                at = nextLine;
                lineEnd = at + (length < 0 ? rest.Length : length);
                nextLine = lineEnd + (length < 0 ? 0 : rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
                Number += rest.IsEmpty ? 0 : 1;
                return !rest.IsEmpty;
            }

            Refill();
        }
    }

    private void Refill()
    {
        buffer.AsSpan(nextLine, filled - nextLine).CopyTo(buffer);
        (filled, nextLine) = (filled - nextLine, 0);
        if (filled == buffer.Length)
        {
            if (filled >= LineReader.LongestLine)
            {
                throw InputException.At(source.Name, Number + 1, "the line passes the limit of 16 million characters");
            }

            Array.Resize(ref buffer, 2 * filled);
        }

        int read = stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, false);
        ended = read == 0;
        filled += read;
    }
}
