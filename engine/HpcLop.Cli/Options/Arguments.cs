using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace HpcLop.Cli.Options;

/// <summary>
/// A parsed command line. A value that cannot be read throws an <see cref="InputException"/> that names its option.
/// </summary>
internal sealed class Arguments(ParseResult parsed, string[] words)
{
    /// <summary>The command line as it was given, without the program's name.</summary>
    public string[] Words => words;

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Option<string> option) => parsed.GetResult(option) is { Tokens: [.., Token last] } ? last.Value : null;

    /// <summary>The values of an option that may be repeated.</summary>
    public IReadOnlyList<Token> Tokens(Option option) => parsed.GetResult(option)?.Tokens ?? [];

    public string? OptionalText(Argument<string> argument) =>
        parsed.GetResult(argument) is { Tokens: [Token only] } ? only.Value : null;

    public string Text(Argument<string> argument) =>
        OptionalText(argument) is { Length: > 0 } text ? text : throw UsageError($"{argument.Name} is empty");

    public string? Path(Option<string> option) => Text(option) is "" ? throw Bad(option, "a file's name") : Text(option);

    public long? Whole(Option<string> option, long least, long most) => Text(option) is string text
        ? ParseWhole(option, text, least, most)
        : null;

    public decimal? Number(Option<string> option) => Text(option) is string text ? ParseNumber(option, text) : null;

    public TimeSpan? Duration(Option<string> option) => Text(option) is string text
        ? Durations.Parse(text) ?? throw Bad(option, "a time such as 500ms, 10s, 2m or 1.5h")
        : null;

    /// <summary>One of the words that the option's placeholder lists, as in <c>a|b|c</c>; null if not given.</summary>
    public string? Choice(Option<string> option)
    {
        string[] choices = option.HelpName!.Split('|');
        string? word = Text(option)?.ToLowerInvariant();
        return word is null || choices.Contains(word) ? word : throw Bad(option, $"one of {string.Join(", ", choices)}");
    }

    /// <summary>The choice that the option names; the table's default if it is not given.</summary>
    public T Choice<T>(Option<string> option, WordTable<T> table)
        where T : struct, Enum =>
        table.Find(Text(option)?.ToLowerInvariant() ?? table.Words[0]) ?? table.Find(Choice(option)!)!.Value;

    public void ThrowIfBoth(Option first, Option second)
    {
        if (Has(first) && Has(second))
        {
            throw new InputException($"{first.Name} and {second.Name} cannot be used together");
        }
    }

    public void ThrowIfMalformed()
    {
        if (parsed.CommandResult.Command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            throw UsageError($"there is no command '{word}'");
        }

        // The parser takes a mistyped option for a file's name or an option's value, and then blames another word.
        foreach (Token token in parsed.Tokens)
        {
            if (token.Type == TokenType.DoubleDash)
            {
                break;
            }

            if (token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            {
                throw UsageError(Misplaced(token.Value));
            }
        }

        if (parsed.UnmatchedTokens.Count > 0)
        {
            throw UsageError($"'{parsed.UnmatchedTokens[0]}' is not expected here");
        }

        if (parsed.Errors.Count > 0)
        {
            throw UsageError(parsed.Errors[0] is { SymbolResult: ArgumentResult { Parent: CommandResult } missing }
                ? $"{missing.Argument.Name} is missing"
                : parsed.Errors[0].Message.TrimEnd('.'));
        }
    }

    public InputException UsageError(string cause)
    {
        string command = "";
        for (SymbolResult? level = parsed.CommandResult; level is CommandResult result; level = level.Parent)
        {
            command = $"{result.Command.Name} {command}";
        }

        return new InputException($"{cause}; see `{command}--help`");
    }

    public InputException Bad(Option<string> option, string expected) =>
        new($"{option.Name} takes {expected}, not '{Text(option)}'");

    private string Misplaced(string word) => parsed.CommandResult.Command.Options.Any(option => option.Name == word)
        ? $"the option before {word} needs a value"
        : $"there is no option {word}";

    private long ParseWhole(Option<string> option, string text, long least, long most)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole)
            && whole >= least && whole <= most)
        {
            return whole;
        }

        // Also 5e6.
        return TryParseNumber(text, out decimal number) && decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Bad(option, $"a whole number from {least} to {most}");
    }

    private decimal ParseNumber(Option<string> option, string text) =>
        TryParseNumber(text, out decimal number) ? number : throw Bad(option, "a number such as 12 or -0.5");

    private static bool TryParseNumber(string text, out decimal number) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
}
