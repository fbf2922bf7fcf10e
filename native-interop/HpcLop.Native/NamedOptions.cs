using System.Globalization;

namespace HpcLop.Native;

/// <summary>The options of hpclop.h, by name.</summary>
internal static class NamedOptions
{
    private const string Names =
        "time, iterations, target, threads, seed, method, storage, penalty, isa, checkpoint, checkpoint_every, samples and top";

    private static readonly SolveOptions Defaults = new();

    /// <summary>The options with one of them set from text, or back to its default if the text is null.</summary>
    /// <exception cref="InputException">There is no such option, or the value does not suit it.</exception>
    public static SolveOptions With(SolveOptions options, string name, string? text)
    {
        // The value is checked alone; whether options contradict each other can be told only once all are set.
        Solver.Validate(Apply(Defaults, name, text));
        return Apply(options, name, text);
    }

    /// <summary>How many solutions the option top asks for.</summary>
    public static int Top(string? text) =>
        Whole("top", text) is not long count ? 0
        : count >= 1 && count <= BestSolutions.MaxCount ? (int)count
        : throw Unsuited("top", text, $"from 1 to {BestSolutions.MaxCount}");

    public static InputException Unsuited(string name, string? text, string wanted) =>
        new($"the option {name} is '{text}', but must be {wanted}");

    private static SolveOptions Apply(SolveOptions options, string name, string? text) => name switch
    {
        "time" => options with { TimeLimit = Seconds(name, text) },
        "iterations" => options with { Iterations = Whole(name, text) },
        "target" => options with { Target = Number(name, text) },
        "threads" => options with { Threads = Whole(name, text) is long threads ? int.CreateSaturating(threads) : null },
        "samples" => options with { Samples = Whole(name, text) is long samples ? int.CreateSaturating(samples) : null },
        "seed" => options with { Seed = Whole(name, text) },
        "method" => options with { Method = Choice(name, text, Keywords.Methods) },
        "storage" => options with { Storage = Choice(name, text, Keywords.Storages) },
        "penalty" => options with { Penalty = Number(name, text) },
        "isa" => options with { Isa = Choice(name, text, Keywords.Isas) },
        "checkpoint" => options with { CheckpointPath = text is "" ? throw Unsuited(name, text, "a file's name") : text },
        "checkpoint_every" => options with { CheckpointEvery = Seconds(name, text) ?? Defaults.CheckpointEvery },
        _ => throw new InputException($"there is no option '{name}'; the options are {Names}"),
    };

    private static decimal? Number(string name, string? text) =>
        text is null ? null
        : decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number
        : throw Unsuited(name, text, "a finite number");

    private static long? Whole(string name, string? text) =>
        Number(name, text) is not decimal number ? null
        : decimal.IsInteger(number) && number is >= long.MinValue and <= long.MaxValue ? (long)number
        : throw Unsuited(name, text, "a whole number of 64 bits");

    private static TimeSpan? Seconds(string name, string? text) =>
        Number(name, text) is not decimal seconds ? null
        : seconds is >= 0 and <= 1e10m ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond))
        : throw Unsuited(name, text, "from 0 to 1e10 seconds");

    private static T Choice<T>(string name, string? text, WordTable<T> table)
        where T : struct, Enum =>
        table.Find(text ?? table.Words[0]) ?? throw Unsuited(name, text, $"one of {string.Join(", ", table.Words)}");
}
