using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Output;
using HpcLop.Cli.Printing;
using HpcLop.Formats;
using HpcLop.Generators;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop generate lak</c>: writes a random ordering problem.</summary>
internal sealed class GenerateLakCommand : CliCommand
{
    private readonly Option<string> count;
    private readonly Option<string> seed;
    private readonly Option<string> output;
    private readonly Option quiet;

    public GenerateLakCommand()
        : base("lak", "A random ordering problem: a zero diagonal, and weights uniform on 0..10.")
    {
        count = this.AddValue("--n", "N", "The number of items. Required.");
        count.Aliases.Add("-n");
        seed = this.AddValue("--seed", "S", "Random seed. Default: a fresh one, which is printed.");
        output = this.AddOutput("Write to F: for NumPy if it ends in .npy, otherwise as LOLIB. Default: standard output.");
        quiet = this.AddQuiet();
    }

    public override string[] Examples =>
        ["generate lak --n 500 --seed 1 --output lak500.txt", "generate lak --n 100 | hpclop solve -"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        context.Messages.Quiet = arguments.Has(quiet);
        int items = (int)(arguments.Whole(count, 1, LinearOrdering.MaxItems) ?? throw arguments.UsageError("--n is missing"));
        long chosenSeed = arguments.Whole(seed, long.MinValue, long.MaxValue) ?? Random.Shared.Next();
        using OutputFile target = OutputFile.Open(arguments.Path(output) ?? "-", context);
        LinearOrdering problem = LakGenerator.Generate(items, chosenSeed);
        if (!arguments.Has(seed))
        {
            context.Messages.Note($"seed {Figures.Whole(chosenSeed)}");
        }

        if (target.Name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase))
        {
            target.Write(stream => NpyWriter.Write(problem, stream));
        }
        else
        {
            target.WriteText(writer => LolibWriter.Write(problem, writer));
        }

        return ExitCode.Result;
    }
}
