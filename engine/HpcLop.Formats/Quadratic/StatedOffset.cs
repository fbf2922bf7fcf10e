using System.Globalization;

namespace HpcLop.Formats.Quadratic;

/// <summary>
/// The offset and scale that a file states in comments: QOBLIB's "# ObjectiveOffset 12", and QUBOTools' "c offset : 10" and
/// "c scale : 2". The value is scale × (x'Qx + offset).
/// </summary>
internal sealed record StatedOffset(decimal Offset, decimal Scale)
{
    public static bool IsQoblibs(string comment) => Split(comment).Key == "OBJECTIVEOFFSET";

    /// <summary>Reads the comments, and warns of one that seems to state such a number in some other way.</summary>
    public static StatedOffset Of(List<string> comments, QuboReading reading)
    {
        (decimal? offset, decimal? scale) = (null, null);
        foreach (string comment in comments)
        {
            (string key, string rest) = Split(comment);
            bool parsed =
                decimal.TryParse(rest.TrimStart(':', '='), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
            value = Doubles.Shorten(value);
            if (key == "OBJECTIVEOFFSET" || (key == "OFFSET" && parsed && rest[0] == ':'))
            {
                offset = parsed && (offset ?? value) == value ? value : throw Error(comment, "one number");
            }
            else if (key == "SCALE" && parsed && rest[0] == ':')
            {
                scale = value > 0 && (scale ?? value) == value ? value : throw Error(comment, "one positive number");
            }
            else if (key is "OFFSET" or "SCALE" or "CONSTANT" && rest.AsSpan().ContainsAnyInRange('1', '9')
                && !comment.StartsWith(MqlibWriter.ConstantMark, StringComparison.Ordinal))
            {
                reading.Warn($"the comment {NumberText.Quote(comment)} is not applied to the value; "
                    + "'# offset : 1.5' and '# scale : 2' are");
            }
        }

        return new(offset ?? 0, scale ?? 1);

        InputException Error(string comment, string expected) =>
            reading.Source.Error($"the comment {NumberText.Quote(comment)} must give {expected} for the whole file");
    }

    public Qubo Scaled(Qubo problem)
    {
        if (Scale == 1)
        {
            return problem;
        }

        try
        {
            QuboBuilder builder = new QuboBuilder(problem.Count, problem.Sense).AddConstant(Scale * problem.Constant);
            foreach ((int i, int j, decimal value) in problem.OriginalTerms())
            {
                builder.Add(i, j, Scale * value);
            }

            return builder.Finish();
        }
        catch (OverflowException)
        {
            throw HpcLop.Quadratic.QuboScale.TooLarge();
        }
    }

    public string? Describe() => (Offset, Scale) switch
    {
        (0, 1) => null,
        (_, 1) => FormattableString.Invariant($"the value includes the offset {Offset} that a comment states"),
        _ => FormattableString.Invariant($"as comments state a scale and an offset, the value is {Scale} × (x'Qx + {Offset})"),
    };

    /// <summary>A comment's first word, in capitals, and what follows it.</summary>
    private static (string Key, string Tail) Split(string comment)
    {
        string text = comment[1..].TrimStart('#', '%', ' ', '\t');
        int length = text.Length - text.AsSpan().TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz").Length;
        return (text[..length].ToUpperInvariant(), text[length..].Trim());
    }
}
