using System.Runtime.InteropServices;
using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Reads the CPLEX LP format, as CPLEX, Gurobi, SCIP, HiGHS, GLPK and the modelling tools write it.</summary>
internal sealed class LpReader
{
    private const string QuadraticRow = "quadratic rows are not supported; only the objective may hold products";

    private readonly LineReader lines;
    private readonly ProgramDraft draft = new() { Format = "lp", Title = "LP" };
    private readonly LpScanner scanner;
    private readonly List<Term> terms = [];
    private bool inObjective = true;

    private LpReader(LineReader lines)
    {
        this.lines = lines;
        scanner = new(lines, draft);
    }

    /// <summary>Whether a file's first line, after comments, begins an LP file.</summary>
    public static bool Begins(ReadOnlySpan<char> line) => LpScanner.SenseOf(line, out _) is not null;

    public static ProgramDraft Read(InputSource source)
    {
        using LineReader lines = new(source);
        return new LpReader(lines).Read();
    }

    private static LpToken Mirror(LpToken comparison) => comparison switch
    {
        LpToken.AtMost => LpToken.AtLeast,
        LpToken.AtLeast => LpToken.AtMost,
        _ => comparison,
    };

    /// <summary>The sides after the demand "comparison value" is added.</summary>
    private static (decimal? Lower, decimal? Upper) Limit(
        (decimal? Lower, decimal? Upper) sides, LpToken comparison, decimal value) => (
        comparison == LpToken.AtMost ? sides.Lower : ProgramNumber.AsLower(value),
        comparison == LpToken.AtLeast ? sides.Upper : ProgramNumber.AsUpper(value));

    private ProgramDraft Read()
    {
        draft.Sense = scanner.ReadSense();
        ReadObjective();
        while (scanner.Section != LpSection.End)
        {
            (LpSection section, string title) = (scanner.Section, scanner.Text.ToString());
            scanner.Advance();
            while (scanner.Token != LpToken.Section)
            {
                ReadEntry(section, title);
            }
        }

        return draft;
    }

    private void ReadObjective()
    {
        ReadLabel();
        draft.Constant = ProgramNumber.Finite(ReadSum(constantEndsAtLine: false), lines);
        inObjective = false;
        terms.ForEach(term => draft.Variables[term.Variable].Cost += term.Coefficient);
        if (scanner.Token != LpToken.Section)
        {
            throw scanner.Unexpected("+, - or Subject To");
        }
    }

    private void ReadEntry(LpSection section, string title)
    {
        switch (section)
        {
            case LpSection.Rows:
                draft.Rows.Add(ReadRow());
                break;
            case LpSection.Cuts:
                ReadRow();
                draft.Note("user cuts are left out");
                break;
            case LpSection.Bounds:
                ReadBound();
                break;
            case LpSection.Integers:
                ReadVariable().IsInteger = true;
                break;
            case LpSection.Binaries:
                ReadVariable().IsBinary = true;
                break;
            default:
                throw lines.Error($"the {title} section is not supported; only linear rows over integers can be recast");
        }
    }

    private string? ReadLabel()
    {
        string? label = scanner.Token == LpToken.Label ? scanner.Text.ToString() : null;
        scanner.Skip(LpToken.Label);
        return label;
    }

    /// <summary>Reads "sum ≤ number", "number ≤ sum" or "number ≤ sum ≤ number", with any comparison.</summary>
    private ProgramRow ReadRow()
    {
        string name = ReadLabel() ?? $"R{draft.Rows.Count + 1}";
        decimal constant = ReadSum(constantEndsAtLine: false);
        LpToken comparison = ReadComparison();
        (decimal? Lower, decimal? Upper) sides = (null, null);
        if (terms.Count > 0)
        {
            sides = Limit(sides, comparison, ReadNumber());
            if (!scanner.BeginsLine && scanner.Token != LpToken.Label)
            {
                throw scanner.Unexpected("the end of the row after its one number on the right");
            }
        }
        else
        {
            sides = Limit(sides, Mirror(comparison), constant);
            constant = ReadSum(constantEndsAtLine: true);
            if (scanner.IsComparison)
            {
                sides = Limit(sides, ReadSecondComparison(comparison), ReadNumber());
            }
        }

        ProgramRow row =
            ProgramRow.Create(name, CollectionsMarshal.AsSpan(terms), sides.Lower - constant, sides.Upper - constant);
        return constant == 0
            ? row
            : row with { Doubt = Doubles.Doubt(constant) + Doubles.Doubt(sides.Lower ?? 0) + Doubles.Doubt(sides.Upper ?? 0) };
    }

    private void ReadBound()
    {
        LpToken? before = null;
        decimal first = 0;
        if (scanner.Token != LpToken.Name || IsInfinity())
        {
            first = ReadNumber();
            before = ReadComparison();
        }

        DraftVariable variable = ReadVariable();
        (decimal? Lower, decimal? Upper) sides = (variable.Lower, variable.Upper);
        if (before is LpToken comparison)
        {
            sides = Limit(sides, Mirror(comparison), first);
            sides = scanner.IsComparison ? Limit(sides, ReadSecondComparison(comparison), ReadNumber()) : sides;
        }
        else if (scanner.Token == LpToken.Name && scanner.Text.Equals("free", StringComparison.OrdinalIgnoreCase))
        {
            sides = (null, null);
            scanner.Advance();
        }
        else
        {
            sides = Limit(sides, ReadComparison(), ReadNumber());
        }

        (variable.Lower, variable.Upper) = sides;
    }

    /// <summary>Reads a sum, which may be empty, into the terms, and returns its constant.</summary>
    /// <param name="constantEndsAtLine">Whether a sum without variables ends with its line, as a right side does.</param>
    private decimal ReadSum(bool constantEndsAtLine)
    {
        terms.Clear();
        decimal constant = 0;
        bool more = scanner.IsSign || scanner.Token is LpToken.Name or LpToken.Number or LpToken.Open;
        if (!more && constantEndsAtLine)
        {
            throw scanner.Unexpected("a number");
        }

        while (more)
        {
            decimal value = ReadSign();
            bool hasNumber = scanner.Token == LpToken.Number || IsInfinity();
            value *= hasNumber ? ReadUnsigned() : 1;
            bool multiplies = hasNumber && scanner.Skip(LpToken.Times);
            if (scanner.Token == LpToken.Open)
            {
                ReadProducts(hasNumber ? throw lines.Error("only a sign may stand before [") : value);
            }
            else if (!hasNumber || multiplies || (scanner.Token == LpToken.Name && !Ends()))
            {
                decimal coefficient = ProgramNumber.Finite(value, lines);
                terms.Add(new(ReadVariable().Index, coefficient));
            }
            else
            {
                constant += terms.Count > 0 ? ProgramNumber.Finite(value, lines) : value;
            }

            more = (scanner.IsSign || scanner.Token == LpToken.Open) && !Ends();
        }

        return scanner.Token is LpToken.Times or LpToken.Power
            ? throw lines.Error(inObjective ? "products of variables belong in brackets, as in [ 2 x * y ] / 2" : QuadraticRow)
            : terms.Count > 0 ? ProgramNumber.Finite(constant, lines) : constant;

        bool Ends() => constantEndsAtLine && terms.Count == 0 && scanner.BeginsLine;
    }

    /// <summary>Reads "[ 2 x * y - z ^ 2 ]", and the "/ 2" that may follow.</summary>
    private void ReadProducts(decimal sign)
    {
        if (!inObjective)
        {
            throw lines.Error(QuadraticRow);
        }

        List<(DraftVariable First, DraftVariable Second, decimal Number)> found = [];
        scanner.Advance();
        while (scanner.Token != LpToken.Close)
        {
            decimal number = sign * (found.Count == 0 || scanner.IsSign ? ReadSign() : throw scanner.Unexpected("+, - or ]"));
            if (scanner.Token == LpToken.Number)
            {
                number *= ProgramNumber.Finite(ReadUnsigned(), lines);
                scanner.Skip(LpToken.Times);
            }

            DraftVariable first = ReadVariable();
            found.Add((first, scanner.Skip(LpToken.Times) ? ReadVariable()
                : scanner.Skip(LpToken.Power) ? ReadTwo("the power 2", first)
                : throw scanner.Unexpected("* or ^, since each term in brackets is a product"), number));
        }

        scanner.Advance();
        bool halved = scanner.Skip(LpToken.Over) && ReadTwo("2 after ] /", true);
        found.ForEach(product => draft.AddProduct(product.First, product.Second, product.Number, halved));
        if (!halved)
        {
            draft.Note("the brackets have no / 2, so their products count in full");
        }
    }

    private T ReadTwo<T>(string expected, T result)
    {
        bool isTwo = scanner.Token == LpToken.Number && ProgramNumber.Parse(scanner.Text, lines) == 2;
        return isTwo && scanner.Skip(LpToken.Number) ? result : throw scanner.Unexpected(expected);
    }

    private bool IsInfinity() => scanner.Token == LpToken.Name && ProgramNumber.IsInfinityWord(scanner.Text);

    private int ReadSign()
    {
        int sign = 1;
        for (; scanner.IsSign; scanner.Advance())
        {
            sign = scanner.Token == LpToken.Minus ? -sign : sign;
        }

        return sign;
    }

    private decimal ReadNumber() => ReadSign() * ReadUnsigned();

    private decimal ReadUnsigned()
    {
        decimal value = scanner.Token == LpToken.Number || IsInfinity()
            ? ProgramNumber.Parse(scanner.Text, lines)
            : throw scanner.Unexpected("a number");
        scanner.Advance();
        return value;
    }

    private DraftVariable ReadVariable()
    {
        DraftVariable variable = scanner.Token == LpToken.Name && !scanner.Text.Equals("nan", StringComparison.OrdinalIgnoreCase)
            ? draft.FindOrAdd(scanner.Text, lines.Number)
            : throw scanner.Unexpected("a variable or a finite number");
        scanner.Advance();
        return variable;
    }

    private LpToken ReadComparison()
    {
        LpToken comparison = scanner.IsComparison ? scanner.Token : throw scanner.Unexpected("+, -, <=, >= or =");
        scanner.Advance();
        return comparison;
    }

    private LpToken ReadSecondComparison(LpToken first) =>
        scanner.Token == first && first != LpToken.Equal
            ? ReadComparison()
            : throw lines.Error("the two comparisons of a range must both be <= or both be >=");
}
