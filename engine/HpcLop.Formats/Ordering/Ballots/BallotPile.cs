using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>
/// Collects ballots that name their items, and counts them once all items are known. Marks such as "undervote" are empty
/// places, and an item that is named twice counts at its first mention.
/// </summary>
internal sealed class BallotPile(string name, OrderingReadOptions options, Func<string, InputException> error)
{
    /// <summary>What <see cref="Item"/> gives for an empty place.</summary>
    public const int Nobody = -1;

    private readonly Dictionary<string, int> items = [];
    private readonly List<string> labels = [];
    private readonly List<int> lastBallot = [];

    // Twice each item, plus 1 if it ties with the one before.
    private readonly List<int> entries = [];
    private readonly List<Sheet> ballots = [];
    private readonly HashSet<int> withRepeats = [];
    private int start;
    private bool tieIsOpen;
    private int emptyPlaces;
    private long partial;
    private long withTies;

    /// <summary>The items were listed beforehand, and keep that order.</summary>
    public bool ItemsAreDeclared { get; init; }

    public long Voters { get; private set; }

    /// <summary>How often a ballot has named an item again.</summary>
    public int Repeats { get; private set; }

    public bool Knows(string label) => items.ContainsKey(Names.Canonical(label));

    /// <summary>The item of that name, which is added if it is new.</summary>
    public int Item(ReadOnlySpan<char> text)
    {
        if (items.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int item))
        {
            return item;
        }

        string label = Names.Canonical(text);
        return items.TryGetValue(label, out item) ? item : items[label] = PlaceWords.IsEmptyPlace(label) ? Nobody
            : Declare(label);
    }

    /// <summary>Adds an item that ballots will refer to by its number.</summary>
    public int Declare(string label)
    {
        if (labels.Count == LinearOrdering.MaxSparseItems)
        {
            throw error($"the ballots pass the limit of {LinearOrdering.MaxSparseItems} items");
        }

        labels.Add(label);
        lastBallot.Add(-1);
        return labels.Count - 1;
    }

    /// <summary>Adds the next item of the open ballot, below the one before or tied with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, bool tied)
    {
        tieIsOpen &= tied;
        if (item == Nobody)
        {
            emptyPlaces++;
        }
        else if (lastBallot[item] == ballots.Count)
        {
            Repeats++;
            withRepeats.Add(ballots.Count);
        }
        else
        {
            lastBallot[item] = ballots.Count;
            entries.Add((2 * item) + (tieIsOpen && entries.Count > start ? 1 : 0));
            tieIsOpen = true;
        }
    }

    /// <summary>Adds items by their ranks, of which the lowest is the best. It empties the list.</summary>
    public void Add(List<(decimal Rank, int Item)> ranks)
    {
        ranks.Sort();
        for (int at = 0; at < ranks.Count; at++)
        {
            Add(ranks[at].Item, at > 0 && ranks[at].Rank == ranks[at - 1].Rank);
        }

        ranks.Clear();
    }

    public void EndBallot(long voters, int line)
    {
        Voters += voters <= BallotBuilder.MostVoters - Voters
            ? voters
            : throw error("there are so many voters that sums could overflow");
        ballots.Add(new(start, entries.Count, voters, line));
        start = entries.Count;
    }

    public OrderingInput Count(string layout, string format = "rankings")
    {
        (string[] sorted, int[] numbers) = entries.Count > 0
            ? RowLabels.InOrder(labels, !ItemsAreDeclared)
            : throw new InputException($"{name}: no ballot ranks any item");
        LinearOrdering problem = new(Tally(numbers), sorted);
        string rule = options.UnrankedLast ? "unranked items count as last" : "unranked items are not compared";
        string[] details =
        [
            "a weight is the number of voters who rank one item strictly above another",
            $"ballots with ties, which count for neither side: {withTies}",
            $"ballots that leave items out: {partial}; {rule}",
        ];
        string summary = $"{Prose.Count(labels.Count, "item")} from {Prose.Count(Voters, "ballot")} ({layout})";
        OrderingInput input = new(problem, format, summary, details)
        {
            IsBallots = true,
            Rows = [.. ballots.Take(OrderingInput.PreviewRows).Select(Show)],
            Suspicion = ballots.Count < 3 || ItemsAreDeclared ? null
                : 2 * withRepeats.Count > ballots.Count ? "most ballots name an item twice"
                : entries.Count > 2 * ballots.Count && 5L * labels.Count > 4L * entries.Count ? "hardly any name comes twice"
                : null,
        };
        input.Remark(partial == 0 ? null : options.UnrankedLast ? rule : $"{rule} (see --unranked last)");
        input.Remark(emptyPlaces, "place", "marked as empty (undervote, overvote, skipped)");
        input.Remark(Repeats, "repeated mention", "left out, since an item counts at its first");
        input.Warn(format == "rankings" ? Names.NearTwins(labels) : null);
        return input;
    }

    /// <summary>Gives the ballots to the model, with the items in their final numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Weights Tally(int[] numbers)
    {
        BallotBuilder builder = new(numbers.Length, options.UnrankedLast);
        int[] renumbered = new int[numbers.Length];
        try
        {
            foreach (Sheet sheet in ballots)
            {
                ReadOnlySpan<int> ballot = CollectionsMarshal.AsSpan(entries)[sheet.Start..sheet.End];
                int ties = 0;
                for (int place = 0; place < ballot.Length; place++)
                {
                    renumbered[place] = BallotBuilder.Entry(numbers[ballot[place] >> 1], tied: (ballot[place] & 1) == 1);
                    ties |= ballot[place] & 1;
                }

                partial += ballot.Length < numbers.Length ? sheet.Voters : 0;
                withTies += ties * sheet.Voters;
                builder.Add(renumbered.AsSpan(0, ballot.Length), sheet.Voters);
            }

            return builder.Build();
        }
        catch (InputException cause)
        {
            throw new InputException($"{name}: {cause.Message}", cause);
        }
    }

    private string Show(Sheet sheet)
    {
        const int MostShown = 12;
        IEnumerable<string> names = entries[sheet.Start..sheet.End].Take(MostShown)
            .Select((entry, at) => (at == 0 ? "" : (entry & 1) == 1 ? " = " : " > ") + labels[entry >> 1]);
        return (sheet.Line > 0 ? $"line {sheet.Line}: " : "") + (sheet.Voters == 1 ? "" : $"{sheet.Voters} times ")
            + string.Concat(names.DefaultIfEmpty("an empty ballot")) + (sheet.End - sheet.Start > MostShown ? " ..." : "");
    }

    private readonly record struct Sheet(int Start, int End, long Voters, int Line);
}
