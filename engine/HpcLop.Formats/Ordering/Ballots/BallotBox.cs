using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Counts, for each pair of items, the voters who rank the one strictly above the other.</summary>
internal sealed class BallotBox(IReadOnlyList<string> labels, string name, bool unrankedLast, Func<string, InputException> error)
{
    // Keeps every count, and the number of voters, far inside 64 bits.
    private const long MostVoters = 1L << 50;

    private readonly PairCounts counts = new(labels.Count, name);
    private readonly int[] lastBallot = new int[labels.Count];
    private readonly int[] order = new int[labels.Count];
    private readonly List<string> preview = [];
    private int ballots;
    private long partial;
    private long withTies;

    public long Voters { get; private set; }

    /// <summary>A place on a ballot: twice the item, plus 1 if it ties with the one before.</summary>
    public static int Entry(int item, bool tied) => (2 * item) + (tied ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> ballot, long voters, int line)
    {
        if (voters > MostVoters || (Voters += voters) > MostVoters)
        {
            throw error("there are so many voters that sums could overflow");
        }

        if (ballots++ < OrderingInput.PreviewRows)
        {
            Show(ballot.ToArray(), voters, line);
        }

        int ranked = 0;
        int ties = 0;
        foreach (int entry in ballot)
        {
            int item = entry >> 1;
            ties |= entry & 1;
            if (lastBallot[item] == ballots)
            {
                throw error($"{NumberText.Quote(labels[item])} is repeated on one ballot");
            }

            lastBallot[item] = ballots;
            order[ranked++] = item;
        }

        int compared = ranked;
        for (int item = 0; unrankedLast && item < order.Length; item++)
        {
            if (lastBallot[item] != ballots)
            {
                order[compared++] = item;
            }
        }

        partial += ranked < order.Length ? voters : 0;
        withTies += ties * voters;
        counts.Expect((long)ranked * (compared - ((ranked + 1) / 2)));
        for (int place = ranked - 1, below = ranked; place >= 0; place--)
        {
            counts.Add(order[place], order.AsSpan(below, compared - below), voters);

            below = (ballot[place] & 1) == 1 ? below : place;
        }
    }

    public OrderingInput Close(string format, string layout)
    {
        string rule = unrankedLast ? "unranked items count as last" : "unranked items are not compared";
        OrderingInput input = new(
            counts.Build(labels),
            format,
            $"{Prose.Count(labels.Count, "item")} from {Prose.Count(Voters, "ballot")} ({layout})",
            [
                "a weight is the number of voters who rank one item strictly above another",
                $"ballots with ties, which count for neither side: {withTies}",
                $"ballots that leave items out: {partial}; {rule}",
            ])
        {
            IsBallots = true,
            Rows = preview,
        };
        input.Remark(partial == 0 ? null : unrankedLast ? rule : $"{rule} (see --unranked last)");
        input.Warn(format == "rankings" ? Names.NearTwins(labels) : null);
        return input;
    }

    private void Show(int[] ballot, long voters, int line)
    {
        const int MostShown = 12;
        preview.Add((line > 0 ? $"line {line}: " : "") + (voters == 1 ? "" : $"{voters} times ")
            + string.Concat(ballot.Take(MostShown).Select(
                (entry, at) => (at == 0 ? "" : (entry & 1) == 1 ? " = " : " > ") + labels[entry >> 1]))
            + (ballot.Length == 0 ? "an empty ballot" : ballot.Length > MostShown ? " ..." : ""));
    }
}
