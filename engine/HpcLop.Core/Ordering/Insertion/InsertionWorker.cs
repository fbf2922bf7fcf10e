using System.Collections.Immutable;
using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>One thread of the insertion search: annealed starts fill the pool, then its members are recombined.</summary>
internal sealed class InsertionWorker : IDisposable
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

    private readonly Worker worker;
    private readonly Presolve presolve;
    private readonly List<ComponentSearch> parts;
    private readonly int[] places;
    private readonly int[] scratch;
    private readonly int[] bestPlaces;
    private readonly long[] bestValues;
    private readonly int openItems;
    private readonly int largest;

    // A resumed pool keeps its size, since the pace that would set it is not yet known.
    private readonly int resumedMembers;

    public InsertionWorker(Worker worker, Presolve presolve, IReadOnlyList<InsertionComponent> components)
    {
        this.worker = worker;
        this.presolve = presolve;
        resumedMembers = worker.Epoch.StartProgress > 0 ? worker.Run.Pool.Members.Length : 0;
        places = [.. presolve.Places];
        bestPlaces = [.. places];
        scratch = new int[places.Length];
        bestValues = new long[components.Count];
        Array.Fill(bestValues, long.MinValue);
        parts = new(components.Count);
        largest = components.Select(component => component.Items.Length).DefaultIfEmpty().Max();
        OrderFusion fusion = new(largest);
        try
        {
            foreach (InsertionComponent component in components)
            {
                parts.Add(new ComponentSearch(component, worker, fusion));
                openItems += component.Items.Length;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Run()
    {
        Elite first = worker.Run.Best;
        parts.ForEach(part => part.Load(first.Genes, scratch));
        SettleAndOffer(new InsertionPass(worker, null), worker.Run.Pool.Rule, first);

        // An easy problem is solved long before its limit. Without a limit, the doubling epochs do the same job.
        // Each rehearsal takes about three times as long as all before it.
        for (double sweeps = FirstRehearsalSweeps; worker.Run.Settings.HasLimit && !worker.IsDone; sweeps *= RampFactor)
        {
            if (worker.Progress * RampFactor >= RehearsalShare)
            {
                break;
            }

            Run(new InsertionPass(worker, sweeps * openItems));
        }

        while (!worker.IsDone)
        {
            Run(new InsertionPass(worker, null));
        }
    }

    public void Dispose() => parts.ForEach(part => part.Dispose());

    private void Run(InsertionPass pass)
    {
        AnnealStarts(pass);
        Recombine(pass);
    }

    private InsertionPlan Plan(InsertionPass pass) => InsertionPlan.For(pass.Iterations / openItems, pass.Threads, largest);

    /// <summary>The starts share the time evenly. While the pace is in doubt, short ones measure it.</summary>
    private void AnnealStarts(InsertionPass pass)
    {
        for (double sweeps = 0; pass.GoesOn;)
        {
            InsertionPlan plan = Plan(pass);
            double left = pass.Iterations / openItems * (plan.AnnealShare - pass.Progress);
            if (pass.Progress >= plan.AnnealShare || left < sweeps / 2)
            {
                return;
            }

            double even = left / Math.Max(1, Math.Round(left / plan.Sweeps));
            double done = Math.Max(FirstSweeps, (double)worker.Iterations / openItems);
            sweeps = Math.Max(FirstSweeps, even > TrustedPace * done ? RampFactor * done : even);
            double deadline = pass.IsRehearsal ? 1 : plan.AnnealShare + ((1 - plan.AnnealShare) / 4);
            foreach (ComponentSearch part in parts)
            {
                part.Shuffle();
                part.Anneal(part.Melting, StartCold, (int)Math.Min(sweeps, int.MaxValue), deadline);
            }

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
            foreach (ComponentSearch part in parts)
            {
                part.Load(members[first].Genes, scratch);
                if (part.IsNearlyInOrder && worker.Rng.NextDouble() < KickShare)
                {
                    part.Kick();
                }
                else
                {
                    part.Recombine(members[second].Genes, share, scratch);
                }

                double hot = Math.Min(part.Melting, (part.IsNearlyInOrder ? NearChildHot : ChildHot) * (1 + left));
                part.Anneal(hot, ChildCold, isWarmed ? ChildSweeps : 0, double.PositiveInfinity);
            }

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
        bool learned = false;
        foreach (ComponentSearch part in parts)
        {
            part.Load(parent.Genes, scratch);
            learned |= part.Fuse(places, scratch);
        }

        if (learned)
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
        (long score, long bestScore, bool improved) = (presolve.SettledValue, presolve.SettledValue, false);
        for (int index = 0; index < parts.Count; index++)
        {
            long value = parts[index].Settle(mate.Genes, fusedShare, scratch);
            parts[index].Store(places);
            if (value > bestValues[index])
            {
                (bestValues[index], improved) = (value, true);
                parts[index].Store(bestPlaces);
            }

            score += value;
            bestScore += bestValues[index];
        }

        pass.Offer(places, score, rule);

        // Components are independent, so the best of each combine.
        if (improved && bestScore > score)
        {
            pass.Offer(bestPlaces, bestScore, rule);
        }

        return score;
    }
}
