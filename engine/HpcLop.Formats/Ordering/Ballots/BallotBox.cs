using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Ballot ballot, long voters, int line)
    {
        if (voters > MostVoters || (Voters += voters) > MostVoters)
        {
            throw error("there are so many voters that sums could overflow");
        }

        if (ballots++ < OrderingInput.PreviewRows)
        {
            Show(ballot, voters, line);
        }

        int ranked = 0;
        foreach (int item in CollectionsMarshal.AsSpan(ballot.Items))
        {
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
        withTies += ballot.Tied.Contains(true) ? voters : 0;
        counts.Expect((long)ranked * (compared - ((ranked + 1) / 2)));
        for (int place = ranked - 1, below = ranked; place >= 0; place--)
        {
            counts.Add(order[place], order.AsSpan(below, compared - below), voters);

            below = ballot.Tied[place] ? below : place;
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
        if (partial > 0)
        {
            input.Remark(unrankedLast ? rule : $"{rule} (see --unranked last)");
        }

        if (format == "rankings" && Names.NearTwins(labels) is string warning)
        {
            input.Warn(warning);
        }

        return input;
    }

    private void Show(Ballot ballot, long voters, int line)
    {
        const int MostShown = 12;
        preview.Add((line > 0 ? $"line {line}: " : "") + (voters == 1 ? "" : $"{voters} times ")
            + string.Concat(ballot.Items.Take(MostShown).Select(
                (item, at) => (at == 0 ? "" : ballot.Tied[at] ? " = " : " > ") + labels[item]))
            + (ballot.Items.Count == 0 ? "an empty ballot" : ballot.Items.Count > MostShown ? " ..." : ""));
    }
}
