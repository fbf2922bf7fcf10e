using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Proofs;

/// <summary>Proves the parts of a problem by triangles, and trades their orders and bounds with the run as it goes.</summary>
internal sealed class PartsProof(Partition partition, SearchRun run, IProofContext context)
{
    private TimeSpan nextExchange;

    public static bool Fits(Part part) =>
        part.Count <= CycleBound.MaxBlock && MemoryBudget.Fits(2 * CycleAscent.Bytes(part.Count));

    /// <summary>Proves every part that is a matrix, smallest first.</summary>
    public void ProveMatrices()
    {
        Exchange();
        foreach (MatrixPart part in partition.Parts.OfType<MatrixPart>().TakeWhile(_ => !context.ShouldStop()))
        {
            if (!part.IsSolved)
            {
                Prove(part, () => part.Matrix);
            }
        }

        Exchange();
    }

    public void Prove(Part part, Func<LinearOrdering> matrix)
    {
        if (!Fits(part))
        {
            context.Warn($"a component of {part.Count} items is too large to search for a proof, so it is only bounded");
            return;
        }

        Margins margins = new(matrix(), Permutation.Identity(part.Count));
        Incumbent incumbent = new(margins);
        Trade(0);
        new ComponentProof(margins, incumbent, context).Run(part.ProvedLoss, Trade);
        Trade(0);

        void Trade(long loss)
        {
            part.Prove(loss);
            if (incumbent.Loss > part.Best.Loss)
            {
                incumbent.Offer([.. part.Best.Items]);
            }
            else if (incumbent.Loss < part.Best.Loss)
            {
                part.Offer([.. incumbent.Order]);
            }

            ExchangeIfDue();
        }
    }

    /// <summary>An exchange can cost a pass over the whole problem, so they are held to a small part of the time.</summary>
    public void ExchangeIfDue()
    {
        TimeSpan now = run.Settings.Elapsed;
        if (now >= nextExchange)
        {
            Exchange();
            nextExchange = now + TimeSpan.FromMilliseconds(5) + ((run.Settings.Elapsed - now) * 20);
        }
    }

    public void Exchange()
    {
        partition.OfferBest(run);
        run.TightenBound(partition.Bound);
    }
}
