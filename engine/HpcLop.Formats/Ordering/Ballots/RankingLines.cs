namespace HpcLop.Formats;

/// <summary>Reads one ranking a line, written with signs, braces or brackets, or after a count or a voter.</summary>
internal static class RankingLines
{
    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head[..Math.Min(source.Head.Length, 1 << 14)];
        bool hasSigns = head.IndexOfAny(">:{[("u8) >= 0 || head.IndexOf("≻"u8) >= 0 || head.StartsWith("1. "u8);
        string[] lines = hasSigns ? FirstLines(source) : [];
        if (lines.Length == 0)
        {
            return false;
        }

        bool Most(Func<string, bool> test) => 4 * lines.Count(test) > 3 * (lines.Length - (test(lines[0]) ? 0 : 1))
            && lines.Any(test);
        static bool IsTabular(string line) => line.AsSpan().ContainsAny(",;\t");

        // A header over lines that each hold a ranking and more is a table's.
        bool headed = lines.Length > 1 && IsTabular(lines[0]) && !IsSigned(lines[0]) && !IsCounted(lines[0])
            && !lines[0].Contains(", ", StringComparison.Ordinal)
            && (lines.Skip(1).Any(IsTabular) || PlaceWords.NamesRanking(lines[0]));
        bool braces = lines.Any(line => line[0] == '{'
            || line.Replace(" ", "", StringComparison.Ordinal).Contains(",{", StringComparison.Ordinal))
            && lines.All(line => !line.AsSpan().ContainsAny("\":"));
        return (!headed && lines.Any(IsSigned) && (!lines.Any(IsTabular) || Most(IsSigned))) || Most(IsCounted) || braces
            || (Most(HasVoter) && lines.Length > 1) || (Most(IsBracketed) && !AreRowsOfWeights(lines));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        string[] first = FirstLines(source);
        bool signs = first.Any(line => RankingText.HasSign(line));
        bool arrows = first.Any(line => line.Contains("->", StringComparison.Ordinal));
        BallotFrame frame = new(first, signs);
        using LineReader lines = new(source);
        BallotPile pile = new(source.Name, options, lines.Error);
        List<(string Name, int Line)> loners = [];
        (int ballots, int running) = (0, 0);
        bool header = options.Header == true;
        bool hasWeights = source.Head.IndexOf("Weight Allowed: false"u8) < 0;
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            line = Clean(arrows ? line.ToString().Replace("->", ">", StringComparison.Ordinal) : line);
            if (line.IsEmpty || header)
            {
                header &= line.IsEmpty;
                continue;
            }

            long weight = BallotFrame.StripWeight(ref line);
            bool lone = !line.ContainsAny(signs ? RankingText.Signs : ",;\t={[(");
            string? whole = lone ? line.ToString() : null;
            long voters = frame.Strip(ref line);
            if (lone && voters < 0 && weight == 1 && !(options.Header == false && ballots == 0))
            {
                loners.Add((voters == -1 && frame.SawVoter ? line.Trim().ToString() : whole!, lines.Number));
                continue;
            }

            string separators = signs ? RankingText.Signs : line.ContainsAny(",;\t") ? ",;\t="
                : line.ContainsAny("={") || !line.Trim().Contains(' ') ? "=" : " ";
            if ((voters == -2
                ? "the count of voters is not one whole number"
                : RankingText.Parse(line, separators, pile)) is string fault)
            {
                throw lines.Error(fault);
            }

            running += voters == ++ballots ? 1 : 0;
            voters = long.CreateSaturating((Int128)Math.Abs(voters) * (hasWeights ? weight : 1));
            pile.EndBallot(options.WeightColumn == "none" ? 1 : voters, lines.Number);
        }

        if (ballots > 2 && running == ballots && options.WeightColumn is null)
        {
            throw InputException.At(source.Name, 1, "the numbers beside the ballots run 1, 2, 3")
                .Or("they number the ballots", "--weight", "none").Or("they count voters", "--weight", "1");
        }

        // A lone name is a vote for it if others rank it, and otherwise a title or a note.
        List<(string Name, int Line)> notes = loners.FindAll(loner => !pile.Knows(loner.Name));
        foreach ((string name, int number) in loners.Except(notes))
        {
            pile.Add(pile.Item(name), false);
            pile.EndBallot(1, number);
        }

        if (notes.Count > ballots + loners.Count - notes.Count + 3)
        {
            throw InputException.At(source.Name, notes[0].Line,
                $"this and most other lines are not rankings such as 'A > B > C'");
        }

        OrderingInput input = pile.Count($"one ranking a line{(frame.SawVoter ? ", after its voter" : "")}");
        input.Options["--format"] = "lines";
        Plausibility.Check(input, options.Format is not null, source.Error);
        string? odd = Decorated(input.Problem.Labels);
        input.Warn(odd is null ? null : $"{NumberText.Quote(odd)} is taken as an item, but may be another with a count");
        if (notes.Count > 0)
        {
            Action<string> say = notes.Count == 1 && notes[0].Name == first[0] ? input.Remark : input.Warn;
            say($"left out {Prose.Count(notes.Count, "line")} of titles or notes, "
                + $"from {NumberText.Quote(notes[0].Name)} on line {notes[0].Line}");
        }

        return input;
    }

    /// <summary>One of several labels that are another label with numbers and signs before or after it; or null.</summary>
    private static string? Decorated(IReadOnlyList<string> labels)
    {
        HashSet<string> known = [.. labels];
        char[] marks = "0123456789 :.,*^#()[]-".ToCharArray();
        return labels.Where(label => label.Trim(marks) is { Length: > 0 } bare && bare != label && known.Contains(bare))
            .ElementAtOrDefault(1);
    }

    private static string[] FirstLines(InputSource source) =>
        [.. source.FirstLines().Select(line => Clean(line).ToString()).Where(line => line.Length > 0).Take(500)];

    private static bool IsSigned(string line) => line.AsSpan(1).ContainsAny('>', '≻') && !line.Contains('<')
        && !line.Contains("->", StringComparison.Ordinal) && !line.Contains("=>", StringComparison.Ordinal);

    /// <summary>A number and a colon that are not a time of day, or a running number as in "1. A, B".</summary>
    private static bool IsCounted(string line) => char.IsAsciiDigit(line[0]) && line.AsSpan().TrimStart("0123456789 ") switch
    {
        [':', >= '0' and <= '9', >= '0' and <= '9', ..] => false,
        ['.' or ')', ' ', >= 'A', ..] rest => rest.Contains(", ", StringComparison.Ordinal) && !rest.ContainsAnyInRange('0', '9'),
        ReadOnlySpan<char> rest => rest is [':', ..],
    };

    /// <summary>"Ann: A, B, C" or "r1 := [A, B]".</summary>
    private static bool HasVoter(string line) => line.Count(':') == 1 && line.IndexOf(':') is int colon
        && line.AsSpan(colon) is [':', ' ' or '=', ..] rest && line.AsSpan().IndexOfAny(",;\t\"{") > colon
        && (rest.Contains('[') || rest.ToString().Split(',', ';').All(name => !NumberText.TryParse(name.Trim(), out _, out _)));

    private static bool IsBracketed(string line) => RankingText.Unwrap(line).Length < line.Length && line.Contains(',');

    /// <summary>Brackets also go round the rows of a matrix, and round an arc with its weight.</summary>
    private static bool AreRowsOfWeights(string[] lines)
    {
        string[][] rows = [.. lines.Where(IsBracketed).Take(30)
            .Select(line => line.Split("[](){}, ".ToCharArray(), StringSplitOptions.RemoveEmptyEntries))];
        return rows.Any(row => row.Any(word => NumberText.TryParse(word, out _, out _))
            && (row.Distinct().Count() < row.Length || !row.All(word => word.All(char.IsAsciiDigit))
                || (row.Length > 2 && !lines[0].AsSpan(1).ContainsAny("[{") && !row.ToHashSet().SetEquals(rows[0]))));
    }

    /// <summary>The line without padding or a comment; empty if nothing else is on it.</summary>
    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> line)
    {
        line = (line.Contains('\u00A0') ? line.ToString().Replace('\u00A0', ' ') : line).Trim().TrimEnd(",; \t");
        if (line.Count('"') == 2)
        {
            // A spreadsheet quotes a whole line, or the ranking beside its count.
            (int open, int close) = (line.IndexOf('"'), line.LastIndexOf('"'));
            bool whole = RankingText.HasSign(line[open..close]) && !RankingText.HasSign(line[..open])
                && !RankingText.HasSign(line[close..]);
            line = whole ? line.ToString().Replace("\"", "", StringComparison.Ordinal).AsSpan().Trim() : Fields.Unquote(line);
        }

        if (line is ['/', '/', ..] or ['#', not (>= '0' and <= '9'), ..] || Dialect.IsComment(line)
            || line.Trim("-=_*[]").IsEmpty)
        {
            return [];
        }

        int comment = Math.Max(line.IndexOf(" # ", StringComparison.Ordinal), line.IndexOf(" // ", StringComparison.Ordinal));
        line = comment > 0 ? line[..comment].TrimEnd() : line;
        return line is ['[', '[', ..] && line.Count('[') > line.Count(']') ? line[1..]
            : line is [.., ']', ']'] && line.Count('[') < line.Count(']') ? line[..^1]
            : line;
    }
}
