using System.Globalization;

namespace HpcLop.Formats.Tests;

public sealed class PublishedFileTests
{
    [SkippableFact]
    public void EachFileGivesTheManifestsItemsAndOptimum()
    {
        string[][] rows = [.. File.ReadLines(Repository.SharedData("real/manifest.tsv")).Skip(1).Select(line => line.Split('\t'))
            .Where(cells => !cells[0].StartsWith("ilp/", StringComparison.Ordinal))];
        Assert.NotEmpty(rows);
        Assert.All(rows, cells =>
        {
            // Where the manifest chose among valid tables, the file alone cannot settle it.
            string[] words = cells[6].Split(' ');
            string? range = cells[6].Contains("also valid", StringComparison.Ordinal)
                ? words[Array.IndexOf(words, "cells") + 1]
                : null;
            LinearOrdering problem =
                OrderingFile.Read(Repository.SharedData($"real/{cells[0]}"), new() { Range = range }).Problem;
            Assert.Equal(int.Parse(cells[4], CultureInfo.InvariantCulture), problem.Count);
            if (Array.IndexOf(words, "total") is int at and >= 0)
            {
                int[] order = [.. Enumerable.Range(0, problem.Count)];
                AssertClose(words[at + 1].TrimEnd(')', '.'),
                    problem.Score(order) + problem.Score([.. Enumerable.Reverse(order)]));
            }

            if (cells[7].Length > 0)
            {
                decimal target = decimal.Parse(cells[7], CultureInfo.InvariantCulture) * (1 - 1e-10m);
                SolveOptions options = new() { Seed = 1, Threads = 1, Target = target, TimeLimit = TimeSpan.FromMinutes(1) };
                AssertClose(cells[7], Solver.Solve(problem, options).Value);
            }
        });
    }

    private static void AssertClose(string expected, decimal actual) =>
        Assert.InRange(actual / decimal.Parse(expected, CultureInfo.InvariantCulture), 1 - 1e-9m, 1 + 1e-9m);
}
