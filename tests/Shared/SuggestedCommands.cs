using System.Text.RegularExpressions;

namespace HpcLop.Testing;

/// <summary>The commands that a refusal lists.</summary>
internal static partial class SuggestedCommands
{
    /// <summary>Each one's words after "hpclop", as a shell would pass them.</summary>
    public static string[][] In(string message) =>
        [.. Command().Matches(message).Select(command => command.Groups["word"].Captures
        .Select(word =>
            word.Value is ['\'', .. string inside, '\''] ? inside.Replace(@"'\''", "'", StringComparison.Ordinal) : word.Value)
        .ToArray())];

    [GeneratedRegex(@"^  hpclop( (?<word>(?:'[^']*'|\\'|[^ '\\\n])+))+  # ", RegexOptions.Multiline)]
    private static partial Regex Command();
}
