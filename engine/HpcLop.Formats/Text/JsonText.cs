using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>Parses JSON, and turns its faults into input errors.</summary>
internal static class JsonText
{
    /// <summary>Hands over the file's one value.</summary>
    public static T Read<T>(InputSource source, Func<JsonElement, T> read) => Guarded(source, text =>
    {
        using JsonDocument document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true });
        return read(document.RootElement);
    });

    /// <summary>Hands over the whole text, as UTF-8.</summary>
    public static T Guarded<T>(InputSource source, Func<ReadOnlyMemory<byte>, T> read)
    {
        using MemoryStream bytes = source.Length <= Workbook.MaxBytes
            ? new((int)source.Length)
            : throw source.Error("the JSON passes the limit of 1 GiB");
        using Stream stream = source.OpenUtf8();
        stream.CopyTo(bytes);
        try
        {
            return read(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or OverflowException)
        {
            long line = ((error as JsonException)?.LineNumber ?? 0) + 1;
            throw InputException.At(source.Name, line, "the JSON is not valid: it is damaged, truncated, or holds NaN");
        }
    }
}
