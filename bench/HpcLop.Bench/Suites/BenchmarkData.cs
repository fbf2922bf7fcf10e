using System.Globalization;
using System.IO.Enumeration;

namespace HpcLop.Bench.Suites;

/// <summary>The public benchmark sets and their tables of best values, in the layout that docs/benchmarks.md gives.</summary>
internal sealed class BenchmarkData(string folder)
{
    public string Folder => folder;

    /// <summary>The instances whose names match any of the patterns, in which * stands for any text.</summary>
    public List<Instance> Select(params string[] patterns)
    {
        List<Instance> chosen =
            [.. All().Where(one => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, one.Name)))];
        return chosen.Count > 0 ? chosen : throw new InputException($"no instance matches {string.Join(' ', patterns)}");
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private IEnumerable<Instance> All() =>
    [
        .. Rows("lolib/best-known.tsv")
            .Select(row => new Instance(row[0], Path.Combine(folder, "lolib", row[0]), null, Number(row[2]))
            {
                PublishedMean = row[3].Length > 0 ? Number(row[3]) : null,
            }),
        .. Rows("lak/best-found.tsv")
            .Select(row => new Instance(row[0], Path.Combine(folder, "lak", row[0]), null, Number(row[3]), Number(row[2]))),
        .. Rows("qubo/best-known.tsv")
            .Select(row => new Instance(row[0], Path.Combine(folder, "qubo", row[0]), row[2], Number(row[4]))),
        .. Rows("qubo/palubeckis.tsv").Select(row => new Instance(row[0], null, "mqlib", Number(row[4]))),
    ];

    private IEnumerable<string[]> Rows(string table) => File.Exists(Path.Combine(folder, table))
        ? File.ReadLines(Path.Combine(folder, table)).Skip(1).Select(line => line.Split('\t'))
        : [];
}
