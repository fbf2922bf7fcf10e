using System.Collections.Concurrent;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>One parallel, tiled pass over a dense QUBO's pairs as entries. A thread takes a band of rows at a time.</summary>
internal sealed class DenseScan(DenseTerms terms, Packing packing, Func<bool> shouldStop)
{
    private const int Width = PairReader.Width;

    private readonly ConcurrentQueue<(int Row, int Band)> misfits = new();

    /// <summary>Takes a row's entries in a band of columns.</summary>
    private delegate void RunVisitor(int row, int band, ReadOnlySpan<long> entries);

    /// <summary>A run of pairs that the packing does not hold, if one has ended the pass.</summary>
    public (int Row, int Band)? Misfit => misfits.TryPeek(out (int, int) run) ? run : null;

    private int Bands => (terms.Count + Width - 1) / Width;

    /// <summary>Adds up the entries, and writes them to the triangle if there is one, which may be only a share.</summary>
    public PairTotals Pack(Triangle? triangle)
    {
        ConcurrentQueue<PairTotals> parts = new();
        Run(triangle, () =>
        {
            PairTotals totals = new(Bands * Width) { Least = packing.LeastEntry, Most = packing.MostEntry };
            parts.Enqueue(totals);
            return (row, band, entries) =>
            {
                totals.AddRun(row, band * Width, entries);
                triangle?.WriteRun(row, band, entries);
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
                for (int column = band * Width; column < Math.Min(terms.Count, (band + 1) * Width); column++)
                {
                    part[row] += entries[column % Width] * levels[column];
                    part[column] += entries[column % Width] * levels[row];
                }
            };
        });
        return [.. Enumerable.Range(0, terms.Count).Select(variable => parts.Sum(part => part[variable]))];
    }

    private void Run(Triangle? triangle, Func<RunVisitor> createVisitor)
    {
        int firstBand = triangle?.FirstBand ?? 0;
        int rows = triangle?.PaddedCount ?? terms.Count;
        ParallelLoop loop = new(terms.Threads, () => !misfits.IsEmpty || shouldStop());
        loop.For((triangle?.EndBand ?? Bands) - firstBand, () =>
        {
            PairReader reader = terms.CreateReader(packing.Decimals);
            RunVisitor visit = createVisitor();
            return part =>
            {
                int ownBand = firstBand + part;
                triangle?.BeginBand(ownBand);
                VisitBand(ownBand, Math.Min(rows, (ownBand + 1) * Width), reader, visit);
            };
        });
    }

    private void VisitBand(int ownBand, int endRow, PairReader reader, RunVisitor visit)
    {
        for (int band = ownBand; band < Bands; band++)
        {
            reader.BeginSquare(ownBand, band);
            for (int row = ownBand * Width; row < endRow; row++)
            {
                Span<long> run = reader.Read(row, band);
                if (!packing.TryDivide(run))
                {
                    misfits.Enqueue((row, band));
                    return;
                }

                visit(row, band, run);
            }
        }
    }
}
