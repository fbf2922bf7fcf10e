using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>
/// The table of the ways to store a Q: what each needs, and how to make it. Options, help, JSON and the C library all take
/// their words from it.
/// </summary>
internal static class QStorages
{
    private const double GainBytes = 24;

    /// <summary>Fastest first, for a dense Q.</summary>
    private static readonly Kind[] Kinds =
    [
        new(QStorage.Square, "square", "every row",
            q => SquareQ.BytesFor(q.Count, q.EntryBits), q => new SquareQ(q.Count, q.EntryBits)),
        new(QStorage.Packed, "packed", "the upper triangle",
            q => PackedQ.BytesFor(q.Count, q.EntryBits),
            q => q.Packed is null ? new PackedQ(q.Count, q.EntryBits) : new PackedQ(q.Packed)),
        new(QStorage.Sparse, "sparse", "the non-zero entries",
            q => SparseQ.BytesFor(q.Count, q.PairCount), q => new SparseQ(q.Count, q.PairCount)),
    ];

    public static WordTable<QStorage> Words { get; } = Kinds
        .Aggregate(
            new WordTable<QStorage>().Add(QStorage.Auto, "auto", "the fastest that fits"),
            (table, kind) => table.Add(kind.Storage, kind.Word, kind.Meaning))
        .Add(QStorage.Implicit, "implicit", "no Q, for orderings and programs");

    public static List<(QStorage Storage, double Bytes)> Estimate(IQSource source) =>
        [.. Array.ConvertAll(Kinds, kind => (kind.Storage, kind.Bytes(source)))];

    /// <summary>The preferred storage if it fits with room to spare, else the first that does, else the smallest.</summary>
    public static QStorage FastestThatFits(IQSource source, QStorage preferred)
    {
        Kind smallest = Find(preferred);
        foreach (Kind kind in (Kind[])[smallest, .. Kinds])
        {
            if (MemoryBudget.Fits(2 * kind.NewBytes(source)))
            {
                return kind.Storage;
            }

            smallest = kind.Bytes(source) < smallest.Bytes(source) ? kind : smallest;
        }

        return smallest.Storage;
    }

    /// <summary>Refuses a storage that will not fit, and returns what each thread may spend on a cache of rows.</summary>
    public static long Require(IQSource source, QStorage storage, int threads, string advice)
    {
        double bytes = Find(storage).NewBytes(source) + (GainBytes * source.Count * threads);
        MemoryBudget.Require(bytes, $"the {Find(storage).Word} Q of {source.Count} variables", advice);
        double rows =
            CommonRows.BytesFor(source.Count, source.EntryBits) + (threads * RowCache.BytesFor(source.Count, source.EntryBits));
        return MemoryBudget.Fits(bytes + (2 * rows))
            ? long.MaxValue
            : (long)((MemoryBudget.Available - bytes) / 2 / threads);
    }

    public static IQMatrix Create(IQSource source, QStorage storage) => Find(storage).Create(source);

    private static Kind Find(QStorage storage) => Array.Find(Kinds, kind => kind.Storage == storage)!;

    private sealed record Kind(
        QStorage Storage, string Word, string Meaning, Func<IQSource, double> Bytes, Func<IQSource, IQMatrix> Create)
    {
        /// <summary>A model's own triangle is used as it is.</summary>
        public double NewBytes(IQSource source) => Storage == QStorage.Packed && source.Packed is not null ? 0 : Bytes(source);
    }
}
