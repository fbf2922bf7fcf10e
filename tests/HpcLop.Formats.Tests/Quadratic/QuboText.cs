using System.Text;

namespace HpcLop.Formats.Tests.Quadratic;

/// <summary>Reads QUBOs from strings, in which '|' may stand for a line end.</summary>
internal static class QuboText
{
    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text.Replace('|', '\n')));

    public static QuboInput Read(string text, string? format = null, Sense? sense = null, string name = "q.txt") =>
        Replay.Checked(
            typed => QuboFile.Read(Stream(text), name, typed is null ? new() { Format = format, Sense = sense } : Options(typed)),
            input => input.ReadingOptions,
            input => $"{input.Problem.Sense} {input.Problem.Constant} {string.Join(' ', input.Problem.OriginalTerms())} "
                + string.Join(' ', input.Names?.Take(100) ?? []));

    public static string Written(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The objective at every point; point k has the bits of k.</summary>
    public static decimal[] AllValues(Qubo problem) =>
        [.. Enumerable.Range(0, 1 << problem.Count).Select(bits => problem.ScoreBits([bits]))];

    private static QuboReadOptions Options(OptionList typed) =>
        new QuboReadOptions { Spin = typed.ContainsKey("--spin") }.With(typed);
}
