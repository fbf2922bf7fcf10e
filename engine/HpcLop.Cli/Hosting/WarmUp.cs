using System.Diagnostics.CodeAnalysis;
using HpcLop.Cli.Printing;
using HpcLop.Formats;

namespace HpcLop.Cli.Hosting;

/// <summary>
/// Loading and compiling code is most of a small solve. So while the command line is parsed, a spare core goes through the
/// same steps on a throwaway problem. Nothing of it is kept or shown.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] words)
    {
        if (words is ["solve", ..] && Environment.ProcessorCount > 1)
        {
            Ignoring(new Thread(() => Ignoring(Run)) { IsBackground = true, Name = "hpclop warm-up" }.Start);
        }
    }

    private static void Run()
    {
        using MemoryStream file = new("3\n0 2 1\n1 0 2\n2 1 0\n"u8.ToArray());
        LinearOrdering tiny = OrderingFile.Read(file, "").Problem;
        OrderingResult result = Solver.Solve(tiny, new SolveOptions { Threads = 1 });
        using Page page = new(Stream.Null, () => false);
        new OrderPrinter(tiny, page).Print(new(tiny, result) { Explanation = new(tiny, result.Order) });
    }

    [SuppressMessage("Design", "CA1031", Justification = "Whatever fails here, such as a lack of threads, the real run reports.")]
    private static void Ignoring(Action action)
    {
        try
        {
            action();
        }
        catch (Exception)
        {
            // The run only starts a little later.
        }
    }
}
