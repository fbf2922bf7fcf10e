namespace HpcLop.Bench.Reports;

/// <summary>The mean values of this command and of the baseline on a file that is maximised, at equal time.</summary>
internal sealed record BaselineRace(string Name, decimal Ours, decimal Theirs)
{
    private const int Seeds = 3;

    /// <summary>How far we are ahead, in percent.</summary>
    public double Lead => (double)(100 * (Ours - Theirs) / Math.Abs(Theirs));

    public static BaselineRace Run(ReportContext context, string name, double seconds, params string[] command)
    {
        (decimal ours, decimal theirs) = (0, 0);
        for (int seed = 1; seed <= Seeds; seed++)
        {
            string[] arguments = [.. command, "--time", $"{seconds}s", "--seed", $"{seed}"];
            ours += context.RunTool(arguments).Value;
            theirs += context.WithBaseline().RunTool(arguments).Value;
        }

        return new(name, ours / Seeds, theirs / Seeds);
    }

    public static void Write(TextWriter page, string what, IReadOnlyList<BaselineRace> races)
    {
        page.Table(
            ["Instance", "Baseline", "Ours", "Lead"],
            races.Select(race => (string[])[race.Name, $"{race.Theirs:F1}", $"{race.Ours:F1}", Markdown.Percent(race.Lead)]));
        BaselineRace worst = races.MinBy(race => race.Lead)!;
        page.Headline(
            $"{what}: ahead of the baseline on {races.Count(race => race.Lead > 0)} of {races.Count} and behind on "
            + $"{races.Count(race => race.Lead < 0)}, with a mean lead of {Markdown.Percent(races.Average(race => race.Lead))}",
            $"{worst.Name}, with a lead of {Markdown.Percent(worst.Lead)}");
    }
}
