using System.Globalization;
using HpcLop.Bench.Reports;
using HpcLop.Testing;

namespace HpcLop.Bench.Operations;

/// <summary>The C library's speed beside the managed one's, on the same moves and one thread.</summary>
internal static class CLibrarySpeed
{
    private const int Repeats = 3;

    /// <param name="checkout">The top of a checkout in which native-interop/build.sh has run.</param>
    /// <param name="time">About how long each run takes.</param>
    /// <param name="markdown">Receives the table.</param>
    public static void Run(string checkout, TimeSpan time, TextWriter markdown)
    {
        string built = Path.GetFullPath(Path.Combine(checkout, "artifacts", "native"));
        using ScratchFolder folder = new();
        string program = folder.PathOf("solve_file");
        Programs.Output(
            "cc", "-O2", Path.Combine(checkout, "native-interop", "examples", "solve_file.c"),
            $"-I{built}", $"-L{built}", "-lhpclop", $"-Wl,-rpath,{built}", "-o", program);

        markdown.Section(
            "The C library against the managed one",
            $"Random dense matrices; the fastest of {Repeats} runs, after the managed code has warmed up.\n");
        markdown.WriteLine("| Problem | Method | Managed (iterations/s) | C library | Share | Same solution |");
        markdown.WriteLine("|---|---|--:|--:|--:|---|");
        Compare(program, "ordering", 500, SearchMethod.Insert, time, markdown);
        Compare(program, "ordering", 200, SearchMethod.Xqx, time, markdown);
        Compare(program, "qubo", 3000, SearchMethod.Xqx, time, markdown);
    }

    private static void Compare(string program, string kind, int size, SearchMethod method, TimeSpan time, TextWriter markdown)
    {
        string file = program + ".txt";
        long[,] matrix = WriteRandomMatrix(file, size);
        SolveResult Solve(SolveOptions options) => kind == "qubo"
            ? Solver.Solve(Qubo.FromMatrix(matrix, Sense.Maximize), options)
            : Solver.Solve(LinearOrdering.FromMatrix(matrix), options);

        SolveOptions common = new() { Seed = 1, Threads = 1, Method = method };
        long iterations = Solve(common with { TimeLimit = time }).Iterations;
        string name = method.ToString().ToLowerInvariant();
        (double managedRate, double nativeRate, bool same) = (0, 0, true);
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            SolveResult managed = Solve(common with { Iterations = iterations });
            Dictionary<string, string> native = Programs
                .Output(program, kind, file, "seed", "1", "threads", "1", "method", name, "iterations", $"{iterations}")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ', 2))
                .ToDictionary(words => words[0], words => words[1]);
            managedRate = Math.Max(managedRate, managed.Iterations / managed.SearchTime.TotalSeconds);
            nativeRate = Math.Max(nativeRate, Number(native["iterations"]) / Number(native["search_seconds"]));
            same &= native["solution"] == string.Join(' ', managed is QuboResult qubo ? qubo.X : ((OrderingResult)managed).Order);
        }

        markdown.WriteLine(
            $"| {kind}, n = {size} | {name} | {managedRate:N0} | {nativeRate:N0} | {100 * nativeRate / managedRate:0}% "
            + $"| {(same ? "yes" : "no")} |");
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static long[,] WriteRandomMatrix(string file, int size)
    {
        Random random = new(1);
        long[,] matrix = new long[size, size];
        using StreamWriter writer = new(file);
        writer.WriteLine(size);
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            writer.WriteLine(matrix[cell / size, cell % size] = random.Next(-50, 51));
        }

        return matrix;
    }
}
