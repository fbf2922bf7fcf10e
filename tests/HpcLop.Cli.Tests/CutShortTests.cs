using System.Text;
using HpcLop.Cli.Hosting;

namespace HpcLop.Cli.Tests;

/// <summary>After a signal, what would take minutes is left out and named, and the result is written.</summary>
public sealed class CutShortTests : CommandTest
{
    private const int Count = 30_000;

    [Theory]
    [InlineData("--explain", "explanation", "the explanation was cut short")]
    [InlineData("--backward-arcs", "backwardArcs", "goes against the order was cut short")]
    [InlineData("--top 1000", "alternatives", "--top was cut short")]
    [InlineData("--report FILE", null, "the report was cut short")]
    [InlineData("--arcs-output FILE", null, "--arcs-output, which is not written")]
    public void OfADrawing(string option, string? key, string warning)
    {
        Random random = new(1);
        IEnumerable<string> edges =
            Enumerable.Range(0, 3 * Count).Select(edge => $"{1 + random.Next(Count)} {Count + 1 + (edge % Count)}").Distinct();
        string[] lines = [.. edges];
        string file = Write("drawing.gr", $"p ocr {Count} {Count} {lines.Length}\n{string.Join('\n', lines)}\n");
        IEnumerable<string> words = option.Split(' ').Select(word => word == "FILE" ? PathOf("extra") : word);

        Outcome outcome = Interrupted(["solve", file, "--json", .. words]);

        Assert.Equal((130, Count), (outcome.Code, outcome.Numbers("order").Length));
        Assert.Contains(warning, outcome.Error, StringComparison.Ordinal);
        Assert.True(key is null || outcome.Json.GetProperty("cutShort").EnumerateArray().Any(name => name.ValueEquals(key)));
        Assert.Equal(option.StartsWith("--report", StringComparison.Ordinal), File.Exists(PathOf("extra")));
    }

    [Fact]
    public void OfAQubosRunnersUp()
    {
        IEnumerable<string> chain =
            Enumerable.Range(1, Count - 1).Select(variable => $"{variable} {variable + 1} {(variable % 7) - 9}");
        string file = Write("qubo.txt", $"{Count} {Count - 1}\n{string.Join('\n', chain)}\n");

        Outcome outcome = Interrupted(["qubo", file, "--format", "mqlib", "--top", "1000", "--json"]);

        Assert.Equal((130, Count), (outcome.Code, outcome.Numbers("x").Length));
        Assert.InRange(outcome.Json.GetProperty("alternatives").GetArrayLength(), 1, 999);
        Assert.Equal("alternatives", outcome.Json.GetProperty("cutShort")[0].GetString());
    }

    private static Outcome Interrupted(string[] words)
    {
        using MemoryStream output = new();
        using MemoryStream error = new();
        using Interruption interruption = new();
        interruption.Interrupt(ExitCode.Interrupted);
        int code = Application.Run(words, new CommandContext(output, error, interruption));
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}
