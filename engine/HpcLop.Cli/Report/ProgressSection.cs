using System.Globalization;
using System.Text;

namespace HpcLop.Cli.Report;

/// <summary>The best value over time, as a step chart in SVG.</summary>
internal static class ProgressSection
{
    private const int Width = 420;
    private const int Top = 16;
    private const int Bottom = 230;
    private const int Right = Width - 12;
    private const int LetterWidth = 7;

    public static void Write(Html html, ReportContent content)
    {
        OrderingResult result = content.Result;
        List<(double Seconds, decimal Value)> all = Steps(result, content.Minimizes);

        // The first orders are so poor that they would flatten the rest of the chart.
        decimal typicalGap = Math.Abs(result.Value - all[(all.Count - 1) / 2].Value);
        int first = Math.Max(0, all.FindIndex(step => Math.Abs(result.Value - step.Value) <= 20 * typicalGap));
        List<(double Seconds, decimal Value)> steps = all[first..];
        string cut = first == 0 ? "" : $"The chart leaves out the rise from {Html.Number(all[0].Value)} at the start.";
        html.Line($"""
            <section id="progress"><h2>Value over time</h2>
            <p class="note">The best value was reached after {Html.Duration(all[^1].Seconds)}. {cut}</p>
            """);

        decimal low = steps[0].Value;
        double end = Math.Max(result.Elapsed.TotalSeconds, Math.Max(steps[^1].Seconds, 1e-4));
        int left = 12 + (LetterWidth * Math.Max(Html.Number(low).Length, Html.Number(result.Value).Length));
        html.Line($"""<svg viewBox="0 0 {Width} {Bottom + 26}" role="img" aria-label="The best value over time">""");
        foreach (decimal value in low == result.Value ? [low] : (decimal[])[low, result.Value])
        {
            html.Line($"""<path class="grid" d="M{left} {Y(value):0.#}H{Right}"/>""");
            html.Line($"""<text x="{left - 6}" y="{Y(value) + 4:0.#}" text-anchor="end">{Html.Number(value)}</text>""");
        }

        html.Line($"""<path class="axis" d="M{left} {Bottom}H{Right}"/>""");
        double interval = TickInterval(end);
        for (int tick = 0; tick * interval <= end; tick++)
        {
            double x = X(tick * interval);
            string anchor = x > Right - 20 ? "end" : "middle";
            html.Line($"""<path class="axis" d="M{x:0.#} {Bottom}v4"/>""");
            string time = tick == 0 ? "0" : Html.Duration(tick * interval);
            html.Line($"""<text x="{x:0.#}" y="{Bottom + 19}" text-anchor="{anchor}">{time}</text>""");
        }

        StringBuilder path = new();
        foreach ((double seconds, decimal value) in steps)
        {
            bool starts = path.Length == 0;
            path.Append(
                CultureInfo.InvariantCulture, $"{(starts ? 'M' : 'H')}{X(seconds):0.#}{(starts ? ' ' : 'V')}{Y(value):0.#}");
        }

        html.Line($"""<path class="curve" d="{path.ToString()}H{Right}"/>""");
        html.Line($"""<circle cx="{X(steps[^1].Seconds):0.#}" cy="{Y(result.Value):0.#}" r="4"/></svg></section>""");

        double X(double seconds) => left + ((Right - left) * seconds / end);

        double Y(decimal value)
        {
            double rise = low == result.Value ? 0.5 : (double)((value - low) / (result.Value - low));
            return Top + ((Bottom - Top - 14) * (content.Minimizes ? rise : 1 - rise));
        }
    }

    /// <summary>The search's improvements, ending in the result's value, which a proof may have raised after them.</summary>
    private static List<(double Seconds, decimal Value)> Steps(OrderingResult result, bool minimizes)
    {
        List<(double Seconds, decimal Value)> steps = [];
        foreach ((TimeSpan elapsed, decimal value) in result.History)
        {
            if (minimizes ? value > result.Value : value < result.Value)
            {
                steps.Add((elapsed.TotalSeconds, value));
            }
        }

        steps.Add((Math.Max(result.TimeToBest.TotalSeconds, steps.Count == 0 ? 0 : steps[^1].Seconds), result.Value));
        return steps;
    }

    /// <summary>1, 2 or 5 times a power of ten, so that there are at most five ticks.</summary>
    private static double TickInterval(double end)
    {
        double power = Math.Max(1e-4, Math.Pow(10, Math.Floor(Math.Log10(end / 5))));
        return power * (end < 5 * power ? 1 : end < 10 * power ? 2 : end < 25 * power ? 5 : 10);
    }
}
