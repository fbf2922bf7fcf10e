namespace HpcLop.Formats;

/// <summary>A way out of a refusal: a change to the options, and the case in which it is right.</summary>
internal sealed record Offer(string Case, OptionList Changes);

/// <summary>A refusal carries its offers up to where the file was opened. There each is tried before it is shown.</summary>
internal static class Suggestions
{
    private const int MostTrials = 40;
    private const long MostTriedBytes = 1 << 28;
    private const int NamesShown = 3;

    public static InputException Or(this InputException error, string inCase, string option, string value = OptionList.Set) =>
        error.Or(new Offer(inCase, new() { [option] = value }));

    public static InputException Or(this InputException error, params IEnumerable<Offer> offers)
    {
        error.Data[nameof(Offer)] = OffersOf(error).Concat(offers).ToArray();
        return error;
    }

    public static Offer[] OffersOf(InputException error) => error.Data[nameof(Offer)] as Offer[] ?? [];

    /// <summary>What a trial found, as in "5 items (Ann, Bo, Cy and 2 more)".</summary>
    public static string Finding(int count, string noun, IReadOnlyList<string>? names) => names is null
        ? Prose.Count(count, noun)
        : $"{Prose.Count(count, noun)} ({Prose.List(names.Select(name => NumberText.Quote(name)), NamesShown)})";

    /// <summary>The refusal, with a command for each offer under which the file is read and gives a finding.</summary>
    public static InputException Tried(
        InputException error, string command, InputSource source, OptionList given, Func<OptionList, string> read)
    {
        string file = source.Name == "standard input" ? "-" : source.Name;
        given = given.With(new() { ["--encoding"] = source.EncodingName });
        List<Offer> open = [.. OffersOf(error).Select(offer => offer with { Changes = given.With(offer.Changes) })];
        int offered = open.Count;
        long trials = Math.Min(MostTrials, MostTriedBytes / Math.Max(1, source.Length));
        List<string> commands = [];
        string? fault = null;
        for (int at = 0; at < Math.Min(open.Count, trials); at++)
        {
            (string inCase, OptionList options) = open[at];
            try
            {
                string line = string.Join(' ', options.ToWords().Prepend(file).Select(Prose.Argument));
                commands.Add($"\n  hpclop {command} {line}  # {read(options)}: {inCase}");
            }
            catch (InputException further)
            {
                // One option may settle the layout, and leave the decimal mark or the sense to a second.
                fault ??= $"\nIt cannot be read so either ({inCase}): {further.Message}";
                open.AddRange(OffersOf(further).Where(_ => at < offered)
                    .Select(offer => new Offer($"{inCase}; {offer.Case}", options.With(offer.Changes))));
            }
        }

        IEnumerable<string> names = OffersOf(error).SelectMany(offer => offer.Changes.ToWords()).Distinct();
        string advice = commands.Count > 0 ? $". To read it, try:{string.Concat(commands.Distinct())}"
            : fault ?? $"; see {Prose.List(names.Where(word => word is ['-', '-', ..]))}, not tried on so large a file";
        return offered == 0 ? error : new(error.Message + advice, error);
    }
}
