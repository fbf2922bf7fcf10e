using HpcLop.Quadratic;

namespace HpcLop.Core.Tests.Quadratic;

/// <summary>QUBOs whose coefficients are too far apart in size for the search's integers.</summary>
public sealed class WideQuboTests
{
    private const long Huge = 1_000_000_000_001;

    [SeededProperty]
    public void NoFlipImprovesTheResult(int seed)
    {
        Random random = new(seed);
        Sense sense = random.Next(2) == 0 ? Sense.Maximize : Sense.Minimize;
        long[,] q = new long[12, 12];
        for (int cell = 0; cell < q.Length; cell++)
        {
            q[cell / 12, cell % 12] = random.Next(-9, 10);
        }

        (q[0, 1], q[2, 3], q[3, 2]) = (random.Next(2) == 0 ? Huge : -Huge, 1, 0);
        Qubo problem = seed % 2 == 0 ? Qubo.FromMatrix(q, sense) : Qubo.FromFunction(12, (i, j) => q[i, j], sense);
        QuboResult result = Solver.Solve(problem, new() { Threads = 1, Seed = seed });
        Assert.True(problem.IsRounded);
        Assert.All(Enumerable.Range(0, 12), flipped => Assert.True(problem.IsAtLeastAsGood(
            result.Value, problem.Score([.. result.X.Select((value, index) => index == flipped ? 1 - value : value)]))));
    }

    [Fact]
    public void TheCheapestChoiceIsFoundBehindHugePenalties()
    {
        QuboBuilder builder = new QuboBuilder(4, Sense.Minimize).AddConstant(Huge);
        builder.Add(0, 7 - Huge).Add(1, 5 - Huge).Add(2, 2 - Huge).Add(3, 4 - Huge).Add(0, 1, 1);
        for (int pair = 0; pair < 16; pair++)
        {
            builder.Add(pair / 4, pair % 4, pair / 4 == pair % 4 ? 0 : Huge);
        }

        Assert.Equal(2, Solver.Solve(builder.Build(), new() { Threads = 1, Seed = 1 }).Value);
    }

    [Fact]
    public void FinishingAsksOftenAndStopsAtOnce()
    {
        const int Count = 600;
        const int Terms = Count * (Count - 1) / 2;
        int asked = 0;
        Assert.NotNull(Builder().Finish(() => ++asked < 0));

        // Sorting, merging, surveying and rounding each visit every term.
        Assert.InRange(asked, 4 * Terms / Pace.TermsBetweenAsks, 8 * Terms / Pace.TermsBetweenAsks);
        foreach (int stopAt in (int[])[1, asked / 2, asked])
        {
            int again = 0;
            Assert.Null(Builder().Finish(() => ++again == stopAt));
            Assert.Equal(stopAt, again);
        }

        static QuboBuilder Builder()
        {
            QuboBuilder builder = new(Count, Sense.Maximize);
            for (int j = 0; j < Count; j++)
            {
                for (int i = 0; i < j; i++)
                {
                    builder.Add(i, j, Huge + i);
                }
            }

            return builder;
        }
    }
}
