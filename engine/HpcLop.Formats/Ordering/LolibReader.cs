using System.Text;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>Reads LOLIB's layout: any title lines, n, then n × n numbers, wrapped anywhere. It streams bytes.</summary>
internal sealed class LolibReader
{
    private const int BlockBytes = 1 << 16;
    private const int MostTitleLines = 20;
    private const int LeastItemsInParallel = 700;

    private readonly InputSource source;
    private readonly int count;
    private readonly long cells;

    // Null when the file is too short for its header, or too large for one array: it is then scanned only for its fault.
    private readonly WeightMatrix? matrix;
    private char? mark;
    private long cell;
    private long line;
    private long lastNumberLine;
    private ulong total;

    private LolibReader(InputSource source, int count, long line, char? mark)
    {
        this.source = source;
        this.count = count;
        this.line = lastNumberLine = line;
        this.mark = mark;
        cells = (long)count * count;
        matrix = source.Length >= 2 * cells && count <= LinearOrdering.MaxFlatItems ? new WeightMatrix(count, source.Name) : null;
    }

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head;
        if (FindSize(head, false, out int start, out int end) == 0)
        {
            // Everything on one line.
            ReadOnlySpan<byte> all = head.Past(" \t\r\n"u8).Before(" \t\r\n"u8);
            return all.Length > 2 && all.Past(" \t0123456789-."u8).IsEmpty;
        }

        ReadOnlySpan<byte> rest = head[end..].Past(" \t\r\n"u8);
        ReadOnlySpan<byte> row = NextLine(ref rest).Before(" \t"u8);
        if (row.IsEmpty || row[0] == '#')
        {
            return start == 0 || row.Length > 0;
        }

        // Commas here are decimal marks only if blanks part the numbers. Labels make it a table.
        bool commas = row.HasAny(","u8) && (!row.HasAny(" \t"u8) || row.IndexOf(", "u8) >= 0);
        return !commas && !row.HasAny(";|\""u8) && row.HasAny("0123456789"u8)
            && (row[0] is (>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.' || !StartsWithWord(rest));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        int line = FindSize(source.Head, false, out int start, out int end);
        line = line > 0 ? line : FindSize(source.Head, true, out start, out end);
        if (line == 0)
        {
            throw InputException.At(source.Name, 1, "expected the number of items, on a line of its own");
        }

        ReadOnlySpan<byte> size = source.Head[start..end];
        int count = 0;
        foreach (byte digit in size)
        {
            count = digit == '-' || count < 0 ? -1 : Math.Min((count * 10) + (digit - '0'), LinearOrdering.MaxItems + 1);
        }

        if (count < 1 || count > LinearOrdering.MaxItems)
        {
            string claim = NumberText.Quote(Encoding.UTF8.GetString(size))[1..^1];
            throw InputException.At(
                source.Name, line, $"the header claims {claim} items, but the limit is 1 to {LinearOrdering.MaxItems}");
        }

        LinearOrdering problem = ReadInParallel(source, count, end, options.DecimalMark)
            ?? new LolibReader(source, count, line, options.DecimalMark).ReadMatrix(end);
        string items = count == 1 ? "1 item" : count.ToString(null, null) + " items";
        string title = line > 1 ? "the size is on line " + line.ToString(null, null) : "no title line";
        return new(problem, "lolib", items + " from a LOLIB matrix", new string[] { title, "the diagonal is ignored" });
    }

    private static LinearOrdering? ReadInParallel(InputSource source, int count, int headerBytes, char? mark)
    {
        if (count < LeastItemsInParallel || source.Length < 2L * count * count)
        {
            return null;
        }

        using Stream stream = source.OpenAscii();
        stream.ReadExactly(new byte[headerBytes]);
        try
        {
            Weights? weights = new PlainMatrixReader(count, allowsPoint: mark != ',').Read(stream);
            return weights is null ? null : new(weights, null);
        }
        catch (InputException error) when (!error.Message.StartsWith(source.Name, StringComparison.Ordinal))
        {
            throw source.Error(error.Message);
        }
    }

    private static bool StartsWithWord(ReadOnlySpan<byte> text) =>
        text.Past(" \t\r\n"u8) is [>= (byte)'A', ..];

    private static ReadOnlySpan<byte> NextLine(scoped ref ReadOnlySpan<byte> text)
    {
        int length = text.IndexOfAny((byte)'\r', (byte)'\n');
        ReadOnlySpan<byte> first = length < 0 ? text : text[..length];
        text = length < 0 ? [] : text[(length + (text[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1))..];
        return first;
    }

    /// <summary>The line that holds n, or 0. Only comments and a few lines that are not rows of numbers may come first.</summary>
    private static int FindSize(ReadOnlySpan<byte> head, bool rowMayFollow, out int start, out int end)
    {
        ReadOnlySpan<byte> rest = head;
        for (int line = 1, titles = 0; !rest.IsEmpty && titles < MostTitleLines; line++)
        {
            int lineEnd = head.Length - rest.Length;
            ReadOnlySpan<byte> text = NextLine(ref rest);
            lineEnd += text.Length;
            text = text.Past(" \t"u8);
            start = end = lineEnd - text.Length;
            end += text is [(byte)'-', _, ..] ? 1 : 0;
            int digits = end;
            while (end < lineEnd && head[end] is >= (byte)'0' and <= (byte)'9')
            {
                end++;
            }

            ReadOnlySpan<byte> after = head[end..lineEnd];
            if (end > digits && (after.Past(" \t"u8) is [] or [(byte)'#', ..] || (rowMayFollow && after[0] <= ' ')))
            {
                return line;
            }

            if (text is not ([] or [(byte)'#' or (byte)'%', ..]))
            {
                // A row of numbers, or a second row of cells, belongs to a table.
                bool numbers = text.Past(" \t0123456789-+.,;"u8).IsEmpty;
                titles += numbers ? MostTitleLines : text.HasAny(",;\t>"u8) ? MostTitleLines / 2 : MostTitleLines / 4;
            }
        }

        start = end = 0;
        return 0;
    }

    private LinearOrdering ReadMatrix(int headerBytes)
    {
        using Stream stream = source.OpenAscii();
        byte[] buffer = new byte[Math.Min(BlockBytes, (2 * source.Length) + 2) + 1];
        stream.ReadExactly(buffer, 0, headerBytes);
        int kept = 0;
        for (bool last = false; !last;)
        {
            int room = buffer.Length - 1 - kept;
            int length = kept + stream.ReadAtLeast(buffer.AsSpan(kept, room), room, false);
            last = length < buffer.Length - 1;
            if (last)
            {
                buffer[length++] = (byte)' ';
            }

            // Stop at a blank, so that no word or CR LF is cut in two.
            int whole = buffer.AsSpan(0, length).LengthThroughLast(" \t\n"u8);
            whole = whole > 0 ? whole : buffer.AsSpan(0, length - 1).LengthThroughLast("\r"u8);
            int used = whole == 0 ? 0 : Scan(buffer.AsSpan(0, whole), last);
            if (used == 0)
            {
                throw Error("a word or comment runs on for more than 65,000 characters");
            }

            kept = length - used;
            buffer.AsSpan(used, kept).CopyTo(buffer);
        }

        if (cell < cells)
        {
            line = lastNumberLine;
            throw Error($"the file is truncated: it ends after {cell} of the {cells} numbers that {count} items need");
        }

        return matrix?.Build(null)
            ?? throw source.Error(
                $"past {LinearOrdering.MaxFlatItems} items, a matrix must hold short plain numbers and no comments");
    }

    /// <summary>Takes the words of a block that ends in a blank, and returns how many bytes it used.</summary>
    private int Scan(ReadOnlySpan<byte> block, bool last)
    {
        Span<long> integers = matrix is null ? [] : matrix.Integers;
        long next = cell;
        int at = 0;
        while (at < block.Length)
        {
            uint letter = block[at++];
            if (letter <= ' ' && letter != 0)
            {
                if (letter == '\n' || (letter == '\r' && (at == block.Length || block[at] != '\n')))
                {
                    line++;
                }

                continue;
            }

            int start = at - 1;
            bool negative = letter == '-';
            long value = 0;
            for (letter = negative ? block[at++] : letter; letter - '0' <= 9; letter = block[at++])
            {
                value = (value * 10) + (letter - '0');
            }

            // Nine digits cannot overflow the total, however many cells there are; longer numbers are counted.
            at--;
            if (letter - 1 < ' ' && at - start <= 9 && at - start > (negative ? 1 : 0) && (ulong)next < (ulong)integers.Length)
            {
                integers[(int)next++] = negative ? -value : value;
                lastNumberLine = line;
                continue;
            }

            cell = next;
            at = TakeSlowly(block, start, last);
            if (at < 0)
            {
                return start;
            }

            next = cell;
            integers = matrix is null ? [] : matrix.Integers;
        }

        cell = next;
        return at;
    }

    /// <summary>Takes a comment or any other word, and returns where it ends, or -1 if that is in a later block.</summary>
    private int TakeSlowly(ReadOnlySpan<byte> block, int start, bool last)
    {
        ReadOnlySpan<byte> rest = block[start..];
        if (rest[0] == '#')
        {
            int comment = rest.IndexOfAny((byte)'\r', (byte)'\n');
            return comment >= 0 ? start + comment : last ? block.Length : -1;
        }

        if (rest is [0xC2, 0xA0, ..] or [0xA0, ..])
        {
            return start + (rest[0] == 0xA0 ? 1 : 2);
        }

        int length = 0;
        while (rest[length] is 0 or > (byte)' ' && rest[length..] is not [0xC2, 0xA0, <= (byte)' ', ..])
        {
            length++;
        }

        ReadOnlySpan<byte> bytes = rest[..length];
        if (cell == cells)
        {
            string extra = NumberText.Quote(Encoding.UTF8.GetString(bytes));
            throw Error($"{extra} follows the {cells} numbers that {count} items need: the header is wrong, or there are too "
                + "many");
        }

        Span<char> word = stackalloc char[100];
        if (!Encoding.UTF8.TryGetChars(bytes, word, out int letters)
            || !NumberText.TryParse(word[..letters], out decimal weight, out NumberStyle style))
        {
            throw Error(NumberText.Complaint(Encoding.UTF8.GetString(bytes)));
        }

        Store(Settle(weight, style, word[..letters]));
        return start + length;
    }

    private decimal Settle(decimal weight, NumberStyle style, ReadOnlySpan<char> word)
    {
        if (style == NumberStyle.CommaOrGroup && mark is null)
        {
            throw DecimalMark.Unsettled(Error($"{NumberText.Quote(word)} {DecimalMark.Doubt}"));
        }

        char own = style is NumberStyle.Point or NumberStyle.PointOrGroup ? '.' : ',';
        if (style == NumberStyle.Neutral || (mark ??= own) == own)
        {
            return weight;
        }

        return style is NumberStyle.PointOrGroup or NumberStyle.CommaOrGroup
            ? weight * 1000
            : throw Error($"{NumberText.Quote(word)} does not fit the decimal mark '{mark}'; correct it, or give --decimal");
    }

    private void Store(decimal weight)
    {
        if (cell % (count + 1) != 0)
        {
            total += (ulong)Math.Min(Math.Abs(weight), WeightScale.MaxTotal + 1m);
            if (total > WeightScale.MaxTotal)
            {
                throw Error(WeightScale.TooLarge().Message);
            }

            matrix?.Add((int)cell, weight);
        }

        cell++;
        lastNumberLine = line;
    }

    private InputException Error(string cause) => InputException.At(source.Name, line, cause);
}
