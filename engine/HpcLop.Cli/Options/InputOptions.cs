using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that override what any kind of file implies.</summary>
internal sealed class InputOptions(Command command, string formats)
{
    private readonly Option<string> format = command.AddValue(
        "--format", "NAME", $"Read FILE as {formats}. Default: by its content.");
    private readonly Option<string> encoding = command.AddValue(
        "--encoding", "NAME", "The text's encoding, such as windows-1250.");
    private readonly Option maximize = command.AddFlag(
        "--maximize", "The greatest value is best, whatever the file implies.");
    private readonly Option minimize = command.AddFlag("--minimize", "The least value is best, whatever the file implies.");

    public string? Format(Arguments arguments) => arguments.Text(format)?.ToLowerInvariant();

    public string? Encoding(Arguments arguments) => arguments.Text(encoding);

    public Sense? Sense(Arguments arguments)
    {
        arguments.ThrowIfBoth(maximize, minimize);
        return arguments.Has(maximize) ? HpcLop.Sense.Maximize : arguments.Has(minimize) ? HpcLop.Sense.Minimize : null;
    }

    public InputSource Open(string path, Arguments arguments, CommandContext context) => context.Open(path, Encoding(arguments));
}
