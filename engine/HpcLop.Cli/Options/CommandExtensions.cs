using System.CommandLine;

namespace HpcLop.Cli.Options;

/// <summary>
/// Declares a command's parameters. Values stay text until <see cref="Arguments"/> reads them, which starts fastest.
/// </summary>
internal static class CommandExtensions
{
    public static Option<string> AddValue(this Command command, string name, string placeholder, string description)
    {
        Option<string> option = new(name) { HelpName = placeholder, Description = description };
        command.Options.Add(option);
        return option;
    }

    /// <summary>An option whose choices, and their explanations, come from a table of the library.</summary>
    public static Option<string> AddChoice<T>(
        this Command command, string name, WordTable<T> table, string description, Predicate<string>? offers = null)
        where T : struct, Enum
    {
        (List<string> words, List<string> meanings) = ([], []);
        for (int index = 0; index < table.Words.Count; index++)
        {
            if (offers?.Invoke(table.Words[index]) != false)
            {
                words.Add(table.Words[index]);
                meanings.Add($"{table.Words[index]}: {table.Meanings[index]}");
            }
        }

        return command.AddValue(name, string.Join('|', words), $"{description} {string.Join("; ", meanings)}.");
    }

    /// <summary>Leaves out of the help an option that the command refuses, which it can then do with the reason.</summary>
    public static Option<string> OfferedIf(this Option<string> option, bool offered)
    {
        option.Hidden = !offered;
        return option;
    }

    public static Option AddFlag(this Command command, string name, string description)
    {
        Option<string> option = new(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Options.Add(option);
        return option;
    }

    public static Option<string> AddOutput(this Command command, string description)
    {
        Option<string> option = command.AddValue("--output", "F", description);
        option.Aliases.Add("-o");
        return option;
    }

    public static Option AddQuiet(this Command command)
    {
        Option option = command.AddFlag("--quiet", "No progress and no notes; warnings and errors still appear.");
        option.Aliases.Add("-q");
        return option;
    }

    public static Option AddJson(this Command command) =>
        command.AddFlag("--json", "Print one JSON object and nothing else.");

    public static Argument<string> AddArgument(this Command command, string name, string description, bool optional = false)
    {
        Argument<string> argument = new(name)
        {
            Description = description,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        command.Arguments.Add(argument);
        return argument;
    }
}
