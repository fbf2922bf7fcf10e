using HpcLop.Cli.Results;

namespace HpcLop.Cli.Printing;

/// <summary>Prints the solution of a QUBO or a 0-1 program.</summary>
internal static class VariablesPrinter
{
    public static void PrintOnes(VariablesAnswer answer, Page page)
    {
        PrintSamples(answer, page);
        PrintAlternatives(answer, page);
        List<int> ones = NonZero(answer.X);
        page.Line(
            $"{Figures.Whole(ones.Count)} of {Figures.Count(answer.X.Count, "variable")} at 1" + (ones.Count > 0 ? ":" : "."));
        if (ones.Count > 0)
        {
            page.Line("  " + page.Join(" ", ones.Count, index => answer.NameOf(ones[index])));
        }

        page.Line();
    }

    public static void PrintProgram(VariablesAnswer answer, Page page)
    {
        if (answer.BrokenRows is { Count: > 0 } broken)
        {
            PrintBrokenRows("The best attempt", broken, page);
            return;
        }

        PrintAlternatives(answer, page);
        List<int> used = NonZero(answer.X);
        page.Line(
            $"{Figures.Whole(used.Count)} of {Figures.Count(answer.X.Count, "variable")} not 0" + (used.Count > 0 ? ":" : "."));
        page.Rows(used.Count, index => $"  {answer.NameOf(used[index])} = {Figures.Whole(answer.X[used[index]])}");
        page.Line();
    }

    public static void PrintBrokenRows(string subject, IReadOnlyList<BrokenRow> broken, Page page)
    {
        page.Line($"{subject} breaks {Figures.Count(broken.Count, "row")}:");
        page.Rows(broken.Count, index => $"  {broken[index]}");
        page.Line();
    }

    private static void PrintSamples(VariablesAnswer answer, Page page)
    {
        if (answer.Samples is { Count: > 0 } samples)
        {
            int sign = answer.Sense == Sense.Minimize ? 1 : -1;
            KeyValuePair<decimal, int>[] counts = [.. samples.CountBy(sample => sample.Value).OrderBy(each => sign * each.Key)];
            page.Line($"The values of {Figures.Count(samples.Count, "sample")}, best first:");
            page.Rows(
                counts.Length, index => $"  {Figures.Exact(counts[index].Key)}: {Figures.Count(counts[index].Value, "run")}");
            page.Line();
        }
    }

    private static void PrintAlternatives(VariablesAnswer answer, Page page)
    {
        if (answer.Alternatives is { } found)
        {
            page.Line($"The best {Figures.Count(found.Count, "solution")} found, by value, and where each differs:");
            page.Rows(
                found.Count,
                index => $"  {Figures.Exact(found[index].Value)}: {Difference(answer, found[index].X, page)}",
                index => answer.Afterwork.Allows(Extras.Alternatives, index));
            page.Line();
        }
    }

    private static string Difference(VariablesAnswer answer, IReadOnlyList<int> x, Page page)
    {
        int[] changed = [.. Enumerable.Range(0, x.Count).Where(variable => x[variable] != answer.X[variable])];
        return changed.Length == 0
            ? "the result"
            : page.Join(" ", changed.Length, index => $"{answer.NameOf(changed[index])}={Figures.Whole(x[changed[index]])}");
    }

    private static List<int> NonZero(IReadOnlyList<int> x)
    {
        List<int> variables = [];
        for (int variable = 0; variable < x.Count; variable++)
        {
            if (x[variable] != 0)
            {
                variables.Add(variable);
            }
        }

        return variables;
    }
}
