using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using HpcLop.Kernels;

namespace HpcLop.Bench.Reports;

/// <summary>A measurement that can be repeated by itself.</summary>
internal sealed record ReportPart(string Name, Action<ReportContext, TextWriter> Run);

/// <summary>
/// The page that answers one question. A comment marks each part, so that one can be rewritten without the others.
/// </summary>
internal sealed partial record Report(string Name, string Title, ReportPart[] Parts)
{
    private static readonly string Version =
        typeof(Solver).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Rewrites a part whole, or leaves the old one if it fails.</summary>
    public void Rewrite(ReportContext context, ReportPart part)
    {
        using StringWriter text = new() { NewLine = "\n" };
        part.Run(context, text);
        text.Paragraph($"<sub>`report {Name}/{part.Name}`, version {Version}</sub>");
        Console.Write(text);

        string path = Path.Combine(context.CpuFolder, Name + ".md");
        Dictionary<string, string> parts = MarkedPart().Matches(File.Exists(path) ? File.ReadAllText(path) : "")
            .ToDictionary(match => match.Groups[1].Value, match => match.Groups[2].Value);
        parts[part.Name] = text.ToString();
        File.WriteAllText(
            path,
            $"# {Title}\n\n{ReportContext.Cpu}, {Environment.ProcessorCount} cores, best ISA {IsaSupport.Preferred}, "
                + $"{RuntimeInformation.FrameworkDescription}.\n"
                + "[How to repeat these figures](../../docs/benchmarks.md).\n"
                + string.Concat(
                    Parts.Where(one => parts.ContainsKey(one.Name)).Select(one => $"\n<!-- {one.Name} -->{parts[one.Name]}")));
    }

    [GeneratedRegex(@"\n<!-- (\S+) -->(.*?)(?=\n<!-- |\z)", RegexOptions.Singleline)]
    private static partial Regex MarkedPart();
}
