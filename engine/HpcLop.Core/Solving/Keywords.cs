using HpcLop.Flips;

namespace HpcLop;

/// <summary>The words that options and results use for enums. They are spelled out, so that they outlive a renaming.</summary>
public static class Keywords
{
    /// <summary>The search methods.</summary>
    public static WordTable<SearchMethod> Methods => Solving.Methods.Words;

    /// <summary>The storages of Q.</summary>
    public static WordTable<QStorage> Storages => QStorages.Words;

    /// <summary>The instruction sets.</summary>
    public static WordTable<Isa> Isas { get; } = new WordTable<Isa>()
        .Add(Isa.Auto, "auto", "the widest that pays")
        .Add(Isa.Avx512, "avx512", "512 bits")
        .Add(Isa.Avx2, "avx2", "256 bits")
        .Add(Isa.Vec128, "vec128", "SSE or NEON")
        .Add(Isa.Scalar, "scalar", "no vectors");

    /// <summary>The word for a status.</summary>
    public static string Of(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        SolveStatus.Unknown => "unknown",
        _ => throw new ArgumentOutOfRangeException(nameof(status)),
    };

    /// <summary>The word for a reason to stop.</summary>
    public static string Of(StopReason stop) => stop switch
    {
        StopReason.Proved => "proved",
        StopReason.Converged => "converged",
        StopReason.Time => "time",
        StopReason.Iterations => "iterations",
        StopReason.Target => "target",
        StopReason.Interrupted => "interrupted",
        _ => throw new ArgumentOutOfRangeException(nameof(stop)),
    };

    /// <summary>The word for an instruction set.</summary>
    public static string Of(Isa isa) => Isas.WordOf(isa);

    /// <summary>The word for a method.</summary>
    public static string Of(SearchMethod method) => Methods.WordOf(method);

    /// <summary>The word for a storage.</summary>
    public static string Of(QStorage storage) => Storages.WordOf(storage);

    /// <summary>The word for a sense.</summary>
    public static string Of(Sense sense) => sense == Sense.Maximize ? "maximize" : "minimize";
}
