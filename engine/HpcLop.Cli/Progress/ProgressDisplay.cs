using HpcLop.Cli.Hosting;
using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Progress;

/// <summary>
/// Shows a solve's progress: a live line on a terminal, and elsewhere plain lines that grow ever further apart.
/// </summary>
/// <param name="messages">Standard error.</param>
/// <param name="isTerminal">Asked only once the run has lasted a moment.</param>
internal sealed class ProgressDisplay(Messages messages, Func<bool> isTerminal) : IProgress<SolveProgress>
{
    private const double FirstLiveSeconds = 0.5;
    private const double LongestSilenceSeconds = 300;

    private Task<LiveLine>? live;
    private bool? onTerminal;
    private double nextPlainSeconds = 1;

    public void Report(SolveProgress value)
    {
        double seconds = value.Elapsed.TotalSeconds;
        if (seconds >= FirstLiveSeconds)
        {
            Show(value, seconds);
        }
    }

    private void Show(SolveProgress progress, double seconds)
    {
        onTerminal ??= isTerminal();
        if (onTerminal.Value)
        {
            // Loading the renderer takes a while, and this thread must stay free to end the run on time.
            live ??= Task.Run(LiveLine.Load);
            if (live.IsCompletedSuccessfully)
            {
                messages.ShowLiveLine(live.Result.Render(Figures.Seconds(progress.Elapsed), Best(progress), Detail(progress)));
            }
        }
        else if (seconds >= nextPlainSeconds)
        {
            nextPlainSeconds = Math.Floor(seconds + Math.Min(seconds, LongestSilenceSeconds));
            messages.Note($"{Figures.Seconds(progress.Elapsed),9}  {Best(progress)}  {Detail(progress)}");
        }
    }

    private static string Best(SolveProgress progress) =>
        progress.Value is decimal value ? "best " + Figures.Exact(value) : "no feasible solution yet";

    private static string Detail(SolveProgress progress) =>
        (progress is { Value: decimal value, Bound: decimal bound } ? $"gap {Figures.Gap(value, bound)}  " : "")
        + Figures.Count(progress.Iterations, "iteration");
}
