using System.Collections.Immutable;
using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>One thread of the insertion search: annealed starts fill the pool, then its members are recombined.</summary>
internal sealed class InsertionWorker(Worker worker, ComponentSearch search)
{
    private const int FirstSweeps = 8;
    private const int RampFactor = 4;
    private const int TrustedPace = 64;
    private const double FirstRehearsalSweeps = 40;
    private const double RehearsalShare = 0.1;
    private const int ChildSweeps = 16;
    private const double KickShare = 0.6;
    private const double FirstDistanceShare = 0.6;
    private const double DistanceDecay = 1.3;

    // A child that took back more of its difference would only turn into its parent.
    private const double TakenBackShare = 0.5;

    // Temperatures, in typical margins; a start begins where its component melts.
    // A child is warmed just enough to mend its seams, and less so toward the end.
    private const double StartCold = 0.6;
    private const double ChildHot = 2;
    private const double ChildCold = 0.25;

    // Where a problem is nearly in order the unit is a neighbour's margin, which is small beside those at a seam.
    private const double NearChildHot = 6;

    private readonly int[] places = new int[search.Count];

    // A resumed pool keeps its size, since the pace that would set it is not yet known.
    private readonly int resumedMembers = worker.Epoch.StartProgress > 0 ? worker.Run.Pool.Members.Length : 0;

    public void Run()
    {
        Elite first = worker.Run.Best;
        search.Load(first.Genes);
        SettleAndOffer(new InsertionPass(worker, null), worker.Run.Pool.Rule, first);

        // An easy problem is solved long before its limit. Without a limit, the doubling epochs do the same job.
        // Each rehearsal takes about three times as long as all before it.
        for (double sweeps = FirstRehearsalSweeps; worker.Run.Settings.HasLimit && !worker.IsDone; sweeps *= RampFactor)
        {
            if (worker.Progress * RampFactor >= RehearsalShare)
            {
                break;
            }

            Run(new InsertionPass(worker, sweeps * search.Count));
        }

        while (!worker.IsDone)
        {
            Run(new InsertionPass(worker, null));
        }
    }

    private void Run(InsertionPass pass)
    {
        AnnealStarts(pass);
        Recombine(pass);
    }

    private InsertionPlan Plan(InsertionPass pass) =>
        InsertionPlan.For(pass.Iterations / search.Count, pass.Threads, search.Count);

    /// <summary>The starts share the time evenly. While the pace is in doubt, short ones measure it.</summary>
    private void AnnealStarts(InsertionPass pass)
    {
        for (double sweeps = 0; pass.GoesOn;)
        {
            InsertionPlan plan = Plan(pass);
            double left = pass.Iterations / search.Count * (plan.AnnealShare - pass.Progress);
            if (pass.Progress >= plan.AnnealShare || left < sweeps / 2)
            {
                return;
            }

            double even = left / Math.Max(1, Math.Round(left / plan.Sweeps));
            double done = Math.Max(FirstSweeps, (double)worker.Iterations / search.Count);
            sweeps = Math.Max(FirstSweeps, even > TrustedPace * done ? RampFactor * done : even);
            double deadline = pass.IsRehearsal ? 1 : plan.AnnealShare + ((1 - plan.AnnealShare) / 4);
            search.Shuffle();
            search.Anneal(search.Melting, StartCold, (int)Math.Min(sweeps, int.MaxValue), deadline);
            SettleAndOffer(pass, new PoolRule(Math.Max(plan.Starts, resumedMembers), 1), worker.Run.Best);
        }
    }

    /// <summary>Breeds the pool, whose members must stay apart by a distance that shrinks to nothing at the end.</summary>
    private void Recombine(InsertionPass pass)
    {
        double firstDistance = MeanDistance(pass.Members) * FirstDistanceShare;
        double span = Math.Max(double.Epsilon, 1 - pass.Progress);
        int capacity = Math.Max(Plan(pass).Capacity, resumedMembers);
        while (pass.GoesOn)
        {
            ImmutableArray<Elite> members = pass.Members;
            int first = PickRank(members.Length);
            int second = PickRank(members.Length);
            second = first == second ? (second + 1) % members.Length : second;
            double left = Math.Min(1, (1 - pass.Progress) / span);

            // Heat would undo the fine detail of a nearly ordered problem, so half of the children take less and stay cold.
            bool isWarmed = worker.Rng.Next(2) == 0;
            double draw = worker.Rng.NextDouble();
            double share = isWarmed ? 0.2 + (0.4 * draw) : 0.03 + (0.5 * draw * draw);
            search.Load(members[first].Genes);
            if (search.IsNearlyInOrder && worker.Rng.NextDouble() < KickShare)
            {
                search.Kick();
            }
            else
            {
                search.Recombine(members[second].Genes, share);
            }

            double hot = Math.Min(search.Melting, (search.IsNearlyInOrder ? NearChildHot : ChildHot) * (1 + left));
            search.Anneal(hot, ChildCold, isWarmed ? ChildSweeps : 0, double.PositiveInfinity);
            PoolRule rule = new(capacity, (long)(firstDistance * Math.Pow(left, DistanceDecay)));
            if (SettleAndOffer(pass, rule, members[first], TakenBackShare) != members[first].Score)
            {
                LearnFromChild(pass, rule, members[first]);
            }
        }
    }

    /// <summary>Most children are worse than their parent, yet better in some detail.</summary>
    private void LearnFromChild(InsertionPass pass, PoolRule rule, Elite parent)
    {
        search.Load(parent.Genes);
        if (search.Fuse(places))
        {
            SettleAndOffer(pass, rule, parent);
        }
    }

    private int PickRank(int count) => Math.Min(worker.Rng.Next(count), worker.Rng.Next(count));

    /// <summary>The mean distance between neighbours in the better half of the pool.</summary>
    private double MeanDistance(ImmutableArray<Elite> members)
    {
        double sum = 0;
        for (int index = 0; index < members.Length / 2; index++)
        {
            sum += worker.Run.Space.Distance(members[index].Genes, members[index + 1].Genes);
        }

        return sum / Math.Max(1, members.Length / 2);
    }

    /// <summary>Returns the score of the settled order, and leaves it in <see cref="places"/>.</summary>
    private long SettleAndOffer(InsertionPass pass, PoolRule rule, Elite mate, double fusedShare = 0)
    {
        long score = search.Settle(mate.Genes, fusedShare);
        search.Store(places);
        pass.Offer(places, score, rule);
        return score;
    }
}
