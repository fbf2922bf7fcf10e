using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>Reads a graph as a JSON object of lists, as in {"a": ["b", "c"], "b": []}: an arc from each key to each of its names.</summary>
internal static class AdjacencyReader
{
    /// <summary>Some listed name is a key too. Otherwise the lists are more likely a table's columns.</summary>
    public static bool Recognises(InputSource source)
    {
        Utf8JsonReader json = new(source.Head, isFinalBlock: false, new(new() { AllowTrailingCommas = true }));
        HashSet<string> keys = [];
        HashSet<string> listed = [];
        try
        {
            bool fits = JsonGrid.Recognises(source) && json.Read() && json.TokenType == JsonTokenType.StartObject;
            while (fits && json.Read() && json.CurrentDepth > 0)
            {
                bool isList = json.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray;
                bool isKey = json.TokenType == JsonTokenType.PropertyName;
                fits = json.CurrentDepth == 1 ? isKey || isList : json.TokenType is JsonTokenType.String or JsonTokenType.Number;
                (isKey ? keys : listed).Add(System.Text.Encoding.UTF8.GetString(json.ValueSpan));
            }

            return fits && keys.Overlaps(listed) && !json.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options) => JsonGrid.Parse(source, values =>
    {
        ArcList arcs = new(source.Name, source.Error);
        InputException odd = source.Error("expected one JSON object of lists of names, as in {\"a\": [\"b\", \"c\"]}");
        foreach (JsonProperty list in values.Take(2).ToList() is [{ Value.ValueKind: JsonValueKind.Object } root]
            ? root.Value.EnumerateObject()
            : throw odd)
        {
            int from = arcs.Node(list.Name);
            foreach (JsonElement name in list.Value.ValueKind == JsonValueKind.Array ? list.Value.EnumerateArray() : throw odd)
            {
                arcs.Add(from, name.ValueKind is JsonValueKind.String or JsonValueKind.Number ? arcs.Node($"{name}") : throw odd, 1, 0);
            }
        }

        return arcs.Build("comparisons", "JSON, each key before the names in its list");
    });
}
