using System.Diagnostics;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Progress;

/// <summary>
/// Shows that a file is still being read, until it is disposed of: a live line on a terminal, and elsewhere plain lines that
/// grow ever further apart.
/// </summary>
internal sealed class ReadingDisplay : IDisposable
{
    private const int FirstMilliseconds = 1000;
    private const int IntervalMilliseconds = 250;

    // A smaller file is read in a moment, even if it is packed.
    private const long LeastBytes = 1 << 17;

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Messages messages;
    private readonly Timer timer;
    private double nextPlainSeconds = 2;
    private bool isOver;

    public ReadingDisplay(Messages messages, string file, Func<bool> isTerminal)
    {
        this.messages = messages;
        string name = file == "-" ? "standard input" : Path.GetFileName(file);
        timer = new(_ => Show(name, isTerminal()), null, FirstMilliseconds, IntervalMilliseconds);
    }

    /// <summary>Pipes and devices have no length, and can take any time.</summary>
    public static bool MayTakeLong(string file) => !File.Exists(file) || new FileInfo(file).Length is 0 or >= LeastBytes;

    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            timer.Dispose();
            messages.ClearLiveLine();
        }
    }

    private void Show(string name, bool onTerminal)
    {
        lock (gate)
        {
            string state = $"{Figures.Seconds(clock.Elapsed),9}  reading";
            if (!isOver && onTerminal)
            {
                messages.ShowLiveLine($"{state}, {MemoryBudget.Describe(Environment.WorkingSet)} in memory");
            }
            else if (!isOver && clock.Elapsed.TotalSeconds >= nextPlainSeconds)
            {
                nextPlainSeconds *= 2;
                messages.Note($"{state} {name}, {MemoryBudget.Describe(Environment.WorkingSet)} in memory");
            }
        }
    }
}
