using System.Text.RegularExpressions;

namespace HpcLop.Formats.Quadratic;

/// <summary>
/// Loads a QUBO as Python prints it, {('a', 'b'): -1.0, ...}, into a table of terms. It may follow "Q =", and may stand in a
/// defaultdict or, with its offset, in the pair that to_qubo returns.
/// </summary>
internal static partial class PythonDictionary
{
    public static Grid Load(InputSource source, out List<string> comments)
    {
        Tokens tokens = new(source, Word());
        Grid grid = new(source.Name, null, '\0', 0, 0);
        Array.ConvertAll(["i", "j", "value"], name => grid.Store.Intern(name)).CopyTo(grid.AddRow(3));
        while (tokens.Next.Length > 0 && tokens.Take() != "{")
        {
            // A name or a type.
        }

        HashSet<(string, string)> pairs = [];
        while (!tokens.TryTake("}"))
        {
            grid.SetNextLine(tokens.Line);
            tokens.Expect("(");
            string first = ReadValue(tokens, 0);
            tokens.Expect(",");
            string second = ReadValue(tokens, 0);
            tokens.Expect(")");
            tokens.Expect(pairs.Add((first, second)) ? ":" : throw tokens.Error("the pair is repeated"));
            string[] term = [first, second, ReadValue(tokens, 0)];
            Array.ConvertAll(term, text => grid.Store.ParseBare(text)).CopyTo(grid.AddRow(3));
            tokens.TryTake(tokens.Next is "," or "}" ? "," : throw tokens.Unexpected("',' or '}'"));
        }

        tokens.TryTake(")");
        comments = tokens.TryTake(",") ? [$"# ObjectiveOffset {ReadValue(tokens, 0)}"] : [];
        tokens.TryTake(")");
        return tokens.Next.Length == 0 ? grid : throw tokens.Unexpected("the end of the file");
    }

    // A quoted text, a comment, a name or a number, or any other sign.
    [GeneratedRegex("""
        '(?>[^'\\\n]|\\.)*'|"(?>[^"\\\n]|\\.)*"|#.*|[-+\w.]+|\S
        """)]
    private static partial Regex Word();

    /// <summary>A text, a number or a tuple of them. NumPy 2 prints a number as np.float64(0.5).</summary>
    private static string ReadValue(Tokens tokens, int depth)
    {
        const int MostDepth = 8;
        bool isWrapped = tokens.Next.StartsWith("np.", StringComparison.Ordinal) && tokens.Take().Length > 0;
        if (depth == MostDepth || !tokens.TryTake("("))
        {
            return tokens.Next is ['\'' or '"', _, ..] ? tokens.Take()[1..^1]
                : tokens.Next is [_, _, ..] or [>= '0' and <= '9'] ? tokens.Take()
                : throw tokens.Unexpected("a variable or a number");
        }

        List<string> parts = [];
        while (!tokens.TryTake(")"))
        {
            parts.Add(ReadValue(tokens, depth + 1));
            tokens.TryTake(",");
        }

        return isWrapped ? string.Concat(parts) : $"({string.Join(", ", parts)})";
    }
}
