using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>
/// Loads JSON's objects into a grid: a row for each, under a header of the keys. They may stand one to a line, in an array, or
/// in arrays under keys, each of which is then a sheet.
/// </summary>
internal sealed class JsonGrid(InputSource source, string? sheet)
{
    private const int MostKeys = 400;
    private const int MostDepth = 3;

    private readonly Grid grid = new(source.Name, sheet, '\0', 0, 0) { HasHeader = true };
    private readonly Dictionary<string, List<Cell>> columns = [];
    private readonly List<int> lines = [];

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> text = source.Head.Past(" \t\r\n"u8);
        text = text is [(byte)'[', ..] ? text[1..].Past(" \t\r\n"u8) : text;
        return text is [(byte)'{', ..] && text[1..].Past(" \t\r\n"u8) is [(byte)'"', ..] && text.IndexOf((byte)':') > 0;
    }

    public static List<Grid> Load(InputSource source, string? sheet)
    {
        List<Grid> grids = JsonText.Guarded(source, text => Load(source, text.Span));
        return sheet is null || grids.Exists(grid => grid.Sheet == sheet)
            ? grids
            : throw source.Error($"--sheet {NumberText.Quote(sheet)} is no key of a list of objects");
    }

    private static List<Grid> Load(InputSource source, ReadOnlySpan<byte> text)
    {
        Utf8JsonReader json = new(text, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true });
        Utf8JsonReader ahead = json;
        bool isOneObject = ahead.Read() && ahead.TokenType == JsonTokenType.StartObject && ahead.TrySkip() && !ahead.Read();
        JsonGrid whole = new(source, null);
        Dictionary<string, JsonGrid> lists = [];
        Utf8JsonReader walk = json;
        if (isOneObject && walk.Read() && Collect(ref walk, "", source, lists) > 0)
        {
            return [.. lists.Values.Select(list => list.ToGrid())];
        }

        for (int line = 1, counted = 0; json.Read(); counted = (int)json.TokenStartIndex)
        {
            if (json.TokenType == JsonTokenType.StartObject)
            {
                whole.AddRow(ref json, line + text[counted..(int)json.TokenStartIndex].Count((byte)'\n'));
            }
            else if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray) || json.CurrentDepth > 0)
            {
                throw InputException.At(source.Name, line, "expected an object, such as {\"winner\": \"A\", \"loser\": \"B\"}");
            }

            line += text[counted..(int)json.TokenStartIndex].Count((byte)'\n');
        }

        return [whole.ToGrid()];
    }

    /// <summary>An array of names is a ranking in one cell, and an array within it is a tie.</summary>
    private static string TextOf(ref Utf8JsonReader json, char joint)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            json.Skip();
            return json.TokenType is JsonTokenType.String or JsonTokenType.Null ? json.GetString() ?? ""
                : json.TokenType == JsonTokenType.EndObject ? ""
                : Encoding.UTF8.GetString(json.ValueSpan);
        }

        List<string> names = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            names.Add(TextOf(ref json, '='));
        }

        return string.Join(names.Count == 2 || joint != '-' ? joint : ';', names.Where(name => name.Length > 0));
    }

    /// <summary>Finds the arrays of objects at any depth, and returns their number. Those under one key are joined.</summary>
    private static int Collect(ref Utf8JsonReader json, string key, InputSource source, Dictionary<string, JsonGrid> lists)
    {
        bool isArray = json.TokenType == JsonTokenType.StartArray;
        int depth = isArray || json.TokenType == JsonTokenType.StartObject ? json.CurrentDepth : int.MaxValue;
        while (depth < int.MaxValue && json.Read() && json.CurrentDepth > depth)
        {
            key = json.TokenType == JsonTokenType.PropertyName ? json.GetString()! : key;
            if (isArray && json.TokenType == JsonTokenType.StartObject)
            {
                Utf8JsonReader row = json;
                lists[key] = lists.GetValueOrDefault(key) ?? new(source, key);
                lists[key].AddRow(ref row, 1);
            }

            Collect(ref json, key, source, lists);
        }

        return lists.Count;
    }

    private void AddRow(ref Utf8JsonReader json, int line)
    {
        AddFields(ref json, "", 1);
        lines.Add(line);
    }

    /// <summary>An inner object's keys are joined to its own, as in score.ft.</summary>
    private void AddFields(ref Utf8JsonReader json, string prefix, int depth)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string key = prefix + json.GetString();
            if (json.Read() && json.TokenType == JsonTokenType.StartObject && depth < MostDepth)
            {
                AddFields(ref json, key + ".", depth + 1);
                continue;
            }

            string text = TextOf(ref json, json.TokenType == JsonTokenType.StartArray && ColumnRoles.NamesScore(key) ? '-' : ';');
            if (columns.TryGetValue(key, out List<Cell>? cells)
                || (columns.Count < MostKeys / depth && columns.TryAdd(key, cells = [])))
            {
                CollectionsMarshal.SetCount(cells, lines.Count + 1);
                cells[^1] = grid.Store.ParseBare(text);
            }
            else if (depth == 1)
            {
                throw source.Error($"the objects have more than {MostKeys} keys, so they are not rows of a table");
            }
        }
    }

    private Grid ToGrid()
    {
        Array.ConvertAll([.. columns.Keys], key => grid.Store.Intern(key)).CopyTo(grid.AddRow(columns.Count));
        List<Cell>[] all = [.. columns.Values];
        for (int row = 0; row < lines.Count; row++)
        {
            grid.SetNextLine(lines[row]);
            Span<Cell> cells = grid.AddRow(all.Length);
            for (int column = 0; column < all.Length; column++)
            {
                cells[column] = row < all[column].Count ? all[column][row] : default;
            }
        }

        return grid;
    }
}
