using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Hosting;

/// <summary>Standard error: notes, warnings, errors and the live progress line that they push aside. Thread-safe.</summary>
internal sealed class Messages(Stream stream)
{
    private const string EraseLine = "\r\e[K";

    private readonly Lock gate = new();
    private bool liveLineShown;

    public Stream Stream => stream;

    /// <summary>Drops notes; warnings and errors still appear.</summary>
    public bool Quiet { get; set; }

    /// <summary>Drops everything, as on the MPI ranks that only search.</summary>
    public bool Muted { get; set; }

    public void Note(string text)
    {
        if (!Quiet)
        {
            WriteLine(text);
        }
    }

    /// <summary>Says how a file was read. The doubts that end the summary become warnings of their own.</summary>
    public void Reading(string summary, IReadOnlyList<string> warnings)
    {
        Note(warnings.Count == 0 ? summary : summary.Replace($"; {string.Join("; ", warnings)}", "", StringComparison.Ordinal));
        foreach (string warning in warnings)
        {
            Warning(warning);
        }
    }

    public void Warning(string text) => WriteLine("warning: " + text);

    public void Error(string text) => WriteLine("error: " + text);

    /// <summary>Replaces the live line. The text is ours, so its escape codes pass.</summary>
    public void ShowLiveLine(string text) => Write(text, isLive: true);

    public void ClearLiveLine() => Write("", isLive: false);

    // Messages quote users' files, so they are cleaned like labels.
    private void WriteLine(string text) => Write(TerminalText.Clean(text, keepLineBreaks: true) + "\n", isLive: false);

    private void Write(string text, bool isLive)
    {
        if (Muted)
        {
            return;
        }

        lock (gate)
        {
            try
            {
                stream.Write(Utf8Text.Encoding.GetBytes(liveLineShown ? EraseLine + text : text));
                liveLineShown = isLive;
            }
            catch (Exception exception) when (exception is ClosedPipeException or InputException or IOException)
            {
                // A lost message must not cost the result, and there is nowhere left to report it.
            }
        }
    }
}
