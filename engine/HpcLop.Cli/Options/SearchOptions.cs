using System.CommandLine;

namespace HpcLop.Cli.Options;

/// <summary>The options that <c>solve</c>, <c>qubo</c> and <c>ilp</c> share.</summary>
internal sealed class SearchOptions(Command command)
{
    private readonly Option<string> time = command.AddValue(
        "--time", "T", "Time limit: 500ms, 10s, 2m, 1.5h. With no limit, the search stops when more time has stopped paying.");

    private readonly Option<string> iterations = command.AddValue(
        "--iterations", "N", "Limit of work. With --threads 1 and a seed, the result is the same on every CPU.");

    private readonly Option<string> target = command.AddValue("--target", "V", "Stop at a value at least this good.");
    private readonly Option<string> threads = command.AddValue("--threads", "N", "Search threads. Default: all cores.");
    private readonly Option<string> seed = command.AddValue(
        "--seed", "S", "Random seed. Default: a fresh one, which is printed.");

    private readonly Option<string> method = command.AddChoice(
        "--method", Keywords.Methods, "How to search.", word => IsMethodOf(command.Name, word));

    private readonly Option<string> storage = command.AddChoice(
        "--storage",
        Keywords.Storages,
        "How Q is held; naming one implies --method xqx.",
        word => command.Name != "qubo" || word != "implicit");

    private readonly Option<string> isa = command.AddChoice("--isa", Keywords.Isas, "Force a kernel.");
    private readonly Option<string> penalty = command.AddValue(
        "--penalty", "P", "Fix the penalty. Default: varied by the search.").OfferedIf(command.Name != "qubo");

    private readonly Option<string> samples = command.AddValue(
        "--samples", "K", "Make K independent runs. They share --time, and each has --iterations.")
            .OfferedIf(command.Name == "qubo");

    private readonly Option<string> checkpointEvery = command.AddValue(
        "--checkpoint-every", "T", "Time between checkpoints. Default: 30s.");

    public Option<string> Checkpoint { get; } = command.AddValue(
        "--checkpoint", "F", "Save the search to F as it goes, and resume from F if it exists.");

    public Option<string> Start { get; } = command.AddValue(
        "--start", "F", "Begin from the solution in F; the result is never worse.");

    public Option Mpi { get; } = command.AddFlag("--mpi", "Run as one of the ranks that mpirun or srun starts.");

    public Option<string> Output { get; } = command.AddOutput(
        "Write the result to F: CSV if its name ends in .csv, otherwise JSON.");

    public Option Json { get; } = command.AddJson();

    public Option Quiet { get; } = command.AddQuiet();

    /// <summary>Checks the options too, so that a mistake shows before a large file is read.</summary>
    public SolveOptions Read(Arguments arguments, Action<string> onWarning)
    {
        if (arguments.Has(checkpointEvery) && !arguments.Has(Checkpoint))
        {
            throw new InputException("--checkpoint-every needs --checkpoint");
        }

        SolveOptions options = new()
        {
            TimeLimit = arguments.Duration(time),
            Iterations = arguments.Whole(iterations, 0, long.MaxValue),
            Target = arguments.Number(target),
            Threads = (int?)arguments.Whole(threads, 1, SolveOptions.MaxThreads),
            Seed = arguments.Whole(seed, long.MinValue, long.MaxValue),
            Method = arguments.Choice(method, Keywords.Methods),
            Storage = arguments.Choice(storage, Keywords.Storages),
            Isa = arguments.Choice(isa, Keywords.Isas),
            Penalty = arguments.Number(penalty),
            Samples = (int?)arguments.Whole(samples, 1, int.MaxValue),
            CheckpointPath = arguments.Path(Checkpoint),
            OnWarning = onWarning,
        };
        if (arguments.Duration(checkpointEvery) is TimeSpan every)
        {
            options = options with { CheckpointEvery = every };
        }

        Solver.Validate(options);
        return options;
    }

    private static bool IsMethodOf(string command, string method) =>
        method is "auto" or "xqx" || command == (method == "bifurcation" ? "qubo" : "solve");
}
