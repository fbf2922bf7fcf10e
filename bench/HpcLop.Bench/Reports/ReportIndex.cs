namespace HpcLop.Bench.Reports;

/// <summary>The page that gathers every report's headlines, each with its worst case, for every CPU.</summary>
internal static class ReportIndex
{
    public static void Write(string folder)
    {
        using StreamWriter page = new(Path.Combine(folder, "README.md")) { NewLine = "\n" };
        page.Write("""
            # Performance

            Each report's headlines, with their worst cases. [The manual](../docs/benchmarks.md) says how to repeat them, and
            which instances were used in tuning. The baseline is version 0.1.0, and each part of a report names the version
            that it measured. [best-orders](best-orders) holds orders above the values in the data's tables, in the form that
            `hpclop score` reads. They are not claimed as records: later work reports higher values on xLOLIB2.

            """);
        foreach (string cpu in Directory.GetDirectories(folder).Order(StringComparer.Ordinal))
        {
            (Report Report, string[] Lines)[] reports = [.. ReportCatalog.All
                .Where(report => File.Exists(Path.Combine(cpu, report.Name + ".md")))
                .Select(report => (report, File.ReadAllLines(Path.Combine(cpu, report.Name + ".md"))))];
            if (reports.Length > 0)
            {
                page.Paragraph($"## {reports[0].Lines[2].TrimEnd('.')}");
            }

            foreach ((Report report, string[] lines) in reports)
            {
                page.Paragraph($"### [{report.Title}]({Path.GetFileName(cpu)}/{report.Name}.md)");
                page.Table(["Headline", "Worst case"], Markdown.HeadlinesIn(lines), alignsRight: false);
            }
        }
    }
}
