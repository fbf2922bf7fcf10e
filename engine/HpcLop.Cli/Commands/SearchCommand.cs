using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Output;
using HpcLop.Cli.Results;
using HpcLop.Mpi;

namespace HpcLop.Cli.Commands;

/// <summary>What <c>solve</c>, <c>qubo</c> and <c>ilp</c> share: their options, the check of their outputs, and MPI.</summary>
internal abstract class SearchCommand : CliCommand
{
    private readonly Argument<string> file;
    private readonly SearchOptions search;

    protected SearchCommand(string name, string description, string fileDescription)
        : base(name, description)
    {
        file = this.AddArgument("FILE", fileDescription + " - is standard input.");
        search = new SearchOptions(this);
    }

    public sealed override int Run(Arguments arguments, CommandContext context)
    {
        context.Messages.Quiet = arguments.Has(search.Quiet);
        SearchJob job = new(context)
        {
            File = arguments.Text(file),
            StartFile = arguments.Path(search.Start),
            OutputPath = arguments.Path(search.Output),
            Options = search.Read(arguments, context.Messages.Warning),
            PrintsJson = arguments.Has(search.Json),
        };
        if (job is { File: "-", StartFile: "-" })
        {
            throw new InputException("FILE and --start cannot both be standard input");
        }

        return arguments.Has(search.Mpi) ? RunAsRank(arguments, job) : RunJob(arguments, job);
    }

    /// <summary>Reads the job's file, solves it and delivers the answer. Returns the exit code.</summary>
    protected abstract int Search(Arguments arguments, SearchJob job);

    private int RunJob(Arguments arguments, SearchJob job)
    {
        using ThreadLimit threads = new(job.Options.Threads);
        using OutputFile? output = job.OpenOutput();
        if (output is not null && !SearchJob.IsSolutionFile(output))
        {
            output.WarnIfNamedForAnotherFormat("JSON; a name that ends in .csv gives CSV, which a spreadsheet opens");
        }

        return Search(arguments, job with { Output = output });
    }

    private int RunAsRank(Arguments arguments, SearchJob job)
    {
        if (job.File == "-" || job.StartFile == "-")
        {
            throw new InputException("--mpi needs files that every rank can read; standard input reaches only one");
        }

        using MpiIsland island = MpiIsland.Open();
        job.Context.Messages.Muted = island.Rank != 0;
        try
        {
            return RunJob(arguments, job with
            {
                Options = island.Attach(job.Options),
                Checkpoint = job.Options.CheckpointPath,
                Reports = island.Rank == 0,
                Cluster = () => new ClusterFigures(island.Ranks, island.Migrations, island.IterationsElsewhere),
                OnTerminal = false,
            });
        }
        catch (Exception exception)
        {
            // Reported before the island closes, since mpirun kills every rank once one has failed. Rank 0 speaks for all
            // about bad input.
            job.Context.Messages.Muted &= exception is InputException;
            return Failure.Report(exception, job.Context);
        }
    }
}
