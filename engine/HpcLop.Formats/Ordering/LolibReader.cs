using System.Text;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>Reads LOLIB's layout: any title lines, n, then n × n numbers, wrapped anywhere.</summary>
internal sealed class LolibReader(InputSource source, LineReader lines, int count, char? mark)
{
    private const int MostTitleLines = 20;
    private const int LeastItemsInParallel = 700;

    private readonly long cells = (long)count * count;

    // Null when the file is too short for its header, or too large for one array: it is then scanned only for its fault.
    private readonly WeightMatrix? matrix =
        source.Length >= 2L * count * count && count <= LinearOrdering.MaxFlatItems ? new(count, source.Name) : null;

    private long cell;
    private ulong total;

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

        string size = Encoding.UTF8.GetString(source.Head[start..end]);
        if (!int.TryParse(size, null, out int count) || count < 1 || count > LinearOrdering.MaxItems)
        {
            string claim = $"the header claims {NumberText.Quote(size)[1..^1]} items";
            throw InputException.At(source.Name, line, $"{claim}, but the limit is 1 to {LinearOrdering.MaxItems}");
        }

        LinearOrdering? problem = ReadInParallel(source, count, end, options.DecimalMark);
        if (problem is null)
        {
            using LineReader lines = new(source);
            problem = new LolibReader(source, lines, count, options.DecimalMark).ReadMatrix(line);
        }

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

    private LinearOrdering ReadMatrix(int sizeLine)
    {
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            line = lines.Number < sizeLine ? [] : lines.Number == sizeLine ? line.TrimStart("0123456789") : line;
            Scan(line.IndexOf('#') is int comment and >= 0 ? line[..comment] : line);
        }

        return cell < cells
            ? throw lines.Error($"the file is truncated: it ends after {cell} of the {cells} numbers that {count} items need")
            : matrix?.Build(null)
                ?? throw source.Error($"past {LinearOrdering.MaxFlatItems} items, a matrix must hold only plain numbers");
    }

    private void Scan(ReadOnlySpan<char> line)
    {
        Span<long> integers = matrix is null ? [] : matrix.Integers;
        for (int at = 0; at < line.Length; at++)
        {
            int start = at;
            int sign = line[at] == '-' ? -1 : 1;
            int first = sign < 0 ? ++at : at;
            long value = 0;
            bool isWhole = true;
            for (; at < line.Length && line[at] > ' '; at++)
            {
                uint digit = (uint)line[at] - '0';
                value = (value * 10) + digit;
                isWhole &= digit <= 9;
            }

            // Nine digits cannot overflow the total, however many cells there are; longer numbers are counted.
            if (isWhole && at - first is > 0 and <= 9 && cell < integers.Length)
            {
                integers[(int)cell++] = sign * value;
            }
            else if (at > start && line[start..at].Trim() is { IsEmpty: false } word)
            {
                Take(word);
                integers = matrix is null ? [] : matrix.Integers;
            }
        }
    }

    private void Take(ReadOnlySpan<char> word)
    {
        if (cell == cells)
        {
            throw lines.Error($"{NumberText.Quote(word)} follows the {cells} numbers that {count} items need; check the header");
        }

        decimal weight = NumberText.TryParse(word, out decimal number, out NumberStyle style)
            ? Settle(number, style, word)
            : throw lines.Error(NumberText.Complaint(word.ToString()));
        if (cell % (count + 1) != 0)
        {
            total += (ulong)Math.Min(Math.Abs(weight), WeightScale.MaxTotal + 1m);
            weight = total <= WeightScale.MaxTotal ? weight : throw lines.Error(WeightScale.TooLarge().Message);
            matrix?.Add((int)cell, weight);
        }

        cell++;
    }

    private decimal Settle(decimal weight, NumberStyle style, ReadOnlySpan<char> word)
    {
        if (style == NumberStyle.CommaOrGroup && mark is null)
        {
            throw DecimalMark.Unsettled(lines.Error($"{NumberText.Quote(word)} {DecimalMark.Doubt}"));
        }

        char own = style is NumberStyle.Point or NumberStyle.PointOrGroup ? '.' : ',';
        if (style == NumberStyle.Neutral || (mark ??= own) == own)
        {
            return weight;
        }

        return style is NumberStyle.PointOrGroup or NumberStyle.CommaOrGroup
            ? weight * 1000
            : throw lines.Error($"{NumberText.Quote(word)} does not fit the decimal mark '{mark}'; use one mark");
    }
}
