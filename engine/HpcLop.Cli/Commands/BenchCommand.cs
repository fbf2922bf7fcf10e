using System.Text.Json;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Kernels;
using HpcLop.Probes;
using static System.FormattableString;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop bench</c>: measures the kernels and the scaling over threads on this machine.</summary>
internal sealed class BenchCommand : CliCommand
{
    private const int Items = 200;

    private readonly PrintOptions printing;

    public BenchCommand()
        : base("bench", "Measure the kernels and the scaling over threads on this CPU, in under a minute.") =>
        printing = new PrintOptions(this);

    public override string[] Examples => ["bench", "bench --json"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        using Printout printout = printing.Open(arguments, context);
        List<KernelSpeed> kernels =
        [
            .. MachineProbe.Flips(Items, QStorage.Packed, MachineProbe.Isas),
            .. MachineProbe.Flips(Items, QStorage.Square, MachineProbe.Isas),

            // These two choose their moves without vectors.
            .. MachineProbe.Flips(Items, QStorage.Sparse, [Isa.Scalar]),
            .. MachineProbe.Flips(Items, QStorage.Implicit, [Isa.Scalar]),
            .. MachineProbe.Sweeps(Items),
            .. MachineProbe.Sweeps(500),
        ];
        List<Scaling> scaling = [.. Scale(SearchMethod.Xqx, QStorage.Packed), .. Scale(SearchMethod.Insert, QStorage.Auto)];
        printout.Write(json => WriteJson(json, kernels, scaling), page => Print(page, kernels, scaling));
        return ExitCode.Result;
    }

    private static IEnumerable<Scaling> Scale(SearchMethod method, QStorage storage)
    {
        List<(int Threads, double PerSecond)> runs =
            MachineProbe.Scaling(storage, TimeSpan.FromSeconds(1.5), CancellationToken.None);
        return runs.Select(
            run => new Scaling(method, run.Threads, run.PerSecond, run.PerSecond / Math.Max(1, runs[0].PerSecond)));
    }

    private static void Print(Page page, List<KernelSpeed> kernels, List<Scaling> scaling)
    {
        page.Line($"{"kernel",-7}{"items",6}  {"storage",-9}{"isa",-7}{"per second",12}{"GB/s",8}{"of limit",10}");
        foreach (KernelSpeed row in kernels)
        {
            string storage = row.Storage is QStorage kind ? Keywords.Of(kind) : "";
            string figures = Invariant($"{row.PerSecond,12:N0}{row.BytesPerSecond / 1e9,8:F1}{row.ShareOfLimit,10:0%}");
            page.Line(Invariant($"{row.Kernel,-7}{row.Items,6}  {storage,-9}{Keywords.Of(row.Isa),-7}{figures.TrimEnd()}"));
        }

        page.Line("The limit is a bare loop of the same instruction set that moves the same bytes.");
        page.Line();
        page.Line($"{"method",-7}{"threads",8}{"iterations/s",15}{"speed-up",10}");
        foreach (Scaling row in scaling)
        {
            page.Line(Invariant($"{Keywords.Of(row.Method),-7}{row.Threads,8}{row.PerSecond,15:N0}{row.SpeedUp,10:F2}"));
        }
    }

    private static void WriteJson(Utf8JsonWriter json, List<KernelSpeed> kernels, List<Scaling> scaling)
    {
        json.WriteString("isa", Keywords.Of(IsaSupport.Preferred));
        json.WriteStartArray("kernels");
        foreach (KernelSpeed row in kernels)
        {
            json.WriteStartObject();
            json.WriteString("kernel", row.Kernel);
            json.WriteNumber("items", row.Items);
            json.WriteString("storage", row.Storage is QStorage kind ? Keywords.Of(kind) : null);
            json.WriteString("isa", Keywords.Of(row.Isa));
            WriteRounded(json, "perSecond", row.PerSecond);
            WriteRounded(json, "gigabytesPerSecond", row.BytesPerSecond / 1e9);
            WriteRounded(json, "shareOfLimit", row.ShareOfLimit);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("scaling");
        foreach (Scaling row in scaling)
        {
            json.WriteStartObject();
            json.WriteString("method", Keywords.Of(row.Method));
            json.WriteNumber("threads", row.Threads);
            WriteRounded(json, "iterationsPerSecond", row.PerSecond);
            WriteRounded(json, "speedUp", row.SpeedUp);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteRounded(Utf8JsonWriter json, string key, double? figure)
    {
        if (figure is double known)
        {
            json.WriteNumber(key, Math.Round(known, 3));
        }
        else
        {
            json.WriteNull(key);
        }
    }

    private sealed record Scaling(SearchMethod Method, int Threads, double PerSecond, double SpeedUp);
}
