using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>Reads a JSON object of lists, such as {"a": ["b", "c"]}, as an arc from each key to each name.</summary>
internal static partial class AdjacencyReader
{
    public static bool Recognises(InputSource source) =>
        JsonGrid.Recognises(source) && Lists().IsMatch(Encoding.UTF8.GetString(source.Head));

    public static OrderingInput Read(InputSource source, OrderingReadOptions options) => JsonText.Read(source, root =>
    {
        ArcList arcs = new(source.Name, source.Error);
        InputException odd = source.Error("expected one JSON object of lists of names, as in {\"a\": [\"b\", \"c\"]}");
        foreach (JsonProperty list in root.ValueKind == JsonValueKind.Object ? root.EnumerateObject() : throw odd)
        {
            int from = arcs.Node(list.Name);
            foreach (JsonElement name in list.Value.ValueKind == JsonValueKind.Array ? list.Value.EnumerateArray() : throw odd)
            {
                bool isName = name.ValueKind is JsonValueKind.String or JsonValueKind.Number;
                arcs.Add(from, isName ? arcs.Node($"{name}") : throw odd, 1, 0);
            }
        }

        // Lists that name no key may as well be ballots, or a table's columns.
        OrderingInput input = arcs.Build("comparisons", "JSON, each key before the names in its list");
        HashSet<string> listed =
            [.. root.EnumerateObject().SelectMany(list => list.Value.EnumerateArray(), (_, name) => $"{name}")];
        input.Suspicion = root.EnumerateObject().Any(list => listed.Contains(list.Name)) ? null : "no key is in any list";
        input.Options["--format"] = "adjacency";
        Plausibility.Check(input, options.Format is not null, source.Error);
        return input;
    });

    // Keys with lists of names, up to the end of the object or to where the start of the file cuts them off.
    [GeneratedRegex("""
        (?nx) ^ \s* \{ (?> \s* "[^"]*" \s* : \s* \[ (?> [-.,\s\d] | "([^"\\]|\\.)*" )* \] \s* ,? )+
        \s* ( \} \s* | [^{}]* ) $
        """)]
    private static partial Regex Lists();
}
