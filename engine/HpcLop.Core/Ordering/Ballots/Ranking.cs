using HpcLop.Ordering;

namespace HpcLop;

/// <summary>One ballot for <c>LinearOrdering.FromRankings</c>, which may have ties and several voters.</summary>
/// <param name="items">The items that it ranks, numbered from 0: best first, unless <see cref="Ranks"/> is given.</param>
public sealed class Ranking(IReadOnlyList<int> items)
{
    /// <summary>The items that it ranks.</summary>
    public IReadOnlyList<int> Items { get; } = items ?? throw new ArgumentNullException(nameof(items));

    /// <summary>A rank for each of <see cref="Items"/>. The lowest is the best, and equal ones tie.</summary>
    public IReadOnlyList<int>? Ranks { get; init; }

    /// <summary>How many voters cast it; 1 by default.</summary>
    public long Voters { get; init; } = 1;

    /// <exception cref="InputException">A ranking cannot be used, or the weights do not fit.</exception>
    internal static Weights WeightsOf(int count, IEnumerable<Ranking> rankings, bool unrankedLast)
    {
        BallotBuilder builder = new(count, unrankedLast);
        bool[] seen = new bool[count];
        long number = 0;
        foreach (Ranking ranking in rankings)
        {
            ArgumentNullException.ThrowIfNull(ranking, nameof(rankings));
            int[] items = [.. ranking.Items];
            if (ranking.FaultOf(items, seen) is string fault)
            {
                throw new InputException($"ranking {number} {fault}");
            }

            builder.Add(ranking.ToEntries(items), ranking.Voters);
            number++;
        }

        return builder.Build();
    }

    private string? FaultOf(int[] own, bool[] seen)
    {
        foreach (int item in own)
        {
            if ((uint)item >= (uint)seen.Length)
            {
                return $"names the item {item}, but the items are 0 to {seen.Length - 1}";
            }

            if (seen[item])
            {
                return $"names the item {item} twice";
            }

            seen[item] = true;
        }

        foreach (int item in own)
        {
            seen[item] = false;
        }

        return Voters < 0 ? $"has {Voters} voters, but a count cannot be negative"
            : Ranks is not null && Ranks.Count != own.Length ? $"has {Ranks.Count} ranks for {own.Length} items"
            : null;
    }

    /// <summary>Turns a copy of the items into entries, in place.</summary>
    private int[] ToEntries(int[] own)
    {
        int[]? ranks = Ranks?.ToArray();
        if (ranks is not null)
        {
            Array.Sort(ranks, own);
        }

        for (int at = 0; at < own.Length; at++)
        {
            own[at] = BallotBuilder.Entry(own[at], ranks is not null && at > 0 && ranks[at] == ranks[at - 1]);
        }

        return own;
    }
}
