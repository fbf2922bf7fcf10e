using System.Text.Encodings.Web;
using System.Text.Json;
using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Results;

/// <summary>The pieces of our JSON output.</summary>
internal static class ResultJson
{
    private const int FlushBytes = 1 << 16;

    /// <summary>Writes one object on one line.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeMembers)
    {
        // This encoder leaves letters of any script readable, and still escapes control codes.
        using (Utf8JsonWriter json = new(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    /// <summary>Writes every digit of a decimal and no trailing zero, or null.</summary>
    public static void WriteExact(this Utf8JsonWriter json, string key, decimal? value)
    {
        if (value is decimal number)
        {
            json.WriteNumber(key, Figures.Trim(number));
        }
        else
        {
            json.WriteNull(key);
        }
    }

    public static void WriteSeconds(this Utf8JsonWriter json, string key, TimeSpan time) =>
        json.WriteNumber(key, Math.Round(time.TotalSeconds, 7));

    /// <summary>Writes items or variables by their numbers from 1.</summary>
    public static void WriteItems(this Utf8JsonWriter json, string key, IReadOnlyList<int> items) =>
        json.WriteNumbers(key, items, 1);

    public static void WriteNumbers(this Utf8JsonWriter json, string key, IReadOnlyList<int> numbers, int plus = 0)
    {
        json.WriteStartArray(key);
        for (int index = 0; index < numbers.Count; index++)
        {
            json.WriteNumberValue(numbers[index] + plus);
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IReadOnlyList<string> texts)
    {
        json.WriteStartArray(key);
        for (int index = 0; index < texts.Count; index++)
        {
            json.WriteStringValue(texts[index]);
            json.FlushIfFull();
        }

        json.WriteEndArray();
    }

    public static void WriteBrokenRows(this Utf8JsonWriter json, IReadOnlyList<BrokenRow> rows)
    {
        json.WriteStartArray("brokenRows");
        foreach (BrokenRow row in rows)
        {
            json.WriteStartObject();
            json.WriteString("name", row.Name);
            json.WriteExact("activity", row.Activity);
            json.WriteExact("lower", row.Lower);
            json.WriteExact("upper", row.Upper);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Keeps a long array from piling up in memory.</summary>
    public static void FlushIfFull(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }
}
