using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace HpcLop.Formats.Tests;

/// <summary>Reads inputs written in a test, in which | ends a line.</summary>
internal static class Sample
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace('|', '\n'));

    public static OrderingInput Read(string text, OrderingReadOptions? options = null) => Read(Bytes(text), options);

    public static OrderingInput Read(byte[] bytes, OrderingReadOptions? options = null, string name = "input") => Replay.Checked(
        typed => OrderingFile.Read(
            new MemoryStream(bytes), name, typed is null
                ? options
                : typed.ToOptions() with { Encoding = typed.Text("--encoding") }),
        input => input.ReadingOptions,
        input => input.Problem.Count <= 50
            ? input.Show()
            : $"{string.Join(',', input.Problem.Labels)} {input.Problem.Score([.. Enumerable.Range(0, input.Problem.Count)])}");

    /// <summary>The reading under options as they are typed.</summary>
    public static OrderingInput Typed(string text, string options, string name = "input") =>
        Read(Bytes(text), Replay.Parse(options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToOptions(), name);

    /// <summary>The arcs that each command of a refusal gives.</summary>
    public static string[] Suggested(string refusal, string text, string name = "input") => [.. SuggestedCommands.In(refusal)
        .Select(command => Read(Bytes(text), Replay.Parse(command[2..]).ToOptions(), name).Arcs())];

    public static string Refusal(string text, OrderingReadOptions? options = null) => Refusal(Bytes(text), options);

    public static string Refusal(byte[] bytes, OrderingReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Assert.Fail($"It was read: {Read(bytes, options).Summary}")).Message;

    /// <summary>The labels and then the rows, as in "A,B: 0 1/2 0".</summary>
    public static string Show(this OrderingInput input) => $"{string.Join(',', input.Problem.Labels)}: {input.Rows()}";

    /// <summary>The weights that are not zero, by label and whatever the items' order, as in "A>B 1, B>A 2".</summary>
    public static string Arcs(this OrderingInput input)
    {
        LinearOrdering problem = input.Problem;
        IEnumerable<int> items = Enumerable.Range(0, problem.Count);
        return string.Join(", ", items.SelectMany(row => items.Where(column => problem[row, column] != 0).Select(column =>
            FormattableString.Invariant($"{problem.Labels[row]}>{problem.Labels[column]} {problem[row, column]}")))
            .Order(StringComparer.Ordinal));
    }

    public static string Rows(this OrderingInput input)
    {
        int[] items = [.. Enumerable.Range(0, input.Problem.Count)];
        return string.Join('/', items.Select(row =>
            string.Join(' ', items.Select(column => input.Problem[row, column].ToString(CultureInfo.InvariantCulture)))));
    }

    /// <summary>The bytes with a few cuts and insertions.</summary>
    public static byte[] Damaged(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            ReadOnlySpan<byte> likely = ",,;\t\n\n\" -0123456789.{}:#>=e[]()^*/"u8;
            bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(8) == 0 ? random.Next(60) : random.Next(2)));
            bytes.InsertRange(at, Enumerable.Repeat(
                random.Next(8) == 0 ? (byte)random.Next(256) : likely[random.Next(likely.Length)], random.Next(3)));
        }

        return [.. bytes];
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionLevel.Fastest))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>A workbook with one sheet, named S1, S2 and so on, for each comma-separated table.</summary>
    /// <remarks>"@Z9 text" is a cell at that address, and "0.5h" a number shown as a time of day.</remarks>
    public static byte[] Xlsx(params string[] sheets)
    {
        const string Schemas = "http://schemas.openxmlformats.org";
        const string Main = $"xmlns=\"{Schemas}/spreadsheetml/2006/main\"";
        const string Links = $"{Schemas}/officeDocument/2006/relationships";
        int[] numbers = [.. Enumerable.Range(1, sheets.Length)];
        using MemoryStream file = new();
        using (ZipArchive archive = new(file, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using StreamWriter writer = new(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Links}\"><sheets>"
                + string.Concat(numbers.Select(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>"))
                + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"{Schemas}/package/2006/relationships\">" + string.Concat(
                numbers.Select(n => $"<Relationship Id=\"r{n}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>"))
                + "</Relationships>");
            Add("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"20\"/></cellXfs></styleSheet>");
            foreach (int n in numbers)
            {
                IEnumerable<string> rows = sheets[n - 1].Split('|').Select((line, row) => $"<row r=\"{row + 1}\">"
                    + string.Concat(line.Split(',').Select((text, column) => XlsxCell(CellRange.Address(row, column), text)))
                    + "</row>");
                Add($"xl/worksheets/sheet{n}.xml", $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>");
            }
        }

        return file.ToArray();
    }

    private static string XlsxCell(string address, string text) => text switch
    {
        "" => "",
        ['@', ..] when text.Split(' ') is [string far, string value] => XlsxCell(far[1..], value),
        [.., 'h'] when char.IsDigit(text[0]) => $"<c r=\"{address}\" s=\"1\"><v>{text[..^1]}</v></c>",
        ['#', ..] => $"<c r=\"{address}\" t=\"e\"><v>{text}</v></c>",
        ['=', ..] => $"<c r=\"{address}\"><f>{text[1..]}</f><v/></c>",
        _ when double.TryParse(text, CultureInfo.InvariantCulture, out _) => $"<c r=\"{address}\"><v>{text}</v></c>",
        _ => $"<c r=\"{address}\" t=\"inlineStr\"><is><t>{text}</t></is></c>",
    };
}
