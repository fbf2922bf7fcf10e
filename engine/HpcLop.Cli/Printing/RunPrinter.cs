using HpcLop.Cli.Results;

namespace HpcLop.Cli.Printing;

/// <summary>Prints what every answer ends with: the value, what is proved, and how the run went.</summary>
internal static class RunPrinter
{
    public static void Print(Answer answer, Page page)
    {
        SolveResult run = answer.Run;
        page.Field("value", answer.Value is decimal value ? Figures.Exact(value) : "none");
        page.Field("status", Keywords.Of(answer.Status) + Proof(answer));
        page.Field("stop", $"{Keywords.Of(run.Stop)}{Why(run.Stop)}");
        string work = Figures.Count(answer.Iterations, "iteration");
        page.Field("time", $"{Figures.Seconds(run.Elapsed)}, best after {Figures.Seconds(run.TimeToBest)}; {work}");
        string storage = run.Method == SearchMethod.Xqx ? $" on {Keywords.Of(run.Storage)} storage" : "";
        page.Field(
            "method", $"{Keywords.Of(run.Method)}{storage}, {Keywords.Of(run.Isa)}, {Figures.Count(run.Threads, "thread")}");
        if (answer.Cluster is { } cluster)
        {
            page.Field("mpi", $"{Figures.Count(cluster.Ranks, "rank")}, {Figures.Count(cluster.Migrations, "migration")}");
        }

        page.Field("seed", Figures.Whole(run.Seed));
    }

    private static string Proof(Answer answer) => answer switch
    {
        { Status: SolveStatus.Optimal } => answer.Sense == Sense.Maximize ? ": proved the maximum" : ": proved the minimum",
        { Status: SolveStatus.Infeasible } => ": proved to have no solution",
        { Status: SolveStatus.Unknown } => ": no feasible solution was found, but one may exist",
        { Value: decimal value, Bound: decimal bound } =>
            $": the {(answer.Sense == Sense.Maximize ? "maximum is at most" : "minimum is at least")} {Figures.Exact(bound)}"
            + $" (gap {Figures.Gap(value, bound)})",
        _ => ": a better solution may exist",
    };

    private static string Why(StopReason stop) => stop switch
    {
        StopReason.Converged => ": more time had stopped paying (--time searches longer)",
        StopReason.Time or StopReason.Iterations => ": the limit was reached",
        StopReason.Target => ": the target was reached",
        StopReason.Interrupted => ": this is the best so far",
        _ => "",
    };
}
