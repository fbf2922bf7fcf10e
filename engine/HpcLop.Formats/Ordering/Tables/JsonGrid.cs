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
    private readonly Dictionary<string, int> keys = [];
    private readonly List<(Cell[] Cells, int Line)> rows = [];
    private readonly Cell[] cells = new Cell[MostKeys];

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> text = source.Head.Past(" \t\r\n"u8);
        text = text is [(byte)'[', ..] ? text[1..].Past(" \t\r\n"u8) : text;
        return text is [(byte)'{', ..] && text[1..].Past(" \t\r\n"u8) is [(byte)'"', ..] && text.IndexOf((byte)':') > 0;
    }

    public static List<Grid> Load(InputSource source, string? sheet) => JsonText.Guarded<List<Grid>>(source, text =>
    {
        IEnumerable<(JsonElement Value, int Line)> values = Values(text);
        Dictionary<string, JsonGrid> lists = [];
        JsonGrid whole = new(source, null);
        if (source.Head.Past(" \t\r\n"u8)[0] == '{' && values.Take(2).ToList() is [(JsonElement root, _)])
        {
            whole.Collect(root, "", lists);
            if (lists.Count == 0 && root.EnumerateObject().All(column => column.Value.ValueKind == JsonValueKind.Array))
            {
                whole.AddColumns(root);
            }
        }

        foreach ((JsonElement value, int line) in lists.Count + whole.rows.Count == 0 ? values : [])
        {
            whole.AddRow(value, line);
        }

        return sheet is not null && !lists.ContainsKey(sheet) ? throw source.Error($"--sheet {NumberText.Quote(sheet)} is no key of a list of objects")
            : lists.Count == 0 ? [whole.ToGrid()]
            : [.. lists.Values.Select(list => list.ToGrid())];
    });

    /// <summary>The file's values, or those of its one array, each with its line.</summary>
    private static IEnumerable<(JsonElement Value, int Line)> Values(ReadOnlyMemory<byte> text)
    {
        JsonReaderState state = new(new() { AllowMultipleValues = true, AllowTrailingCommas = true });
        for (int at = 0, line = 1; at < text.Length;)
        {
            Utf8JsonReader json = new(text.Span[at..], isFinalBlock: true, state);
            if (!json.Read())
            {
                yield break;
            }

            int first = line + text.Span.Slice(at, (int)json.TokenStartIndex).Count((byte)'\n');
            bool isOuterArray = json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray && json.CurrentDepth == 0;
            JsonElement value = isOuterArray ? default : JsonElement.ParseValue(ref json);
            line += text.Span.Slice(at, (int)json.BytesConsumed).Count((byte)'\n');
            at += (int)json.BytesConsumed;
            state = json.CurrentState;
            if (!isOuterArray)
            {
                yield return (value, first);
            }
        }
    }

    /// <summary>An array of names is a ranking in one cell, and an array within it is a tie.</summary>
    private static string TextOf(JsonElement value, char joint) => value.ValueKind switch
    {
        JsonValueKind.Array => string.Join(joint, value.EnumerateArray().Select(name => TextOf(name, '=')).Where(name => name.Length > 0)),
        JsonValueKind.Object => "",
        _ => value.ToString(),
    };

    /// <summary>Finds the arrays of objects at any depth. Those under one key, as in each round's matches, are joined.</summary>
    private void Collect(JsonElement owner, string key, Dictionary<string, JsonGrid> lists)
    {
        foreach (JsonProperty field in owner.ValueKind == JsonValueKind.Object ? owner.EnumerateObject() : Enumerable.Empty<JsonProperty>())
        {
            Collect(field.Value, field.Name, lists);
        }

        foreach (JsonElement row in owner.ValueKind == JsonValueKind.Array ? owner.EnumerateArray() : Enumerable.Empty<JsonElement>())
        {
            if (row.ValueKind == JsonValueKind.Object)
            {
                (lists.GetValueOrDefault(key) ?? (lists[key] = new(source, key))).AddRow(row, 0);
                Collect(row, key, lists);
            }
        }
    }

    private void AddColumns(JsonElement root)
    {
        List<JsonElement[]> columns = [.. root.EnumerateObject().Select(column => column.Value.EnumerateArray().ToArray())];
        foreach (JsonProperty column in root.EnumerateObject())
        {
            keys[column.Name] = keys.ContainsKey(column.Name) ? throw source.Error($"the key {NumberText.Quote(column.Name)} is repeated") : keys.Count;
        }

        rows.AddRange(Enumerable.Range(0, columns.Max(column => column.Length))
            .Select(row => (columns.Select(column => grid.Store.ParseBare(TextOf(column.ElementAtOrDefault(row), ';'))).ToArray(), 0)));
    }

    private void AddRow(JsonElement row, int line)
    {
        if (row.ValueKind != JsonValueKind.Object)
        {
            throw InputException.At(source.Name, line, "expected an object, such as {\"winner\": \"A\", \"loser\": \"B\"}");
        }

        Array.Clear(cells, 0, keys.Count);
        AddFields(row, "", 1);
        rows.Add((cells[..keys.Count], line));
    }

    /// <summary>An inner object's keys are joined to its own, as in score.ft.</summary>
    private void AddFields(JsonElement owner, string prefix, int depth)
    {
        foreach (JsonProperty field in owner.EnumerateObject())
        {
            string key = prefix + field.Name;
            if (field.Value.ValueKind == JsonValueKind.Object && depth < MostDepth)
            {
                AddFields(field.Value, key + ".", depth + 1);
            }
            else if (keys.TryGetValue(key, out int column) || (keys.Count < MostKeys / depth && keys.TryAdd(key, column = keys.Count)))
            {
                bool isScore = field.Value.ValueKind == JsonValueKind.Array && ColumnRoles.NamesScore(key) && field.Value.GetArrayLength() == 2;
                cells[column] = grid.Store.ParseBare(TextOf(field.Value, isScore ? '-' : ';'));
            }
            else if (depth == 1)
            {
                throw source.Error($"the objects have more than {MostKeys} keys, so they are not rows of a table");
            }
        }
    }

    private Grid ToGrid()
    {
        Array.ConvertAll([.. keys.Keys], key => grid.Store.Intern(key)).CopyTo(grid.AddRow(keys.Count));
        foreach ((Cell[] filled, int line) in rows)
        {
            grid.SetNextLine(Math.Max(line, 1));
            Span<Cell> row = grid.AddRow(keys.Count);
            row.Clear();
            filled.CopyTo(row);
        }

        return grid;
    }
}
