using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>Reads a graph as a JSON object of lists, as in {"a": ["b", "c"], "b": []}: an arc from each key to each of its names.</summary>
internal static partial class AdjacencyReader
{
    /// <summary>Some listed name is a key too. Otherwise the lists are more likely a table's columns.</summary>
    public static bool Recognises(InputSource source) =>
        JsonGrid.Recognises(source) && Lists().Match(Encoding.UTF8.GetString(source.Head)) is { Success: true } lists
        && lists.Groups["key"].Captures.Select(key => key.Value).Intersect(lists.Groups["name"].Captures.Select(name => name.Value)).Any();

    public static OrderingInput Read(InputSource source, OrderingReadOptions options) => JsonText.Read(source, root =>
    {
        ArcList arcs = new(source.Name, source.Error);
        InputException odd = source.Error("expected one JSON object of lists of names, as in {\"a\": [\"b\", \"c\"]}");
        foreach (JsonProperty list in root.ValueKind == JsonValueKind.Object ? root.EnumerateObject() : throw odd)
        {
            int from = arcs.Node(list.Name);
            foreach (JsonElement name in list.Value.ValueKind == JsonValueKind.Array ? list.Value.EnumerateArray() : throw odd)
            {
                arcs.Add(from, name.ValueKind is JsonValueKind.String or JsonValueKind.Number ? arcs.Node($"{name}") : throw odd, 1, 0);
            }
        }

        return arcs.Build("comparisons", "JSON, each key before the names in its list");
    });

    // Keys with lists of names, up to the end of the object or to where the start of the file cuts them off.
    [GeneratedRegex("""
        (?nx) ^ \s* \{ (?> \s* "(?<key>[^"]*)" \s* : \s* \[ (?> [\s,] | "(?<name>([^"\\]|\\.)*)" | (?<name>[-.\d]+) )* \] \s* ,? )+
        \s* ( \} \s* | [^{}]* ) $
        """)]
    private static partial Regex Lists();
}
