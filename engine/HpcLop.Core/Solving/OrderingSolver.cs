using HpcLop.Bounds;
using HpcLop.Drawings;
using HpcLop.Driver;
using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;

namespace HpcLop.Solving;

/// <summary>Runs the chosen method on an ordering problem, as one matrix or in parts.</summary>
internal static class OrderingSolver
{
    // A matrix of more than so many items is searched as a graph if it is thin, and has its twins merged.
    private const int MostItemsKeptDense = 64;
    private const int CellsPerArc = 50;

    // The most of a time limit that goes to reducing a graph, or to finding twins.
    private const double ReductionShare = 0.3;

    public static OrderingResult Solve(LinearOrdering problem, RunSettings settings)
    {
        if (settings.Options is not { Method: SearchMethod.Auto or SearchMethod.Insert, AsksForQ: false })
        {
            return SolveMatrix(problem, settings);
        }

        if (problem is { Drawing: DrawingCells drawing, Sense: Sense.Minimize })
        {
            return SolveParts(problem, settings, run => SplitDrawing(problem, drawing, run));
        }

        long mostArcs = GraphPart.MostThinArcs(problem.Count, CellsPerArc);
        if (AsGraph(problem, MostItemsKeptDense, mostArcs, settings) is LinearOrdering graph)
        {
            return SolveGraph(problem, graph, settings);
        }

        return problem.Count > MostItemsKeptDense && Twins.Find(problem, IsLate) is List<List<int>> twins
            ? SolveParts(problem, settings, run => Twins.Merge(problem, twins, settings.Threads, run.ShouldStop))
            : SolveMatrix(problem, settings);

        bool IsLate() => MustHurry(settings)
            || (settings.Options.Cluster is null && settings.Elapsed > settings.Options.TimeLimit * ReductionShare);
    }

    /// <summary>
    /// The problem if it is sparse, or a sparse copy of a matrix that is large and thin enough; otherwise null.
    /// </summary>
    public static LinearOrdering? AsGraph(LinearOrdering problem, int mostKeptDense, long mostArcs, RunSettings settings)
    {
        mostArcs = Math.Min(ArcWeights.MaxArcs, mostArcs);

        return problem.IsSparse ? problem
            : problem.Count > mostKeptDense
                && ArcWeights.Thin(problem.Weights, mostArcs, () => MustHurry(settings)) is Weights arcs
            ? new(arcs, null, problem.Sense)
            : null;
    }

    /// <summary>Solves a problem by way of its sparse form.</summary>
    public static OrderingResult SolveGraph(LinearOrdering problem, LinearOrdering graph, RunSettings settings)
    {
        using PartsSearch search = new(Split, SolveMatrix);
        OrderingResult result = Drive(problem, search, settings, new PackingObserver(search), search);

        // The run keeps the first of equally good orders, but only the parts' own is sure to be tidy.
        return settings.Options.Iterations != 0 && search.Partition?.PlacesAsGoodAs(result.Run.Best.Score) is int[] tidy
            && result.WithOrder(Permutation.Inverse(tidy)) is OrderingResult other
            && problem.IsAtLeastAsGood(other.Value, result.Value)
            ? other
            : result;

        Partition? Split(SearchRun run) => Reduction.Split(
            graph,
            run.ShouldStop,
            () => settings.Elapsed > settings.Options.TimeLimit * ReductionShare,
            places => run.Offer(new Elite(places, graph.ScorePlaces(places))));
    }

    /// <summary>The processes of a cluster must choose their search alike, so their clocks have no say in it.</summary>
    private static bool MustHurry(RunSettings settings) => settings.Options.Cluster is null && settings.IsOver();

    private static Partition? SplitDrawing(LinearOrdering problem, DrawingCells drawing, SearchRun run)
    {
        DrawingSplit split = new(drawing, run.Settings.Threads, run.ShouldStop);
        int[] places = split.BarycentrePlaces();
        run.Offer(new Elite(places, problem.ScorePlaces(places)));
        return split.Split(problem);
    }

    private static OrderingResult SolveParts(LinearOrdering problem, RunSettings settings, Func<SearchRun, Partition?> split)
    {
        using PartsSearch search = new(split, SolveMatrix) { Storage = QStorage.Implicit };
        return Drive(problem, search, settings, search);
    }

    private static OrderingResult SolveMatrix(LinearOrdering problem, RunSettings settings)
    {
        LinearOrdering matrix = problem.IsSparse || problem.Drawing is not null ? ToMatrix(problem) : problem;
        Presolve presolve = new(matrix);
        using ISearch search = Methods.CreateSearch(matrix, presolve, settings);
        return Drive(problem, search, settings, new QuickProof(matrix, presolve), new CycleBoundObserver(matrix, presolve));
    }

    private static LinearOrdering ToMatrix(LinearOrdering problem)
    {
        const string Advice = "leave the method to auto, which splits the problem first";
        if (problem.Count > LinearOrdering.MaxItems)
        {
            throw new InputException($"this method needs a matrix, which has at most {LinearOrdering.MaxItems} items; {Advice}");
        }

        MemoryBudget.Require((double)problem.Count * problem.Count, $"this method's matrix of {problem.Count} items", Advice);
        return new(problem.Weights.Copy(), null, problem.Sense);
    }

    private static OrderingResult Drive(
        LinearOrdering problem, ISearch search, RunSettings settings, params ReadOnlySpan<ISearchObserver> observers)
    {
        int[] first = settings.Options.Start is { } start
            ? Permutation.CheckedInverse(start, problem.Count)
            : Permutation.Identity(problem.Count);
        RunSummary run = Runs.Drive(new OrderSpace(problem), search, settings, first, observers);
        return OrderingResult.Create(problem, Permutation.Inverse(run.Best.Genes), run);
    }
}
