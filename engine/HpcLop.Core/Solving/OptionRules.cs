using HpcLop.Kernels;

namespace HpcLop.Solving;

/// <summary>What options must satisfy, whatever the problem.</summary>
internal static class OptionRules
{
    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    public static void Check(SolveOptions options)
    {
        Require(!(options.TimeLimit < TimeSpan.Zero), "the time limit must not be negative");
        Require(!(options.Iterations < 0), "the iteration limit must not be negative");
        Require(!(options.Penalty <= 0), "the penalty must be positive");
        Require(!(options.Samples < 1), "the number of samples must be positive");
        Require(
            options is { Samples: null } or { CheckpointPath: null, Observers.Count: 0 },
            "samples are separate runs, so they can neither share a checkpoint nor run under MPI");
        Require(options.CheckpointEvery > TimeSpan.Zero, "the time between checkpoints must be positive");
        Require(
            options.Threads is not (< 1 or > SolveOptions.MostThreads),
            $"the number of threads must be from 1 to {SolveOptions.MostThreads}");
        Require(
            Keywords.Methods.Contains(options.Method)
            && Keywords.Storages.Contains(options.Storage)
            && Keywords.Isas.Contains(options.Isa),
            "the method, storage or instruction set is unknown");
        Require(
            Methods.AllowsQ(options.Method) || !options.AsksForQ,
            $"the {Keywords.Of(options.Method)} method has no Q, so it takes neither a storage nor a penalty");
        Require(
            options is not { Method: SearchMethod.Bifurcation, Storage: not (QStorage.Auto or QStorage.Packed) },
            "the bifurcation method works on the packed storage only");
        Require(
            IsaSupport.InHardware(options.Isa),
            $"this CPU lacks {Keywords.Of(options.Isa)}; its best is {Keywords.Of(IsaSupport.Preferred)}");
    }

    /// <exception cref="InputException">An option is one for QUBOs.</exception>
    public static void CheckForOtherThanQubos(SolveOptions options)
    {
        Require(options.Method != SearchMethod.Bifurcation, "the bifurcation method is for QUBOs only");
        Require(options.Samples is null, "samples are for QUBOs only");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
