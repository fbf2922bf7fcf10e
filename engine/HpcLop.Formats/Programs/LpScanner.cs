namespace HpcLop.Formats.Programs;

/// <summary>Cuts an LP file into tokens, one at a time.</summary>
/// <param name="lines">The file.</param>
/// <param name="draft">The variables so far, which may be named like keywords.</param>
internal sealed class LpScanner(LineReader lines, ProgramDraft draft)
{
    private const string Operators = "+-*^<>=:";

    private string line = "";
    private int start;
    private int length;
    private int next;
    private bool inBrackets;

    public LpToken Token { get; private set; }

    /// <summary>The token's text; for a label, without the colon.</summary>
    public ReadOnlySpan<char> Text => line.AsSpan(start, length);

    /// <summary>Which section, if the token begins one.</summary>
    public LpSection Section { get; private set; }

    public bool BeginsLine { get; private set; }

    public bool IsComparison => Token is LpToken.AtMost or LpToken.AtLeast or LpToken.Equal;

    public bool IsSign => Token is LpToken.Plus or LpToken.Minus;

    /// <summary>The sense that a line begins with, if any.</summary>
    public static Sense? SenseOf(ReadOnlySpan<char> text, out int letters)
    {
        for (letters = 0; letters < text.Length && char.IsAsciiLetter(text[letters]);)
        {
            letters++;
        }

        bool alone = letters == text.Length || char.IsWhiteSpace(text[letters]) || text[letters] is ':' or '\\';
        return alone ? ProgramKeywords.SenseNamed(text[..letters]) : null;
    }

    /// <summary>Reads the file's first keyword, and moves to the token after it.</summary>
    public Sense ReadSense()
    {
        NextLine();
        Sense? sense = SenseOf(line.AsSpan(next), out int letters);
        if (line.AsSpan(next) is ['/', '*' or '/', ..] || (sense is not null && line.AsSpan().TrimEnd() is [.., ';']))
        {
            throw lines.Error("this is lp_solve's own LP format; write it as MPS or in the CPLEX LP format");
        }

        next += letters + (line.AsSpan(next + letters) is [':', ..] ? 1 : 0);
        if (sense is null)
        {
            throw lines.Error("an LP file must begin with Maximize or Minimize");
        }

        Advance();
        return sense.Value;
    }

    public void Advance()
    {
        SkipBlanks();
        BeginsLine = next == line.Length;
        if (BeginsLine)
        {
            NextLine();
        }

        start = next;
        ReadOnlySpan<char> rest = line.AsSpan(next);
        if (BeginsLine && (TryScanSection(rest) || TryScanLabel(rest, rest.IndexOf(':'))))
        {
            return;
        }

        (Token, length) = rest switch
        {
            ['-', '>', ..] or ['<', '-', '>', ..] =>
                throw lines.Error("indicator rows are not supported; only linear rows can be recast"),
            ['[', ..] => (LpToken.Open, 1),
            [']', ..] when inBrackets => (LpToken.Close, 1),
            ['/', ..] when Token == LpToken.Close => (LpToken.Over, 1),
            ['^', ..] => (LpToken.Power, 1),
            ['<', '=', ..] or ['=', '<', ..] => (LpToken.AtMost, 2),
            ['>', '=', ..] or ['=', '>', ..] => (LpToken.AtLeast, 2),
            ['=', '=', ..] => (LpToken.Equal, 2),
            ['<' or '≤', ..] => (LpToken.AtMost, 1),
            ['>' or '≥', ..] => (LpToken.AtLeast, 1),
            ['=', ..] => (LpToken.Equal, 1),
            ['+', ..] => (LpToken.Plus, 1),
            ['-' or '\u2212' or '\u2013', ..] => (LpToken.Minus, 1),
            ['*', ..] => (LpToken.Times, 1),
            [(>= '0' and <= '9') or '.', ..] => (LpToken.Number, NumberLength(rest)),
            [':' or ',' or ';' or ']' or '/' or '(' or ')', ..] =>
                throw lines.Error($"{NumberText.Quote(rest)} cannot begin a name or a number"),
            _ => (LpToken.Name, NameLength(rest)),
        };
        next += length;
        inBrackets = Token == LpToken.Open || (inBrackets && Token != LpToken.Close);
        if (Token == LpToken.Name && rest[length..].TrimStart() is [':', ..])
        {
            TryScanLabel(rest, rest.IndexOf(':'));
        }
    }

    /// <summary>Moves past the token if it is of this kind.</summary>
    public bool Skip(LpToken kind)
    {
        bool isThere = Token == kind;
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public InputException Unexpected(string expected) => lines.Error($"expected {expected}, but found {NumberText.Quote(Text)}");

    private static int NumberLength(ReadOnlySpan<char> text)
    {
        int end = DigitsEnd(text, 0, "0123456789.");
        int exponent = text[end..] is ['e' or 'E', '+' or '-', ..] ? end + 2 : end + 1;
        return text[end..] is ['e' or 'E', ..] && exponent < text.Length && char.IsAsciiDigit(text[exponent])
            ? DigitsEnd(text, exponent, "0123456789")
            : end;
    }

    private static int DigitsEnd(ReadOnlySpan<char> text, int from, string digits) =>
        text[from..].IndexOfAnyExcept(digits) is int count and >= 0 ? from + count : text.Length;

    /// <summary>A name ends at a blank or an operator, but a sign in a subscript, as in x[-1], belongs to it.</summary>
    private int NameLength(ReadOnlySpan<char> text)
    {
        (int end, int depth, int firstSign) = (0, 0, -1);
        for (; end < text.Length && !char.IsWhiteSpace(text[end]); end++)
        {
            char letter = text[end];
            depth += letter is '[' or '(' ? 1 : letter is ']' or ')' ? -1 : 0;
            firstSign = depth <= 0 ? -1 : firstSign < 0 && letter is '+' or '-' ? end : firstSign;
            if ((Operators.Contains(letter) && firstSign < 0) || letter is '≤' or '≥'
                || (inBrackets && letter == ']' && depth < 0))
            {
                break;
            }
        }

        return firstSign < 0 ? end : firstSign;
    }

    private void SkipBlanks() => next = line.Length - line.AsSpan(next).TrimStart().Length;

    private void NextLine()
    {
        ReadOnlySpan<char> text;
        do
        {
            if (!lines.TryRead(out text))
            {
                throw lines.Error("the file ends without End, so it may be cut short");
            }

            text = text.IndexOf('\\') is int comment and >= 0 ? text[..comment] : text;
        }
        while (text.IsWhiteSpace());
        (line, next) = (text.ToString(), 0);
        SkipBlanks();
    }

    private bool TryScanSection(ReadOnlySpan<char> rest)
    {
        length = ProgramKeywords.MatchLpSection(rest, out LpSection section);
        ReadOnlySpan<char> after = rest[length..].Trim();

        // A variable or a row may be named like a keyword: what follows, or the indent, tells them apart.
        bool isPhrase = section == LpSection.Rows && length > 3;
        bool isName = (after is [':', ..] && !isPhrase && !(after.Length == 1 && start == 0))
            || after is ['<' or '>' or '=' or '*' or '^' or ']', ..]
            || (after is ['+' or '-', ..] && section is not (LpSection.Rows or LpSection.Bounds))
            || (start > 0 && draft.Find(Text) is not null);
        if (length == 0 || isName)
        {
            return false;
        }

        (Token, Section) = (LpToken.Section, section);
        next = after is [':', ..] ? line.IndexOf(':', start) + 1 : start + length;
        return true;
    }

    /// <summary>At the start of a line, any one word before a colon is a label, such as "12" or "cap-1".</summary>
    private bool TryScanLabel(ReadOnlySpan<char> rest, int colon)
    {
        ReadOnlySpan<char> label = rest[..Math.Max(colon, 0)].TrimEnd();
        if (label.IsEmpty || label.ContainsAny(" \t<>="))
        {
            return false;
        }

        (Token, length, next) = (LpToken.Label, label.Length, start + colon + 1);
        return true;
    }
}
