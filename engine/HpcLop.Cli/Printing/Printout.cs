using System.Text.Json;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Output;
using HpcLop.Cli.Results;

namespace HpcLop.Cli.Printing;

/// <summary>
/// Sends a command's findings where they were asked for: as text or JSON to standard output, and as JSON to a file.
/// </summary>
internal sealed class Printout(CommandContext context, OutputFile? file, bool printsJson) : IDisposable
{
    public void Write(Action<Utf8JsonWriter> writeMembers, Action<Page> print)
    {
        if (file is { IsStandardOutput: false })
        {
            file.Write(stream => ResultJson.WriteObject(stream, writeMembers));
        }

        try
        {
            if (printsJson || file is { IsStandardOutput: true })
            {
                ResultJson.WriteObject(context.Output, writeMembers);
                return;
            }

            using Page page = new(context.Output, context.OutputIsTerminal);
            print(page);
        }
        catch (ClosedPipeException)
        {
            // The exit code does not depend on a reader.
        }
    }

    public void Dispose() => file?.Dispose();
}
