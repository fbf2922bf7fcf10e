using System.Text.RegularExpressions;
using HpcLop.Cli.Tests.LongRuns;

namespace HpcLop.Cli.Tests;

/// <summary>Takes the manual at its word.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages { get; } = [.. ((string[])["", "docs", "perf-reports"])
        .SelectMany(folder => Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.md"))
        .Select(page => Path.GetRelativePath(Repository.Root, page))];

    public static TheoryData<string> PagesWithCommands { get; } =
        [.. Pages.Cast<string>().Where(page => QuickBlocks(page).Any())];

    /// <summary>A console block also shows some lines of the output, which must be there in their sequence.</summary>
    [SkippableTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void CommandsThatStartFromTheExamplesWork(string page)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The commands are written for bash.");
        using ScratchFolder folder = new();
        Directory.CreateSymbolicLink(folder.PathOf("examples"), Repository.Example(""));
        foreach (string[] lines in QuickBlocks(page))
        {
            string[] commands = Array.FindAll(lines, IsCommand);
            string script = $"set -eo pipefail; exec 2>&1; hpclop() {{ '{string.Join("' '", Workbench.Command)}' \"$@\"; }}\n"
                + string.Join('\n', commands.Select(command => command.TrimStart('$')));
            string[] output = ChildProcess.Run(folder.Root, ["bash", "-c", script]).Succeeded().Split('\n');

            int next = 0;
            foreach (string shown in lines.Where(line => line.Length > 0 && !IsCommand(line)))
            {
                next = Array.IndexOf(output, shown, next) + 1;
                Assert.True(next > 0, $"'{commands[0]}' does not print '{shown}' there.");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadToFilesAndHeadings(string page)
    {
        string path = Path.Combine(Repository.Root, page);
        foreach (Match link in Link().Matches(File.ReadAllText(path)))
        {
            string target = link.Groups[1].Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value);
            Assert.True(Path.Exists(target), link.Value);
            Assert.True(
                !link.Groups[2].Success || File.ReadLines(target).Any(line => Anchor(line) == link.Groups[2].Value), link.Value);
        }
    }

    private static string? Anchor(string line) => line.StartsWith('#')
        ? string.Concat(line.TrimStart('#', ' ').Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-'))
            .Replace(' ', '-').ToLowerInvariant()
        : null;

    private static bool IsCommand(string line) => line.TrimStart('$', ' ').StartsWith("hpclop ", StringComparison.Ordinal);

    private static IEnumerable<string[]> QuickBlocks(string page) =>
        Block().Matches(File.ReadAllText(Path.Combine(Repository.Root, page)))
            .Select(block => block.Groups[1].Value.Split('\n'))
            .Where(lines => IsCommand(lines[0]) && lines[0].Contains("examples/", StringComparison.Ordinal));

    [GeneratedRegex("^```(?:sh|console)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
