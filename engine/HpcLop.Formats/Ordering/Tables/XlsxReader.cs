using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace HpcLop.Formats;

/// <summary>
/// Streams the cells of an xlsx workbook. Libraries give every row the width of the sheet's farthest cell, and give error values
/// and formulas that were never calculated as blanks.
/// </summary>
internal sealed partial class XlsxReader
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private readonly ZipArchive archive;
    private readonly List<string> parts = [];
    private readonly List<string> strings = [];

    // By style, whether a number is shown as a date or a time.
    private readonly List<bool> dateStyles = [];

    public XlsxReader(InputSource source, ZipArchive archive)
    {
        this.archive = archive;
        if (archive.Entries.Sum(entry => (double)entry.Length) > Workbook.MaxBytes)
        {
            throw source.Error("the workbook unpacks to more than the limit of 1 GiB");
        }

        if (Part("xl/workbook.xml") is null)
        {
            throw source.Error("this zip archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV");
        }

        Dictionary<string, string> targets = [];
        foreach (XmlReader link in Elements("xl/_rels/workbook.xml.rels").Where(xml => xml.LocalName == "Relationship"))
        {
            string target = link["Target"] ?? "";
            string key = link["Type"]?.Split('/')[^1] is ("sharedStrings" or "styles") and string kind ? kind : link["Id"] ?? "";
            targets[key] = target.StartsWith('/') ? target[1..] : $"xl/{target}";
        }

        foreach (XmlReader sheet in Elements("xl/workbook.xml").Where(xml => xml.LocalName == "sheet"))
        {
            Sheets.Add(sheet["name"] ?? "");
            parts.Add("");
            while (sheet.MoveToNextAttribute())
            {
                parts[^1] = sheet.LocalName == "id" ? targets.GetValueOrDefault(sheet.Value, "") : parts[^1];
            }
        }

        strings.AddRange(Elements(targets.GetValueOrDefault("sharedStrings", "xl/sharedStrings.xml"))
            .Where(xml => xml.LocalName == "si").Select(TextOf));
        ReadStyles(targets.GetValueOrDefault("styles", "xl/styles.xml"));
    }

    public List<string> Sheets { get; } = [];

    public void ReadSheet(int index, SheetCells cells)
    {
        (int row, int column) = (-1, -1);
        foreach (XmlReader xml in Part(parts[index]) is null ? throw new InvalidDataException() : Elements(parts[index]))
        {
            if (xml.LocalName == "row")
            {
                (row, column) = (xml["r"] is string number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1, -1);
            }
            else if (xml.LocalName == "c")
            {
                (row, column) = CellRange.Corner(xml["r"] ?? "") ?? (row, column + 1);
                cells.Add(row is >= 0 and < MostRows && column < MostColumns
                    ? row
                    : throw new InvalidDataException(), column, ReadCell(xml, cells));
            }
        }
    }

    /// <summary>The text of a string's runs, without the phonetic ones.</summary>
    private static string TextOf(XmlReader xml)
    {
        StringBuilder text = new();
        (bool inText, bool phonetic) = (false, false);
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                (inText, phonetic) = (opens && xml.LocalName == "t", xml.LocalName == "rPh" ? opens : phonetic);
            }
            else if (inText && !phonetic)
            {
                text.Append(xml.Value);
            }
        }

        string whole = text.ToString();
        return whole.Contains("_x00", StringComparison.Ordinal) ? XmlConvert.DecodeName(whole) : whole;
    }

    // A format shows a date or time if it has d, m, y, h or s outside quotes, brackets and escapes.
    [GeneratedRegex("""(?i)^(?!standard$)(?>(?:"[^"]*"?|\[[^\]]*\]?|[\\_*].|[^dmyhs])*)[dmyhs]""")]
    private static partial Regex DateFormat();

    private Cell ReadCell(XmlReader xml, SheetCells cells)
    {
        (string? type, string? style) = (xml["t"], xml["s"]);
        (string value, string element, bool formula) = ("", "", false);
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            formula |= element == "f";
            value = xml.NodeType == XmlNodeType.Element && element == "is" ? TextOf(xml)
                : xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && element == "v" ? xml.Value
                : value;
        }

        if (value.Length == 0)
        {
            return formula && type != "str" ? cells.Store.ParseBare("=formula without a saved value") : default;
        }

        if (type is not (null or "n")
            || !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return cells.Store.ParseBare(
                type == "s" ? strings[int.Parse(value, CultureInfo.InvariantCulture)] : type == "b" ? $"{value != "0"}" : value);
        }

        return int.TryParse(style, CultureInfo.InvariantCulture, out int index) && dateStyles.ElementAtOrDefault(index)
            && number is >= 0 and < 2.9e6
            ? cells.Date(DateTime.FromOADate(number))
            : cells.Number(number);
    }

    private void ReadStyles(string part)
    {
        Dictionary<string, string> codes = [];
        string list = "";
        foreach (XmlReader xml in Elements(part))
        {
            list = xml.Depth == 1 ? xml.LocalName : list;
            if (list == "numFmts" && xml.LocalName == "numFmt")
            {
                codes[xml["numFmtId"] ?? ""] = xml["formatCode"] ?? "";
            }
            else if (list == "cellXfs" && xml.LocalName == "xf")
            {
                dateStyles.Add(codes.TryGetValue(xml["numFmtId"] ?? "", out string? code) ? DateFormat().IsMatch(code)
                    : int.TryParse(xml["numFmtId"], CultureInfo.InvariantCulture, out int id)
                        && id is (>= 14 and <= 22) or (>= 45 and <= 47));
            }
        }
    }

    private ZipArchiveEntry? Part(string name) => archive.GetEntry(name)
        ?? archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Gives one reader, at each element of a part in turn.</summary>
    private IEnumerable<XmlReader> Elements(string name)
    {
        if (Part(name) is not ZipArchiveEntry part)
        {
            yield break;
        }

        using Stream stream = part.Open();
        using XmlReader xml = XmlReader.Create(stream, new() { CheckCharacters = false });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }
}
