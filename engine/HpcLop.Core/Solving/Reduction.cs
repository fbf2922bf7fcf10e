using HpcLop.Drawings;
using HpcLop.Driver;
using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Solving;

/// <summary>
/// Reduces an ordering problem of any kind to a partition, and first gives the run a fair order. If the run stops, it ends
/// with an <see cref="OperationCanceledException"/>.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="mayHurry">False where processes must find the same parts, so that their clocks have no say.</param>
internal sealed class Reduction(SearchRun run, bool mayHurry)
{
    // A matrix of more than so many items is searched as a graph if it is thin, and has its twins merged.
    private const int MostItemsKeptDense = 64;
    private const int CellsPerArc = 50;

    // The most of a time limit that goes to reducing a graph, or to finding twins.
    private const double TimeShare = 0.3;

    // The steps that solving small parts exactly may take, in all and for each second of a time limit.
    private const long MostExactSteps = 50_000_000;
    private const long ExactStepsPerSecond = 20_000_000;
    private const double LeastExactSeconds = 0.1;

    // What a search of long ballots must have to spend before it makes their matrix.
    private const double SecondsPerBallotCell = 5e-8;
    private const int SweepsForABallotMatrix = 100;
    private const int BytesPerBallotCell = 16;

    /// <summary>Whether the problem was reduced as a graph.</summary>
    public bool TookArcs { get; private set; }

    public Partition Of(LinearOrdering problem)
    {
        Partition partition = Split(problem);
        double seconds = run.Settings.Options.TimeLimit?.TotalSeconds + LeastExactSeconds ?? double.PositiveInfinity;
        partition.SolveSmallParts((long)Math.Min(MostExactSteps, seconds * ExactStepsPerSecond), run.ShouldStop);
        return partition;
    }

    /// <summary>The problem as one part, for the recast, which is to search it as it is.</summary>
    public Partition Whole(LinearOrdering problem)
    {
        LinearOrdering matrix = problem.IsSparse || problem.Drawing is not null ? Store(problem) : problem;
        MatrixPart part = new(Decomposition.Of(matrix, run.ShouldStop));
        return new Layout(run.ShouldStop).Add(Layout.Singly(matrix.Count), part).ToPartition(matrix);
    }

    private Partition Split(LinearOrdering problem)
    {
        if (problem.Drawing is DrawingCells drawing)
        {
            DrawingSplit split = new(drawing, run.ShouldStop);
            int[] order = split.BarycentreOrder();
            Offer(problem, Permutation.Inverse(problem.Sense == Sense.Minimize ? order : [.. Enumerable.Reverse(order)]));
            return problem.Sense == Sense.Minimize ? split.Split(problem) : Split(Store(problem));
        }

        if (problem is { Cells: BallotCells ballots, Sense: Sense.Maximize } && run.Settings.Options.Method == SearchMethod.Auto)
        {
            NetWeightOrder.Offer(problem, run);
            return IsMatrixAffordable(problem.Count)
                ? Split(Store(problem))
                : new Layout(run.ShouldStop).Add(Layout.Singly(problem.Count), new BallotPart(ballots)).ToPartition(problem);
        }

        if (AsGraph(problem) is LinearOrdering graph)
        {
            TookArcs = true;
            return GraphReduction.Split(graph, run.ShouldStop, IsLate, places => Offer(graph, places));
        }

        NetWeightOrder.Offer(problem, run);
        int[][]? twins = problem.Count > MostItemsKeptDense ? Twins.Find(problem, () => run.ShouldStop() || IsLate()) : null;
        LinearOrdering merged = twins is null ? problem : Twins.Merge(problem, twins, run.ShouldStop);
        Layout layout = new(run.ShouldStop)
        {
            AllowsWindows = twins is not null,
            AllowsLevels = run.Settings.Options.Method == SearchMethod.Auto,
        };
        return layout.AddComponents(twins ?? Layout.Singly(problem.Count), merged).ToPartition(problem);
    }

    /// <summary>The problem if it is sparse, or a sparse copy of a matrix that is large and thin enough.</summary>
    private LinearOrdering? AsGraph(LinearOrdering problem)
    {
        if (problem.IsSparse || problem.Count <= MostItemsKeptDense)
        {
            return problem.IsSparse ? problem : null;
        }

        long mostArcs = Math.Min(ArcWeights.MaxArcs, GraphPart.MostThinArcs(problem.Count, CellsPerArc));
        return ArcWeights.Thin(problem.Weights, mostArcs, run.ShouldStop) is Weights arcs ? new(arcs, null, problem.Sense) : null;
    }

    /// <summary>The searches on a matrix go further, if there is the time and the memory for them.</summary>
    private bool IsMatrixAffordable(int items)
    {
        SolveOptions options = run.Settings.Options;
        double cells = (double)items * items;
        return items <= InsertionSearch.MaxItems
            && !(options.TimeLimit?.TotalSeconds < SecondsPerBallotCell * cells)
            && !(options.Iterations / items < SweepsForABallotMatrix)
            && (options.Cluster is not null || MemoryBudget.Fits(BytesPerBallotCell * cells));
    }

    private LinearOrdering Store(LinearOrdering problem) => Submatrix.Store(problem.Weights, problem.Sense, run.ShouldStop);

    private bool IsLate() => mayHurry && run.Settings.Elapsed > run.Settings.Options.TimeLimit * TimeShare;

    private void Offer(LinearOrdering problem, int[] places) => run.Offer(new Elite(places, problem.ScorePlaces(places)));
}
