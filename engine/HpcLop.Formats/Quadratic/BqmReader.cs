using System.Globalization;
using System.Text.Json;
using HpcLop.Quadratic;

namespace HpcLop.Formats.Quadratic;

/// <summary>The JSON of dimod's BinaryQuadraticModel.to_serializable, with its labels, offset and type of variables.</summary>
internal sealed class BqmReader(QuboReading reading, JsonElement model)
{
    private HashSet<string> numbers = [];

    public static bool IsJson(InputSource source) => source.Head.Past(" \t\r\n"u8) is [(byte)'{', ..];

    public static void Read(QuboReading reading)
    {
        MemoryBudget.Require(8.0 * reading.Source.Length, "the JSON", "write the model as COO text");
        reading.Remark(JsonText.Read(reading.Source, root => new BqmReader(reading, root).Read()));
    }

    /// <summary>A tuple is saved as an array, and named as Python prints it.</summary>
    private string NameOf(JsonElement label) => label.ValueKind == JsonValueKind.Array
        ? $"({string.Join(", ", label.EnumerateArray().Select(PartOf))})"
        : label.ValueKind != JsonValueKind.String ? label.GetRawText()
        : numbers.Contains(label.GetString()!) ? $"'{label}'"
        : label.GetString()!;

    private string PartOf(JsonElement part) => part.ValueKind == JsonValueKind.String ? $"{part}" : NameOf(part);

    /// <summary>Returns a remark on its size.</summary>
    private string Read()
    {
        string type = Field(model, "variable_type", JsonValueKind.String).GetString()!;
        if (type is not ("BINARY" or "SPIN"))
        {
            throw Error($"\"variable_type\" is {NumberText.Quote(type)}, but must be BINARY or SPIN");
        }

        if (model.TryGetProperty("use_bytes", out JsonElement bytes) && bytes.ValueKind == JsonValueKind.True)
        {
            throw Error("the biases are saved as bytes; save the model with use_bytes=False");
        }

        // The number 1 and the text "1" are two variables.
        numbers = [.. List("variable_labels", null).Where(label => label.ValueKind == JsonValueKind.Number).Select(NameOf)];
        string[] names = [.. List("variable_labels", null).Select(NameOf)];
        if (names.GroupBy(name => name).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw Error($"two variables are labelled {NumberText.Quote(twins.Key)}");
        }

        reading.Names = names;
        reading.Begin(names.Length > 0 ? names.Length : throw Error("the model has no variables"), 0, 0, true);
        reading.TakeVartype(type);
        long pairs = model.TryGetProperty("linear_terms", out _) ? ReadTerms(names) : ReadVectors(names.Length);
        decimal offset = Number(Field(model, "offset", JsonValueKind.Number));
        reading.Builder.AddConstant(offset);
        return FormattableString.Invariant($"{pairs} interactions, and the offset {WeightScale.Trim(offset)}");
    }

    private long ReadVectors(int count)
    {
        int next = 0;
        foreach (JsonElement bias in List("linear_biases", count))
        {
            Add(next, next++, bias);
        }

        int pairs = Field(model, "quadratic_biases", JsonValueKind.Array).GetArrayLength();
        foreach ((JsonElement head, JsonElement tail, JsonElement bias) in
            List("quadratic_head", pairs).Zip(List("quadratic_tail", pairs), List("quadratic_biases", pairs)))
        {
            AddPair(Index(head), Index(tail), bias);
        }

        return pairs;

        int Index(JsonElement index) =>
            index.ValueKind == JsonValueKind.Number && index.TryGetDouble(out double value)
            && double.IsInteger(value) && value >= 0 && value < count
                ? (int)value
                : throw Error($"the index {NumberText.Quote(index.GetRawText())} is not from 0 to {count - 1}");
    }

    /// <summary>The first schema, in which each term names its variables.</summary>
    private long ReadTerms(string[] names)
    {
        Dictionary<string, int> places = names.Index().ToDictionary(each => each.Item, each => each.Index);
        foreach (JsonElement term in List("linear_terms", null))
        {
            Add(Place(term, "label"), Place(term, "label"), Field(term, "bias", null));
        }

        foreach (JsonElement term in List("quadratic_terms", null))
        {
            AddPair(Place(term, "label_head"), Place(term, "label_tail"), Field(term, "bias", null));
        }

        return List("quadratic_terms", null).Count();

        int Place(JsonElement term, string key) => places.TryGetValue(NameOf(Field(term, key, null)), out int place)
            ? place
            : throw Error($"{NumberText.Quote(NameOf(Field(term, key, null)))} is not among the \"variable_labels\"");
    }

    private void AddPair(int i, int j, JsonElement bias) =>
        Add(i, i != j ? j : throw Error($"variable {NumberText.Quote(reading.Names![i])} interacts with itself"), bias);

    private void Add(int i, int j, JsonElement bias) =>
        _ = reading.IsSpin ? reading.Builder.AddSpins(i, j, Number(bias)) : reading.Builder.Add(i, j, Number(bias));

    private decimal Number(JsonElement number) =>
        number.ValueKind == JsonValueKind.Number
        && decimal.TryParse(number.GetRawText(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && Math.Abs(value) <= (decimal)QuboScale.MaxOriginalTotal
            ? Doubles.Shorten(NumberText.MarkDropped(value, number.GetRawText()))
            : throw Error($"the bias {NumberText.Quote(number.GetRawText())} is not a number of at most 1e27 in size");

    private JsonElement.ArrayEnumerator List(string key, int? length)
    {
        JsonElement list = Field(model, key, JsonValueKind.Array);
        return (length ?? list.GetArrayLength()) == list.GetArrayLength()
            ? list.EnumerateArray()
            : throw Error($"\"{key}\" has {list.GetArrayLength()} entries, but must have {length}");
    }

    private JsonElement Field(JsonElement owner, string key, JsonValueKind? kind) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(key, out JsonElement field)
        && (kind ?? field.ValueKind) == field.ValueKind
            ? field
            : throw Error($"\"{key}\" is missing or is not what dimod writes for a binary quadratic model");

    private InputException Error(string cause) => reading.Source.Error(cause);
}
