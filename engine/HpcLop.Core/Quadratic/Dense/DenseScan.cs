using System.Collections.Concurrent;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>One parallel, tiled pass over a dense QUBO's pairs as entries. A thread takes a band of rows at a time.</summary>
internal sealed class DenseScan(DenseTerms terms, Packing packing, Func<bool> shouldStop)
{
    private readonly ConcurrentQueue<(int Row, int Band)> misfits = new();

    /// <summary>Takes a row's entries in a band of columns, and returns false if they do not fit the packing.</summary>
    private delegate bool RunVisitor(int row, int band, ReadOnlySpan<long> entries);

    /// <summary>A run of pairs that the packing does not hold, if one has ended the pass.</summary>
    public (int Row, int Band)? Misfit => misfits.TryPeek(out (int, int) run) ? run : null;

    private int Bands => (terms.Count + Patch.Width - 1) / Patch.Width;

    /// <summary>Adds up the entries, and writes them to the triangle if there is one, which may be only a share.</summary>
    public PairTotals Pack(Triangle? triangle)
    {
        ConcurrentQueue<PairTotals> parts = new();
        Run(triangle, () =>
        {
            PairTotals totals = new(Bands * Patch.Width);
            parts.Enqueue(totals);
            return (row, band, entries) =>
            {
                totals.AddRun(row, band * Patch.Width, entries);
                triangle?.WriteRun(row, band, entries);
                return packing.Holds(totals.Least, totals.Most);
            };
        });
        return PairTotals.Merge([.. parts]);
    }

    /// <inheritdoc cref="DensePairs.Multiply"/>
    public long[] Multiply(byte[] levels)
    {
        ConcurrentQueue<long[]> parts = new();
        Run(null, () =>
        {
            long[] part = new long[terms.Count];
            parts.Enqueue(part);
            return (row, band, entries) =>
            {
                for (int column = band * Patch.Width; column < Math.Min(terms.Count, (band + 1) * Patch.Width); column++)
                {
                    part[row] += entries[column % Patch.Width] * levels[column];
                    part[column] += entries[column % Patch.Width] * levels[row];
                }

                return true;
            };
        });
        return [.. Enumerable.Range(0, terms.Count).Select(variable => parts.Sum(part => part[variable]))];
    }

    private void Run(Triangle? triangle, Func<RunVisitor> createVisitor)
    {
        int firstBand = triangle?.FirstBand ?? 0;
        int rows = triangle?.PaddedCount ?? terms.Count;
        BuildTeam team = new(terms.Threads, () => !misfits.IsEmpty || shouldStop());
        team.For((triangle?.EndBand ?? Bands) - firstBand, () =>
        {
            Patch patch = new(terms, packing.Decimals);
            RunVisitor visit = createVisitor();
            return part =>
            {
                int ownBand = firstBand + part;
                triangle?.BeginBand(ownBand);
                VisitBand(ownBand, Math.Min(rows, (ownBand + 1) * Patch.Width), patch, visit);
            };
        });
    }

    /// <summary>The patches of one square follow each other, since their mirror images share pages and cache lines.</summary>
    private void VisitBand(int ownBand, int endRow, Patch patch, RunVisitor visit)
    {
        for (int band = ownBand; band < Bands; band++)
        {
            for (int top = ownBand * Patch.Width; top < endRow; top += Patch.Height)
            {
                int height = Math.Min(Patch.Height, endRow - top);
                patch.Read(top, height, band);
                for (int line = 0; line < height; line++)
                {
                    if (!packing.TryDivide(patch[line]) || !visit(top + line, band, patch[line]))
                    {
                        misfits.Enqueue((top + line, band));
                        return;
                    }
                }
            }
        }
    }
}
