using ScottPlot;
using ScottPlot.Plottables;

namespace HpcLop.Bench.Reports;

/// <summary>A plot of gap against time, both on logarithmic axes.</summary>
internal sealed class GapPlot
{
    // A gap of zero has no logarithm, so smaller ones are drawn here.
    private const double LeastGap = 0.001;

    private static readonly double[] Ticks = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 60];
    private static readonly ScottPlot.Palettes.Category10 Colors = new();

    private readonly List<(string? Label, int Color, bool IsPeer, double[] Seconds, double[] Gaps)> lines = [];

    /// <summary>Adds a line, dashed for a peer. One with no label is left out of the legend.</summary>
    public void Add(string? label, int color, bool isPeer, double[] seconds, IEnumerable<double> gaps) =>
        lines.Add((label, color, isPeer, seconds, [.. gaps]));

    /// <summary>Saves the picture beside the reports, and shows it on the page.</summary>
    public void Write(ReportContext context, TextWriter page, string name, string title, string timeLabel)
    {
        using Plot plot = new();
        foreach ((string? label, int color, bool isPeer, double[] seconds, double[] gaps) in lines)
        {
            Scatter line = plot.Add.Scatter(
                Array.ConvertAll(seconds, Math.Log10), Array.ConvertAll(gaps, gap => Math.Log10(Math.Max(LeastGap, gap))));
            (line.LegendText, line.Color, line.LineWidth) = (label ?? "", Colors.GetColor(color), 2);
            line.LinePattern = isPeer ? LinePattern.Dashed : LinePattern.Solid;
        }

        (double[] places, string[] labels) = (Array.ConvertAll(Ticks, Math.Log10), Array.ConvertAll(Ticks, tick => $"{tick}"));
        plot.Axes.Bottom.SetTicks(places, labels);
        plot.Axes.Left.SetTicks(places, labels);
        plot.Title(title);
        plot.XLabel(timeLabel);
        plot.YLabel("gap to best known, %");
        plot.ShowLegend(Alignment.LowerLeft);
        plot.SavePng(Path.Combine(context.CpuFolder, name + ".png"), 760, 400);
        page.Paragraph($"![{title}]({name}.png)");
    }
}
