using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Formats;

namespace HpcLop.Bench.Dense;

/// <summary>Seeded orderings of kinds that the public sets lack.</summary>
internal static class OrderingFamilies
{
    public static void Report(ReportContext context, TextWriter page)
    {
        (string Name, LinearOrdering Problem)[] families =
        [
            ("Tournament of 1,000 with 40% upsets", Tournament(1000, 0.4)),
            ("Tournament of 3,000 with 45% upsets", Tournament(3000, 0.45)),
            ("15 Mallows ballots of 800, dispersion 0.99", Mallows(800, 15, 0.99)),
            ("7 Mallows ballots of 2,500, dispersion 0.998", Mallows(2500, 7, 0.998)),
        ];
        page.Section(
            "Unfamiliar families",
            "The command with `--time 2s` on all cores; the mean of three seeds. No parameter was fitted on these instances.");
        BaselineRace.Write(page, "Noisy tournaments and Mallows ballots, 2 s", Array.ConvertAll(families, family =>
        {
            using ScratchFile file = ScratchFile.OfText(text => LolibWriter.Write(family.Problem, text));
            return BaselineRace.Run(context, family.Name, 2, "solve", file.Path);
        }));
    }

    /// <summary>A matrix whose cells are drawn from those of an input-output table.</summary>
    public static LinearOrdering HeavyTailed(Instance table, int count)
    {
        LinearOrdering source = table.ReadOrdering();
        Random random = new(1);
        return Shuffled(count, (_, _) =>
        {
            int row = random.Next(source.Count);
            return (int)source[row, (row + 1 + random.Next(source.Count - 1)) % source.Count];
        });
    }

    private static LinearOrdering Tournament(int count, double upsets)
    {
        Random random = new(count);
        bool[,] isUpset = new bool[count, count];
        return Shuffled(count, (row, column) =>
            row < column ? ((isUpset[row, column] = random.NextDouble() < upsets) ? 0 : 1) : isUpset[column, row] ? 1 : 0);
    }

    /// <summary>Each item in turn jumps ahead of a number of earlier ones that falls off geometrically.</summary>
    private static LinearOrdering Mallows(int count, int voters, double dispersion)
    {
        Random random = new(count);
        int[][] places = [.. Enumerable.Range(0, voters).Select(_ =>
        {
            List<int> ballot = [];
            for (int item = 0; item < count; item++)
            {
                double jump = Math.Log(1 - (random.NextDouble() * (1 - Math.Pow(dispersion, item + 1))), dispersion);
                ballot.Insert(item - Math.Min(item, (int)jump), item);
            }

            return Ordering.Permutation.Inverse([.. ballot]);
        })];
        return Shuffled(count, (row, column) => places.Count(place => place[row] < place[column]));
    }

    /// <summary>Asks for the weights row by row, and hides the items' numbers.</summary>
    private static LinearOrdering Shuffled(int count, Func<int, int, int> weight)
    {
        int[] names = Ordering.Permutation.Identity(count);
        new Random(0).Shuffle(names);
        int[,] weights = new int[count, count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[names[cell / count], names[cell % count]] = weight(cell / count, cell % count);
        }

        return LinearOrdering.FromMatrix(weights);
    }
}
