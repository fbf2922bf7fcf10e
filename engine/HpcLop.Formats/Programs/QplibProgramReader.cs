using System.Runtime.InteropServices;
using System.Text;
using HpcLop.Formats.Quadratic;
using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>
/// QPLIB's problems with linear rows. The objective is ½·xᵀQx + b·x + a constant, where Q holds the listed entries and is not
/// mirrored. Words after a line's values are comments.
/// </summary>
internal sealed class QplibProgramReader(LineReader lines)
{
    private readonly ProgramDraft draft = new() { Format = "qplib", Title = "QPLIB" };
    private string[] words = [];

    /// <summary>The three letters of a QPLIB file's type, in capitals; null for any other file.</summary>
    public static string? TypeOf(InputSource source)
    {
        string? type = null;
        int seen = 0;
        foreach (ReadOnlySpan<char> line in Encoding.Latin1.GetString(source.Head[..Math.Min(source.Head.Length, 8192)])
            .AsSpan().EnumerateLines())
        {
            if (Split(line) is [string word, ..] && ++seen > 1)
            {
                if (type is not null || !QplibReader.IsType(word))
                {
                    return ProgramKeywords.SenseNamed(word) is null ? null : type;
                }

                type = word.ToUpperInvariant();
            }
        }

        return null;
    }

    public static ProgramDraft Read(InputSource source)
    {
        using LineReader lines = new(source);
        return new QplibProgramReader(lines).Read(source.Length);
    }

    private static string[] Split(ReadOnlySpan<char> line) => line.TrimStart() is ['#' or '%' or '!', ..]
        ? []
        : line.ToString().Split((char[]?)null, 5, StringSplitOptions.RemoveEmptyEntries);

    private ProgramDraft Read(long length)
    {
        Next("the problem's name");
        string type = Next("the problem's type").ToUpperInvariant();
        if (!QplibReader.IsType(type) || type[2] is 'D' or 'C' or 'Q')
        {
            throw lines.Error(QplibReader.IsType(type)
                ? $"the type {type} has quadratic rows, which are not supported; only the objective may hold products"
                : $"{NumberText.Quote(type)} is not a type of QPLIB's, such as QBL");
        }

        draft.Sense = ProgramKeywords.SenseNamed(Next("the sense")) ?? throw lines.Error("expected 'minimize' or 'maximize'");
        int count = Count("the number of variables", Qubo.MaxVariables);
        MemoryBudget.Require(400.0 * count, $"a program of {count} variables", "check the number of variables");
        for (int index = 0; index < count; index++)
        {
            draft.FindOrAdd($"x{index + 1}", lines.Number).IsBinary = type[1] == 'B';
        }

        // A row that holds anything takes a line.
        int rowCount = type[2] == 'L' ? Count("the number of rows", (int)Math.Min(length, int.MaxValue)) : 0;
        ReadObjective(isLinear: type[0] == 'L');
        List<Term>[] rows = ReadRows(rowCount, type[2] == 'L');
        decimal infinity = Math.Abs(Alone("the value for infinity"));
        if (type[2] == 'L')
        {
            (decimal[] lower, decimal[] upper) = (Vector("left side", rowCount), Vector("right side", rowCount));
            draft.Rows.AddRange(rows.Select((terms, row) => ProgramRow.Create(
                $"R{row + 1}", CollectionsMarshal.AsSpan(terms), Side(lower[row], -infinity), Side(upper[row], infinity))));
        }

        if (type[1] != 'B')
        {
            ReadDomains(type[1], infinity);
        }

        ReadNames(type[2] == 'L');
        return draft;
    }

    private static decimal? Side(decimal value, decimal open) => (open < 0 ? value <= open : value >= open) ? null : value;

    private void ReadObjective(bool isLinear)
    {
        HashSet<(int, int)> seen = [];
        for (int left = isLinear ? 0 : Count("the number of quadratic terms", int.MaxValue); left > 0; left--)
        {
            Next("the last quadratic term");
            (int first, int second) = (Index(0, draft.Variables.Count), Index(1, draft.Variables.Count));
            decimal value = seen.Add((Math.Min(first, second), Math.Max(first, second)))
                ? ProgramNumber.Finite(Number(2), lines)
                : throw lines.Error($"the pair {first + 1} {second + 1} is repeated");
            draft.AddProduct(draft.Variables[first], draft.Variables[second], value, countsHalf: true);
        }

        decimal[] costs = Vector("linear coefficient", draft.Variables.Count);
        draft.Variables.ForEach(variable => variable.Cost = ProgramNumber.Finite(costs[variable.Index], lines));
        draft.Constant = ProgramNumber.Finite(Alone("the objective's constant"), lines);
    }

    private List<Term>[] ReadRows(int count, bool areListed)
    {
        List<Term>[] rows = [.. Enumerable.Range(0, count).Select(_ => new List<Term>())];
        for (int left = areListed ? Count("the number of terms in the rows", int.MaxValue) : 0; left > 0; left--)
        {
            Next("the last term of the rows");
            rows[Index(0, count)].Add(new(Index(1, draft.Variables.Count), ProgramNumber.Finite(Number(2), lines)));
        }

        return rows;
    }

    private void ReadDomains(char kind, decimal infinity)
    {
        int count = draft.Variables.Count;
        (decimal[] lower, decimal[] upper) = (Vector("lower bound", count), Vector("upper bound", count));
        decimal[]? kinds = kind is 'M' or 'G' ? Vector("variable type", count) : null;
        foreach (DraftVariable variable in draft.Variables)
        {
            int index = variable.Index;
            (variable.Lower, variable.Upper) = (Side(lower[index], -infinity), Side(upper[index], infinity));
            (variable.IsInteger, variable.IsBinary) = (kind == 'I' || kinds?[index] == 1, kinds?[index] == 2);
        }
    }

    private void ReadNames(bool hasRows)
    {
        Vector("starting value", draft.Variables.Count);
        if (hasRows)
        {
            Vector("rows' dual value", draft.Rows.Count);
        }

        Vector("bounds' dual value", draft.Variables.Count);
        for (int left = Count("the number of variables' names", draft.Variables.Count); left > 0; left--)
        {
            Next("the last variable's name");
            draft.Variables[Index(0, draft.Variables.Count)].Name = Word(1);
        }

        if (draft.Variables.GroupBy(variable => variable.Name).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw lines.Error($"there are two variables named {NumberText.Quote(twins.Key)}");
        }

        for (int left = hasRows ? Count("the number of rows' names", draft.Rows.Count) : 0; left > 0; left--)
        {
            Next("the last row's name");
            int row = Index(0, draft.Rows.Count);
            draft.Rows[row] = draft.Rows[row] with { Name = Word(1) };
        }
    }

    /// <summary>A default, the number of exceptions, and a line for each.</summary>
    private decimal[] Vector(string what, int length)
    {
        decimal[] values = new decimal[length];
        Array.Fill(values, Alone($"the default {what}"));
        HashSet<int> seen = [];
        for (int left = Count($"the number of exceptions to the default {what}", length); left > 0; left--)
        {
            Next($"the last {what}");
            int index = Index(0, length);
            values[index] = seen.Add(index) ? Number(1) : throw lines.Error($"the {what} {index + 1} is repeated");
        }

        return values;
    }

    private string Next(string what)
    {
        do
        {
            words = lines.TryRead(out ReadOnlySpan<char> line) ? Split(line) : throw lines.Error($"the file ends before {what}");
        }
        while (words.Length == 0);
        return words[0];
    }

    /// <summary>A second number on the line means that a list ran past its stated length.</summary>
    private decimal Alone(string what)
    {
        Next(what);
        return words is [_, [(>= '0' and <= '9') or '-' or '+' or '.', ..], ..]
            ? throw lines.Error($"expected {what} alone on this line; is the count before it too small?")
            : Number(0);
    }

    private int Count(string what, int most) => Whole(Alone(what), what, 0, most);

    private int Index(int word, int count) => Whole(Number(word), "an index", 1, count) - 1;

    private decimal Number(int word) => ProgramNumber.Parse(Word(word), lines);

    private string Word(int word) =>
        word < words.Length ? words[word] : throw lines.Error("the line has too few fields; is the count before it too large?");

    private int Whole(decimal value, string what, int least, int most) =>
        decimal.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw lines.Error($"{what} is {ProgramNumber.Text(value)}, but must be a whole number from {least} to {most}");
}
