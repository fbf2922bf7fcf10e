using System.Globalization;
using System.IO.Enumeration;

namespace HpcLop.Bench.Suites;

/// <summary>The public benchmark sets and their tables of best values, in the layout that docs/benchmarks.md gives.</summary>
internal sealed class BenchmarkData(string? folder)
{
    /// <exception cref="InputException">None was given.</exception>
    public string Folder => folder ?? throw new InputException("this needs the benchmark sets; give --data, or set HPCLOP_DATA");

    /// <summary>The instances whose names match any of the patterns, in which * stands for any text.</summary>
    public List<Instance> Select(params string[] patterns)
    {
        List<Instance> chosen =
            [.. All().Where(one => patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, one.Name)))];
        return chosen.Count > 0 ? chosen : throw new InputException($"no instance matches {string.Join(' ', patterns)}");
    }

    /// <summary>The rows of a tab-separated table, without its header.</summary>
    /// <exception cref="InputException">The table is missing.</exception>
    public IEnumerable<string[]> Table(string table) => File.Exists(Path.Combine(Folder, table))
        ? File.ReadLines(Path.Combine(Folder, table)).Skip(1).Select(line => line.Split('\t'))
        : throw new InputException($"{Folder} has no {table}");

    public static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private IEnumerable<Instance> All() =>
    [
        .. Rows("lolib/best-known.tsv")
            .Select(row => new Instance(row[0], Path.Combine(Folder, "lolib", row[0]), null, Number(row[2]))),
        .. Rows("lak/best-found.tsv")
            .Select(row => new Instance(row[0], Path.Combine(Folder, "lak", row[0]), null, Number(row[3]), Number(row[2]))),
        .. Rows("exiobase/best-known.tsv")
            .Select(row => new Instance(row[0], Path.Combine(Folder, "exiobase", row[0]), null, Number(row[2]))),
        .. Rows("qubo/best-known.tsv").Concat(Rows("qubo/hard.tsv"))
            .Select(row => new Instance(row[0], Path.Combine(Folder, "qubo", row[0]), row[2], Number(row[4]))),
        .. Rows("qubo/palubeckis.tsv").Select(row => new Instance(row[0], null, "mqlib", Number(row[4]))),
    ];

    private IEnumerable<string[]> Rows(string table) => File.Exists(Path.Combine(Folder, table)) ? Table(table) : [];
}
