using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>Loads JSON Lines, or an array of objects, into a grid: a row for each object, under a header of the keys.</summary>
internal static class JsonGrid
{
    private const int MostKeys = 400;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> text = source.Head.Past(" \t\r\n"u8);
        text = text is [(byte)'[', ..] ? text[1..].Past(" \t\r\n"u8) : text;
        return text is [(byte)'{', ..] && text[1..].Past(" \t\r\n"u8) is [(byte)'"', ..] && text.IndexOf("\":"u8) > 0;
    }

    public static Grid Load(InputSource source)
    {
        if (source.Length > Workbook.MaxBytes)
        {
            throw source.Error("the JSON passes the limit of 1 GiB; save it as CSV");
        }

        using MemoryStream bytes = new((int)source.Length);
        using (Stream stream = source.OpenUtf8())
        {
            stream.CopyTo(bytes);
        }

        // The first pass finds the keys, since any object may bring a new one.
        Grid grid = new(source.Name, null, ',', 0, 0);
        Dictionary<string, int> keys = [];
        try
        {
            Pass(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), keys, null, source);
            Span<Cell> header = grid.AddRow(keys.Count);
            foreach ((string key, int column) in keys)
            {
                header[column] = grid.Store.Intern(key);
            }

            Pass(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), keys, grid, source);
            return grid;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw InputException.At(source.Name, ((error as JsonException)?.LineNumber ?? 0) + 1,
                "the JSON is damaged or truncated");
        }
    }

    private static void Pass(ReadOnlySpan<byte> text, Dictionary<string, int> keys, Grid? grid, InputSource source)
    {
        Utf8JsonReader json = new(text, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true });
        (int line, int counted, int lead) = (1, 0, 0);
        while (json.Read())
        {
            line += text[counted..(int)json.TokenStartIndex].Count((byte)'\n');
            counted = (int)json.TokenStartIndex;
            if (json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray && json.CurrentDepth == 0)
            {
                continue;
            }

            if (json.TokenType != JsonTokenType.StartObject)
            {
                throw InputException.At(source.Name, line, "expected an object, such as {\"winner\": \"A\", \"loser\": \"B\"}");
            }

            if (grid is not null && line - grid.Rows - 1 != lead)
            {
                lead = line - grid.Rows - 1;
                grid.SetNextLine(line);
            }

            Span<Cell> cells = grid is null ? [] : grid.AddRow(keys.Count);
            cells.Clear();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                string key = json.GetString()!;
                if (keys.TryAdd(key, keys.Count) && keys.Count > MostKeys)
                {
                    throw InputException.At(source.Name, line,
                        $"the objects have more than {MostKeys} keys, so they are not rows of a table");
                }

                json.Read();
                if (grid is null)
                {
                    json.Skip();
                }
                else
                {
                    cells[keys[key]] = grid.Store.ParseBare(json.TokenType == JsonTokenType.StartArray
                        ? Ranking(ref json)
                        : Scalar(ref json));
                }
            }
        }
    }

    /// <summary>An array of names is a ranking in one cell, and an array within it is a tie. Objects are left out.</summary>
    private static string Ranking(ref Utf8JsonReader json, char joint = ';')
    {
        List<string> names = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            names.Add(json.TokenType == JsonTokenType.StartArray ? Ranking(ref json, '=') : Scalar(ref json));
        }

        return string.Join(joint, names.Where(name => name.Length > 0));
    }

    private static string Scalar(ref Utf8JsonReader json)
    {
        json.Skip();
        return json.TokenType switch
        {
            JsonTokenType.String => json.GetString()!,
            JsonTokenType.Null or JsonTokenType.EndObject => "",
            _ => System.Text.Encoding.UTF8.GetString(json.ValueSpan),
        };
    }
}
