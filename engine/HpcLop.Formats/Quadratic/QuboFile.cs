using HpcLop.Formats.Quadratic;

namespace HpcLop.Formats;

/// <summary>Reads a QUBO or a Max-Cut graph.</summary>
public static class QuboFile
{
    /// <summary>The names of the formats.</summary>
    public static IReadOnlyList<string> FormatNames => [.. QuboFormat.All.Select(format => format.Name)];

    /// <summary>Whether a name, or an everyday name for the same thing, is that of a format.</summary>
    public static bool IsFormat(string name) => QuboFormat.Find(name) is not null;

    /// <summary>Reads a file, which may be packed.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(string path, QuboReadOptions? options = null) => Read(InputSource.Open(path), options);

    /// <summary>
    /// Reads the rest of a stream and leaves it open. Messages call it by the name, whose extension may settle the format.
    /// </summary>
    /// <exception cref="InputException">The stream cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(Stream stream, string name, QuboReadOptions? options = null) =>
        Read(InputSource.Open(stream, name), options);

    /// <summary>Reads a source that is open. The source has its own encoding.</summary>
    /// <exception cref="InputException">It cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(InputSource source, QuboReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        FormatMarks.RefuseForeign(source, "qubo");
        source.RequireText();
        string name = options.Format ?? FormatDetector.Detect(source, options);
        QuboFormat format = QuboFormat.Find(name)
            ?? throw new InputException($"{NumberText.Quote(name)} is not a QUBO format; use {string.Join(", ", FormatNames)}");
        if (options.Problem is not (null or 1) && format.Name != "orlib")
        {
            throw source.Error($"--problem {options.Problem} was given, but only OR-Library files hold several problems");
        }

        using QuboReading reading = new(source, format, options);
        try
        {
            format.Read(reading);
        }
        catch (InputException cause) when (!cause.Message.StartsWith(source.Name, StringComparison.Ordinal))
        {
            // The model's own limits know nothing of files.
            throw reading.Lines.Error(cause.Message);
        }

        return reading.Finish();
    }

    /// <summary>
    /// Whether the file is plainly a QUBO. A bare matrix or list of triples is not: it may be an ordering problem.
    /// </summary>
    public static bool Recognizes(InputSource source) => FormatDetector.Recognizes(source);
}
