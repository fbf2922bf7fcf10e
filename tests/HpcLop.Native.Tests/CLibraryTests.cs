using System.Runtime.Intrinsics.X86;

namespace HpcLop.Native.Tests;

/// <summary>Runs C programs against the library that native-interop/build.sh has built.</summary>
public sealed class CLibraryTests : IDisposable
{
    private const string ExampleAnswers = "ordering: value 32, solution 2 1 0 3\nqubo: value -6, solution 1 0 1 1\n";
    private const string SolveFile = "native-interop/examples/solve_file.c";

    private static readonly string Built = Path.Combine(Repository.Root, "artifacts", "native");

    private readonly ScratchFolder scratch = new();

    public static TheoryData<string, string, SearchMethod> Replays
    {
        get
        {
            TheoryData<string, string, SearchMethod> replays = [];
            foreach (string engine in (string[])["x86-64-v2", "x86-64-v3", "x86-64-v4"])
            {
                replays.Add(engine, "ordering", SearchMethod.Insert);
                replays.Add(engine, "ordering", SearchMethod.Xqx);
                replays.Add(engine, "qubo", SearchMethod.Auto);
            }

            return replays;
        }
    }

    [SkippableTheory]
    [InlineData("bad_calls")]
    [InlineData("options")]
    [InlineData("cancelling")]
    [InlineData("two_at_once")]
    [InlineData("warnings")]
    [InlineData("models")]
    [InlineData("wide_matrix")]
    [InlineData("memory")]
    public void TheCTestPasses(string name)
    {
        Directory.CreateDirectory(scratch.PathOf("gone"));
        ChildProcess.Run(scratch.Root, Compile("tests/HpcLop.Native.Tests/api_test.c"), name).Succeeded();
    }

    [SkippableFact]
    public void TheCExampleFindsBothOptima() =>
        Assert.EndsWith(ExampleAnswers, ChildProcess.Run(scratch.Root, Compile("native-interop/examples/example.c")).Succeeded());

    // The limit is too short for a search to settle, so one different move would show in the solution.
    [SkippableTheory]
    [MemberData(nameof(Replays))]
    public void AnEngineMakesTheManagedMoves(string engine, string kind, SearchMethod method)
    {
        string program = Compile(SolveFile);
        Skip.IfNot(File.Exists(Path.Combine(Built, $"libhpclop-{engine}.so")), $"The {engine} engine is not built.");
        Skip.IfNot(CanRun(engine), $"This CPU lacks {engine}.");
        long[,] matrix = SeededMatrix.Create(kind == "qubo" ? 600 : 120, 1);
        int iterations = kind == "qubo" ? 700 : 30_000;
        SolveOptions options = new() { Seed = 7, Threads = 1, Iterations = iterations, Method = method };
        SolveResult managed = kind == "qubo"
            ? Solver.Solve(Qubo.FromMatrix(matrix, Sense.Maximize), options)
            : Solver.Solve(LinearOrdering.FromMatrix(matrix), options);

        string[] lines = ChildProcess.Run(
            scratch.Root,
            [
                $"HPCLOP_ENGINE={engine}", program, kind, scratch.WriteMatrix("matrix.txt", matrix),
                "seed", "7", "threads", "1", "iterations", $"{iterations}", "method", method.ToString().ToLowerInvariant(),
            ]).Succeeded().Split('\n');

        IReadOnlyList<int> solution = managed is QuboResult qubo ? qubo.X : ((OrderingResult)managed).Order;
        Assert.Contains($"solution {string.Join(' ', solution)}", lines);
        Assert.Contains($"value {managed.Value}", lines);
        Assert.Contains($"iterations {managed.Iterations}", lines);
        Assert.Contains(engine switch { "x86-64-v4" => "isa avx512", "x86-64-v3" => "isa avx2", _ => "isa vec128" }, lines);
    }

    [SkippableFact]
    public void TheLoaderPicksTheWidestEngine()
    {
        string program = Compile("native-interop/examples/example.c");
        string widest = CanRun("x86-64-v4") ? "avx512" : CanRun("x86-64-v3") ? "avx2" : "vec128";
        string level = widest switch { "avx512" => "v4", "avx2" => "v3", _ => "v2" };
        Skip.IfNot(
            Array.TrueForAll(["v2", level], each => File.Exists(Path.Combine(Built, $"libhpclop-x86-64-{each}.so"))),
            "The oldest engine or this CPU's widest is not built.");
        Assert.Contains($" on {widest}\n", ChildProcess.Run(scratch.Root, program).Succeeded());
    }

    [SkippableFact]
    public void ALoaderWithoutEnginesSaysSo()
    {
        string program = Compile("native-interop/examples/example.c");
        File.Copy(Loader(), scratch.PathOf("libhpclop.so"));
        ChildProcess.Outcome outcome = ChildProcess.Run(scratch.Root, $"LD_LIBRARY_PATH={scratch.Root}", program);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("must lie beside libhpclop.so", outcome.Errors);
    }

    public void Dispose() => scratch.Dispose();

    private static bool CanRun(string engine) =>
        engine switch { "x86-64-v4" => Avx512BW.IsSupported, "x86-64-v3" => Avx2.IsSupported, _ => true };

    private static string Loader()
    {
        string path = Path.Combine(Built, "libhpclop.so");
        Skip.IfNot(File.Exists(path), "The C library is not built; run native-interop/build.sh.");
        return path;
    }

    private string Compile(string source)
    {
        Skip.IfNot(ChildProcess.IsInstalled("cc"), "No C compiler is installed.");
        string program = scratch.PathOf("program");
        ChildProcess.Run(
            Repository.Root,
            [
                "cc", "-std=c11", "-Wall", "-Wextra", "-Werror", "-pthread", source, "-o", program,
                $"-I{Built}", Loader(), $"-Wl,-rpath,{Built}",
            ]).Succeeded();
        return program;
    }
}
