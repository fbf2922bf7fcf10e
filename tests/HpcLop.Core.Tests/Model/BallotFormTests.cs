using HpcLop.Checkpoints;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Tests.Search;

namespace HpcLop.Tests.Model;

/// <summary>Ballots as places, as a matrix and as arcs are one problem.</summary>
public sealed class BallotFormTests
{
    private static readonly SolveOptions Brief = new() { Seed = 1, Threads = 1, Iterations = 2000 };

    [SeededProperty(MaxTest = 40)]
    public void PlacesGiveWhatTheirMatrixDoes(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, random.Next(4) == 0 ? 200 : 20);
        Profile profile = new(random, count, random.Next(12), count);
        long[,] weights = profile.Weights;
        LinearOrdering places = profile.AsPlaces();
        LinearOrdering matrix = LinearOrdering.FromMatrix(weights);
        BallotCells ballots = places.Ballots!;
        int[] keys = random.GetItems(Permutation.Identity(count), count);
        int[] some = Instances.Shuffled(random, count)[..random.Next(1, count + 1)];
        long[] margins = new long[count];
        ballots.ReadMargins(some[0], 0, margins);
        BallotCells window = ballots.Among(some);
        LinearOrdering expectedWindow =
            LinearOrdering.FromMatrix(Instances.Matrix(some.Length, (u, v) => weights[some[u], some[v]]));

        AssertSameWeights(matrix, places);
        AssertSameWeights(expectedWindow, new(window.ToMatrix(ParallelLoop.Single)!, null));
        Assert.Equal(RowSums.Deficits(expectedWindow.Cells, ParallelLoop.Single), window.Counts.Deficits());
        Assert.Equal(RowSums.Deficits(matrix.Cells, ParallelLoop.Single), ballots.Counts.Deficits());
        Assert.Equal(matrix.ScorePlaces(keys), places.ScorePlaces(keys));
        Assert.Equal(Permutation.Identity(count).Select(other => matrix.Margin(some[0], other)), margins);
        Assert.InRange(places.BoundByPairs(), matrix.BoundByPairs(), matrix.TotalWeight);
        Assert.InRange(places.WithSense(Sense.Minimize).BoundByPairs(), 0, matrix.WithSense(Sense.Minimize).BoundByPairs());
        Assert.True(new OrderSpace(places).IsAlsoKnownAs(FingerprintOf(matrix), default));
        Assert.False(new OrderSpace(places).IsAlsoKnownAs(FingerprintOf(matrix) + 1, default));
    }

    [SeededProperty(MaxTest = 20)]
    public void PlacesAreProvedAndExplainedAsTheirMatrixIs(int seed)
    {
        Random random = new(seed);
        Profile profile = new(random, 11, random.Next(1, 9), 11);
        LinearOrdering matrix = LinearOrdering.FromMatrix(profile.Weights);

        OrderingResult result = Solver.Solve(profile.AsPlaces(), Brief);

        Assert.Equal((SmallOrderings.Optimum(profile.Weights), SolveStatus.Optimal), ((long)result.Value, result.Status));
        Assert.Equal(
            new OrderExplanation(matrix, result.Order).BackwardArcCount,
            new OrderExplanation(profile.AsPlaces(), result.Order).BackwardArcCount);
    }

    [Theory]
    [InlineData(SearchMethod.Insert)]
    [InlineData(SearchMethod.Anneal)]
    public void ASearchOfPlacesMakesTheMovesOfTheirMatrix(SearchMethod method)
    {
        Profile profile = new(new(5), 300, 9, 300);
        SolveOptions options = Brief with { Method = method };

        Assert.Equal(
            Solver.Solve(LinearOrdering.FromMatrix(profile.Weights), options).Order,
            Solver.Solve(profile.AsPlaces(), options).Order);
    }

    [SeededProperty(MaxTest = 24)]
    public void EveryFormThatIsChosenHoldsTheSameWeights(int seed)
    {
        Random random = new(seed);
        int count = random.Next(200, 330);
        int longest = random.GetItems([4, 12, count], 1)[0];
        Profile profile = new(random, count, random.Next(1, 1000 / longest), longest);

        LinearOrdering problem = LinearOrdering.FromRankings(count, profile.Rankings, unrankedLast: profile.UnrankedLast);

        AssertSameWeights(LinearOrdering.FromMatrix(profile.Weights), problem);
        int arcs = profile.Weights.Cast<long>().Count(weight => weight > 0);
        Assert.Equal(count > 256 && 20 * arcs < count * count, problem.IsSparse);
    }

    [Fact]
    public void LongBallotsOfManyItemsHaveNoMatrix()
    {
        const int Count = 100_000;
        const long Pairs = Count * (Count - 1L) / 2;
        int[] order = Instances.Shuffled(new(1), Count);
        int[] reversed = [.. Enumerable.Reverse(order)];

        LinearOrdering problem = LinearOrdering.FromRankings(Count, [order, reversed, order]);

        Assert.IsType<BallotCells>(problem.Cells);
        Assert.Equal((2 * Pairs, Pairs, 2 * Pairs), (problem.Score(order), problem.Score(reversed), problem.BoundByPairs()));
        Assert.Equal((1, Count - 2), problem.Ballots!.Counts.PlaceRanges()[order[1]]);
        Assert.NotEqual(FingerprintOf(problem), FingerprintOf(LinearOrdering.FromRankings(Count, [order, reversed, reversed])));
    }

    [Fact]
    public void PlacesAreAlsoKnownAsTheirArcs()
    {
        Profile profile = new(new(3), 300, 5, 6);
        LinearOrdering arcs = LinearOrdering.FromRankings(300, profile.Rankings, unrankedLast: profile.UnrankedLast);
        LinearOrdering places = new(profile.AsPlaces().Weights with { MayHaveBeenArcs = true }, null);

        Assert.True(arcs.IsSparse && new OrderSpace(places).IsAlsoKnownAs(FingerprintOf(arcs), default));
    }

    [Fact]
    public void BadRankingsAreRefusedByName()
    {
        static string Refusal(int count, params Ranking[] rankings) =>
            Assert.Throws<InputException>(() => LinearOrdering.FromRankings(count, rankings)).Message;

        Assert.Contains("ranking 1 names the item 2 twice", Refusal(3, new([0]), new([2, 1, 2])));
        Assert.Contains("0 to 2", Refusal(3, new Ranking([3])));
        Assert.Contains("negative", Refusal(3, new Ranking([0]) { Voters = -1 }));
        Assert.Contains("1 ranks for 2", Refusal(3, new Ranking([0, 1]) { Ranks = [1] }));
        Assert.Contains("overflow", Refusal(3, new Ranking([0]) { Voters = long.MaxValue }));
        Assert.All((int[])[200, 5000], count =>
            Assert.Contains("overflow", Refusal(count, new Ranking(Permutation.Identity(182)) { Voters = 1L << 50 })));
    }

    private static ulong FingerprintOf(LinearOrdering problem) => Checkpoint.FingerprintOf(new OrderSpace(problem));

    private static void AssertSameWeights(LinearOrdering expected, LinearOrdering actual)
    {
        Assert.Equal(expected.TotalWeight, actual.TotalWeight);
        for (int row = 0; row < expected.Count; row++)
        {
            Assert.Equal(expected.ReadRow(row, new long[expected.Count]), actual.ReadRow(row, new long[expected.Count]));
            Assert.Equal(expected[row, 0], actual[row, 0]);
        }
    }

    /// <summary>Random ballots with ties, gaps and counts of any width, and their weights by the definition.</summary>
    private sealed class Profile
    {
        public Profile(Random random, int count, int ballots, int longest)
        {
            UnrankedLast = random.Next(2) == 0;
            long mostVoters = random.GetItems([3, 1000, 100_000, 1L << 33], 1)[0];
            Weights = new long[count, count];
            for (int ballot = 0; ballot < ballots; ballot++)
            {
                int[] items = Instances.Shuffled(random, count)[..random.Next(longest + 1)];
                int[] ranks = random.GetItems(Permutation.Identity(count), items.Length);
                Rankings.Add(new(items) { Ranks = ranks, Voters = random.NextInt64(mostVoters) });
                Dictionary<int, int> rankOf = items.Zip(ranks).ToDictionary();
                foreach ((int item, int rank) in rankOf)
                {
                    for (int other = 0; other < count; other++)
                    {
                        bool isBelow = rankOf.TryGetValue(other, out int theirs) ? rank < theirs : UnrankedLast;
                        Weights[item, other] += isBelow ? Rankings[^1].Voters : 0;
                    }
                }
            }
        }

        public List<Ranking> Rankings { get; } = [];

        public bool UnrankedLast { get; }

        public long[,] Weights { get; }

        public LinearOrdering AsPlaces()
        {
            BallotBuilder builder = new(Weights.GetLength(0), UnrankedLast);
            foreach (Ranking ranking in Rankings)
            {
                IEnumerable<int> entries = ranking.Items.Zip(ranking.Ranks!).GroupBy(each => each.Second).OrderBy(tie => tie.Key)
                    .SelectMany(tie => tie.Select((each, at) => BallotBuilder.Entry(each.First, at > 0)));
                builder.Add([.. entries], ranking.Voters);
            }

            return new(builder.ToPlaces().ToWeights(), null);
        }
    }
}
