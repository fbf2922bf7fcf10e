using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Alternatives;

/// <summary>
/// Fills a shortlist with good points of a QUBO: from short tabu walks that begin at good points, and from every flip of a
/// listed one. If the points are few, it then goes through all of them.
/// </summary>
/// <param name="problem">The QUBO.</param>
/// <param name="list">The list to fill.</param>
/// <param name="own">The best point known.</param>
/// <param name="isCut">Whether to turn each point so that its first variable agrees with that of the best.</param>
/// <param name="moves">Holds the present point.</param>
/// <param name="stop">Ends the search.</param>
internal sealed class FlipRanking(Qubo problem, Shortlist list, int[] own, bool isCut, FlipMoves moves, CancellationToken stop)
{
    private const int WalkLength = 250;
    private const int MostVariablesBuiltLate = 4000;

    private readonly int[] x = new int[problem.Count];
    private readonly HashSet<int[]> expanded = [];

    public static void Run(Qubo problem, Shortlist list, int[] own, bool isCut, RunSummary run, CancellationToken stop)
    {
        try
        {
            // A small Q is built however little time is left.
            using FlipMoves moves = new(problem, problem.Count <= MostVariablesBuiltLate ? CancellationToken.None : stop);
            new FlipRanking(problem, list, own, isCut, moves, stop).Run(run);
        }
        catch (OperationCanceledException)
        {
            // Q was not built in time, so there are no runners-up.
        }
    }

    private void Run(RunSummary run)
    {
        QuboSpace space = new(problem);
        IEnumerable<Elite> elites = run.Elites.Where(elite => space.IsValid(elite.Genes)).WhileInGrace(stop);
        int[][] pool = [own, .. elites.Select(elite => Bits.Unpack(elite.Genes, x.Length))];

        // However little time is left, there are the best point's neighbours.
        GoTo(own);
        OfferNeighbours();
        foreach (int[] member in pool.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            GoTo(member);
        }

        ExpandAll();
        if (x.Length <= PointRanking.MostVariables)
        {
            PointRanking.Run(problem, list, isCut ? own[0] : null, stop);
            return;
        }

        Rng rng = new(run.Seed);
        for (int walk = Math.Clamp(400_000 / x.Length, 20, 800); walk > 0 && !stop.IsCancellationRequested; walk--)
        {
            GoTo(walk % 4 == 0 ? pool[rng.Next(pool.Length)] : list[rng.Next(list.Count)]);
            Walk(ref rng);
        }

        ExpandAll();
    }

    private void GoTo(int[] point)
    {
        moves.SetX(point);
        point.CopyTo(x, 0);
        Offer(moves.Value);
    }

    private void Flip(int variable)
    {
        moves.Flip(variable);
        x[variable] ^= 1;
        Offer(moves.Value);
    }

    private void Offer(decimal value)
    {
        if (Merit(value) > list.Floor)
        {
            bool turns = isCut && x[0] != own[0];
            bool needsTrueValue = problem.IsRounded && x.Length <= PointRanking.MostVariables;
            list.Offer(Merit(needsTrueValue ? problem.Score(x) : value), turns ? Array.ConvertAll(x, bit => 1 - bit) : x);
        }
    }

    private decimal Merit(decimal value) => problem.Sense == Sense.Maximize ? value : -value;

    /// <summary>The better flips come first, so that few points are copied only to be dropped.</summary>
    private void OfferNeighbours()
    {
        decimal value = moves.Value;
        List<(decimal Value, int Variable)> hopeful = [];
        for (int variable = 0; variable < x.Length; variable++)
        {
            if (value + moves.Gain(variable) is decimal next && Merit(next) > list.Floor)
            {
                hopeful.Add((next, variable));
            }
        }

        foreach ((decimal next, int variable) in hopeful.OrderByDescending(flip => Merit(flip.Value)).WhileInGrace(stop))
        {
            x[variable] ^= 1;
            Offer(next);
            x[variable] ^= 1;
        }
    }

    private void ExpandAll()
    {
        while (!stop.IsCancellationRequested && list.Members.Where(member => !expanded.Contains(member)).ToList() is [_, ..] open)
        {
            foreach (int[] member in open.TakeWhile(_ => !stop.IsCancellationRequested))
            {
                expanded.Add(member);
                GoTo(member);
                OfferNeighbours();
            }

            expanded.IntersectWith(list.Members);
        }
    }

    /// <summary>A random flip, and then the best ones that undo none of the last few.</summary>
    private void Walk(ref Rng rng)
    {
        int tenure = 2 + rng.Next(Math.Min(x.Length / 3, 20));
        Queue<int> barred = new();
        for (int step = 0; step < WalkLength && !stop.IsCancellationRequested; step++)
        {
            int variable = step == 0 ? rng.Next(x.Length) : moves.BestFlip();
            Flip(variable);
            moves.SetBarred(variable, true);
            barred.Enqueue(variable);
            while (barred.Count > (step == WalkLength - 1 ? 0 : tenure))
            {
                moves.SetBarred(barred.Dequeue(), false);
            }
        }
    }
}
