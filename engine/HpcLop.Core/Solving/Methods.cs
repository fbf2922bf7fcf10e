using HpcLop.Driver;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Solving;

/// <summary>The table of search methods. Options, help, JSON and the C library all take their words from it.</summary>
internal static class Methods
{
    private static readonly Method[] All =
    [
        new(SearchMethod.Auto, "auto", "whatever does best", AllowsQ: true, Choose),
        new(SearchMethod.Xqx, "xqx", "flip tabu on Q", AllowsQ: true,
            (dense, _, settings) => new OrderingFlipSearch(dense.Matrix, settings)),
        new(SearchMethod.Insert, "insert", "moves the items of a pool of orders", AllowsQ: false,
            (dense, _, _) => new InsertionSearch(dense.Matrix)),
        new(SearchMethod.Anneal, "anneal", "all threads cool one order", AllowsQ: false,
            (dense, turn, _) => new TeamSearch(dense, turn.Crew, turn.Link)),
        new(SearchMethod.Bifurcation, "bifurcation", "all threads move one point by products with Q",
            AllowsQ: true, Create: null),
    ];

    private delegate ISearch OrderingSearchFactory(Decomposition dense, Turn turn, RunSettings settings);

    public static WordTable<SearchMethod> Words { get; } =
        All.Aggregate(new WordTable<SearchMethod>(), (table, method) => table.Add(method.Value, method.Word, method.Meaning));

    /// <summary>False for the methods that work on orders alone.</summary>
    public static bool AllowsQ(SearchMethod method) => Find(method).AllowsQ;

    /// <exception cref="InputException">The method works on orders alone.</exception>
    public static void RequireQ(SearchMethod method, string problem)
    {
        if (!AllowsQ(method))
        {
            throw new InputException($"the {Find(method).Word} method is for orderings only; {problem} takes auto or xqx");
        }
    }

    public static ISearch CreateSearch(Decomposition dense, Turn turn, RunSettings settings) =>
        Find(settings.Options.Method).Create!(dense, turn, settings);

    private static ISearch Choose(Decomposition dense, Turn turn, RunSettings settings)
    {
        SearchMethod method = settings.Options.AsksForQ ? SearchMethod.Xqx
            : turn.NeedsTeam || AutoSearch.TeamPays(dense.Matrix.Count, settings) ? SearchMethod.Anneal
            : SearchMethod.Insert;
        return Find(method).Create!(dense, turn, settings);
    }

    private static Method Find(SearchMethod value) => Array.Find(All, method => method.Value == value)!;

    private sealed record Method(SearchMethod Value, string Word, string Meaning, bool AllowsQ, OrderingSearchFactory? Create);
}
