using System.Text.Json;
using static System.FormattableString;

namespace HpcLop.Cli.Printing;

/// <summary>What <c>bench</c> measured.</summary>
/// <param name="SizeName">What the problems' size counts: items or variables.</param>
/// <param name="Kernels">Single kernels on one thread.</param>
/// <param name="Searches">Whole searches on more and more threads.</param>
internal sealed record Speeds(string SizeName, IReadOnlyList<KernelSpeed> Kernels, IReadOnlyList<Speeds.Scaling> Searches)
{
    public void Print(Page page)
    {
        int width = SizeName.Length + 1;
        page.Line($"{"kernel",-8}{SizeName.PadLeft(width)}  {"storage",-9}{"isa",-7}{"per second",12}{"GB/s",8}{"of limit",10}");
        foreach (KernelSpeed row in Kernels)
        {
            string size = Figures.Whole(row.Count).PadLeft(width);
            string figures = Invariant($"{row.PerSecond,12:N0}{row.BytesPerSecond / 1e9,8:F1}{row.ShareOfLimit,10:0%}");
            page.Line($"{KernelOf(row),-8}{size}  {StorageOf(row),-9}{Keywords.Of(row.Isa),-7}{figures.TrimEnd()}");
        }

        if (Kernels.Any(row => row.ShareOfLimit is not null))
        {
            page.Line("The limit is a bare loop of the same instruction set that moves the same bytes.");
        }

        page.Line();
        page.Line(Searches.Count > 0
            ? $"{"method",-12}{"threads",8}{"iterations/s",15}{"speed-up",10}"
            : "No scaling over threads: a short search of this problem ends at once, or does not get started.");
        foreach (Scaling row in Searches)
        {
            page.Line(Invariant($"{Keywords.Of(row.Method),-12}{row.Threads,8}{row.PerSecond,15:N0}{row.SpeedUp,10:F2}"));
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("isa", Keywords.Of(MachineProbe.PreferredIsa));
        json.WriteStartArray("kernels");
        foreach (KernelSpeed row in Kernels)
        {
            json.WriteStartObject();
            json.WriteString("kernel", KernelOf(row));
            json.WriteNumber(SizeName, row.Count);
            json.WriteString("storage", StorageOf(row));
            json.WriteString("isa", Keywords.Of(row.Isa));
            WriteRounded(json, "perSecond", row.PerSecond);
            WriteRounded(json, "gigabytesPerSecond", row.BytesPerSecond / 1e9);
            WriteRounded(json, "shareOfLimit", row.ShareOfLimit);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("scaling");
        foreach (Scaling row in Searches)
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

    private static string KernelOf(KernelSpeed row) => row.Method switch
    {
        SearchMethod.Xqx => "flip",
        SearchMethod.Bifurcation => "product",
        _ => "sweep",
    };

    private static string? StorageOf(KernelSpeed row) => row.Storage is QStorage storage ? Keywords.Of(storage) : null;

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

    internal sealed record Scaling(SearchMethod Method, int Threads, double PerSecond, double SpeedUp);
}
