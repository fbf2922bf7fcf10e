using System.Text.Json;

namespace HpcLop.Cli.Results;

/// <summary>A result as it is shown and saved. Each kind of problem adds its solution.</summary>
internal abstract class Answer(SolveResult result, Sense sense)
{
    /// <summary>Null when no feasible solution was found.</summary>
    public decimal? Value => Status is SolveStatus.Optimal or SolveStatus.Feasible ? result.Value : null;

    public decimal? Bound => result.Bound;

    public SolveStatus Status => result.Status;

    public Sense Sense => sense;

    public SolveResult Run => result;

    /// <summary>Null unless the run was an MPI job.</summary>
    public ClusterFigures? Cluster { get; set; }

    /// <summary>The line that says how the file was read.</summary>
    public string? Reading { get; set; }

    /// <summary>The arguments that read the file in the same way, with nothing guessed.</summary>
    public IReadOnlyList<string> ReadingOptions { get; set; } = [];

    public Afterwork Afterwork { get; init; } = Afterwork.Unlimited;

    public long Iterations => Run.Iterations + (Cluster?.IterationsElsewhere ?? 0);

    public void WriteJson(Stream stream) => ResultJson.WriteObject(stream, json =>
    {
        json.WriteExact("value", Value);
        json.WriteExact("bound", Bound);
        json.WriteString("status", Keywords.Of(Status));
        json.WriteString("stop", Keywords.Of(Run.Stop));
        json.WriteString("sense", Keywords.Of(Sense));
        json.WriteSeconds("seconds", Run.Elapsed);
        json.WriteSeconds("secondsToBest", Run.TimeToBest);
        json.WriteSeconds("searchSeconds", Run.SearchTime);
        json.WriteNumber("iterations", Iterations);
        json.WriteNumber("seed", Run.Seed);
        json.WriteNumber("threads", Run.Threads);
        json.WriteString("isa", Keywords.Of(Run.Isa));
        json.WriteString("method", Keywords.Of(Run.Method));
        json.WriteString("storage", Keywords.Of(Run.Storage));
        json.WriteString("reading", Reading);
        json.WriteStrings("readingOptions", ReadingOptions);
        if (Cluster is not null)
        {
            json.WriteNumber("ranks", Cluster.Ranks);
            json.WriteNumber("migrations", Cluster.Migrations);
        }

        WriteSolution(json);
        if (Afterwork.CutShort.Count > 0)
        {
            json.WriteStrings("cutShort", Afterwork.CutShort);
        }
    });

    public abstract void WriteCsv(TextWriter writer);

    protected abstract void WriteSolution(Utf8JsonWriter json);
}
