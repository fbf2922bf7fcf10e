using HpcLop.Bounds;
using HpcLop.Exact.Orders;
using HpcLop.Generators;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;

namespace HpcLop.Exact.Tests;

public sealed class BranchAndCutTests
{
    [SeededProperty(MaxTest = 100)]
    public void TheAscentLeadsToTheOptimum(int seed) => CheckAgainstOptimum(seed, 12, Ascent);

    [SeededProperty]
    public void RescalingLeadsToTheOptimum(int seed) =>
        CheckAgainstOptimum(seed, 10, margins => new RescalingRelaxation(margins, () => false));

    [SeededProperty]
    public void TheSimplexLeadsToTheOptimum(int seed) => CheckAgainstOptimum(seed, 7, Simplex);

    [SeededProperty(MaxTest = 30)]
    public void BranchingAloneLeadsToTheOptimum(int seed) => CheckAgainstOptimum(seed, 5, _ => new NoRelaxation());

    [Fact]
    public void BothRelaxationsAgreeWhereBranchingIsNeeded()
    {
        int branched = 0;
        for (int seed = 0; seed < 3; seed++)
        {
            LinearOrdering problem = LakGenerator.Generate(28, seed);
            (long loss, int nodes) = Search(problem, Ascent, _ => { });
            Assert.Equal(loss, Search(problem, Simplex, bound => Assert.True(bound <= loss)).Loss);
            branched += nodes > 3 ? 1 : 0;
        }

        Assert.NotEqual(0, branched);
    }

    [Fact]
    public void ASubtreeGivenAwayIsDisjointFromWhatIsKept()
    {
        MatrixPart part = new(Decomposition.Of(LakGenerator.Generate(6, 3)));
        Margins margins = new(part.Matrix, Permutation.Identity(6));
        BranchAndCut search = new(margins, new NoRelaxation(), part, () => false);
        int CountNodes(bool giveAway)
        {
            int nodes = 0;
            for (Stack<Subtree> pending = new([new([], 0)]); pending.TryPop(out Subtree? subtree);)
            {
                for (search.Begin(subtree); search.Step(); nodes++)
                {
                    if (giveAway && nodes % 7 == 0 && search.GiveAway() is Subtree given)
                    {
                        pending.Push(given);
                    }
                }
            }

            return nodes;
        }

        // With nothing pruned, the tree is binary and has each of the 6! orders as a leaf.
        Assert.Equal((2 * 720) - 1, CountNodes(false));
        Assert.Equal((2 * 720) - 1, CountNodes(true));
    }

    private static IRelaxation Ascent(Margins margins) =>
        new EscalatingRelaxation(margins, Root(margins), Glop.Instance, () => false, Assert.Fail);

    private static IRelaxation Simplex(Margins margins) =>
        new SimplexRelaxation(margins, long.MaxValue, Root(margins).Cycles, () => false);

    private static CycleAscent Root(Margins margins) => AscentRelaxation.SolveRoot(margins, long.MaxValue, () => false);

    private static void CheckAgainstOptimum(int seed, int mostItems, Func<Margins, IRelaxation> relax)
    {
        long[,] weights = SmallOrderings.Matrix(seed, mostItems - (Math.Abs(seed) % 4));
        LinearOrdering problem = LinearOrdering.FromMatrix(weights);
        long leastLoss = Decomposition.Of(problem).TrivialTotal - SmallOrderings.Optimum(weights);
        Assert.Equal(leastLoss, Search(problem, relax, bound => Assert.InRange(bound, 0, leastLoss)).Loss);
    }

    private static (long Loss, int Nodes) Search(LinearOrdering problem, Func<Margins, IRelaxation> relax, Action<long> onBound)
    {
        Margins margins = new(problem, Permutation.Identity(problem.Count));
        using IRelaxation relaxation = relax(margins);
        MatrixPart part = new(Decomposition.Of(problem));
        part.Offer(Permutation.Identity(margins.Count));
        SharedTree tree = new(part, 0, () => false);
        int nodes = 0;
        tree.Work(new BranchAndCut(margins, relaxation, part, () => false), () =>
        {
            nodes++;
            onBound(tree.Loss);
        });
        Assert.Equal(part.LossOf(part.Best.Items), tree.Loss);
        return (tree.Loss, nodes);
    }

    private sealed class NoRelaxation : IRelaxation
    {
        public void Hold(int pair, int direction)
        {
        }

        public long Solve(long cutoff) => 0;

        public double Level(int pair) => 0;

        public void FindImplied(long cutoff, Span<sbyte> directions) => directions.Clear();

        public void Dispose()
        {
        }
    }
}
