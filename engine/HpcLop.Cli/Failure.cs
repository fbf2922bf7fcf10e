using HpcLop.Cli.Hosting;

namespace HpcLop.Cli;

/// <summary>Turns any exception into one line and an exit code.</summary>
internal static class Failure
{
    public static int Report(Exception exception, CommandContext context)
    {
        switch (exception)
        {
            case AggregateException or TypeInitializationException when exception.InnerException is { } inner:
                return Report(inner, context);

            // The reader has all that it wants, as with `| head`.
            case ClosedPipeException:
                return context.Interruption.ExitCode ?? ExitCode.Result;

            // Work is cancelled without a signal when the file that it reads has been changed.
            case InputException or OperationCanceledException:
                context.Messages.Error(exception.Message);
                return ExitCode.BadInput;

            case OutOfMemoryException:
                context.Messages.Error(
                    "there is not enough memory for this problem; try fewer --threads, or a machine with more");
                return ExitCode.BadInput;

            default:
                context.Messages.Error($"internal failure ({exception.GetType().Name}): {exception.Message}");
                return ExitCode.OwnFailure;
        }
    }
}
