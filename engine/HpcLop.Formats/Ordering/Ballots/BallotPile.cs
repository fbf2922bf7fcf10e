using System.Runtime.InteropServices;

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

    private readonly List<int> entries = [];
    private readonly List<Sheet> ballots = [];
    private int start;
    private bool tieIsOpen;
    private int emptyPlaces;
    private int repeats;
    private int ballotsWithRepeats;
    private int lastWithRepeat = -1;

    /// <summary>The items were listed beforehand, and keep that order.</summary>
    public bool ItemsAreDeclared { get; init; }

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
    public void Add(int item, bool tied)
    {
        tieIsOpen &= tied;
        if (item == Nobody)
        {
            emptyPlaces++;
        }
        else if (lastBallot[item] == ballots.Count)
        {
            repeats++;
            ballotsWithRepeats += lastWithRepeat == ballots.Count ? 0 : 1;
            lastWithRepeat = ballots.Count;
        }
        else
        {
            lastBallot[item] = ballots.Count;
            entries.Add(BallotBox.Entry(item, tieIsOpen && entries.Count > start));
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

    public void EndBallot(long voters, int line) => ballots.Add(new(start = entries.Count, voters, line));

    public OrderingInput Count(string layout)
    {
        InputException Refusal(string cause) => new($"{name}: {cause}");
        if (entries.Count == 0)
        {
            throw Refusal("no ballot ranks any item");
        }

        (string[] sorted, int[] numbers) = RowLabels.InOrder(labels, !ItemsAreDeclared);
        BallotBox box = new(sorted, name, options.UnrankedLast, Refusal);
        int next = 0;
        foreach (Sheet sheet in ballots)
        {
            Span<int> ballot = CollectionsMarshal.AsSpan(entries)[next..sheet.End];
            foreach (ref int entry in ballot)
            {
                entry = BallotBox.Entry(numbers[entry >> 1], (entry & 1) == 1);
            }

            box.Add(ballot, sheet.Voters, sheet.Line);
            next = sheet.End;
        }

        OrderingInput input = box.Close("rankings", layout);
        input.Remark(emptyPlaces > 0 ? $"{Prose.Count(emptyPlaces, "place")} marked as empty (undervote, overvote, skipped)" : null);
        input.Remark(repeats > 0 ? $"{Prose.Count(repeats, "repeated mention")} left out, since an item counts at its first" : null);
        input.Suspicion = ballots.Count < 3 || ItemsAreDeclared ? null
            : 2 * ballotsWithRepeats > ballots.Count ? "most ballots name an item twice"
            : entries.Count > 2 * ballots.Count && 5L * labels.Count > 4L * entries.Count ? "hardly any name is on two ballots"
            : null;
        return input;
    }

    private sealed record Sheet(int End, long Voters, int Line);
}
