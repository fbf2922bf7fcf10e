using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>A program in memory, made fit for a file: its names are legal and distinct, and its ranges can be written.</summary>
internal sealed class StoredProgramLines : IProgramLines
{
    private const int LongestName = 240;

    private readonly ProgramVariable[] variables;
    private readonly IEnumerable<Product> products;
    private readonly List<ProgramRow> rows = [];

    /// <param name="program">The program.</param>
    /// <param name="splitRanges">Whether the format needs two rows for a row with two sides.</param>
    public StoredProgramLines(BinaryProgram program, bool splitRanges)
    {
        (Sense, Constant, products) = (program.Sense, program.Constant, program.DividedProducts);
        string[] names = Legalize(program.Names, []);
        variables = [.. program.Variables.ToArray().Select((variable, index) => variable with { Name = names[index] })];
        foreach (ProgramRow row in program.Rows)
        {
            if (row.Lower > row.Upper || (splitRanges && row.Lower < row.Upper))
            {
                rows.Add(row with { Name = $"{row.Name}_low", Upper = null });
                rows.Add(row with { Name = $"{row.Name}_high", Lower = null });
            }
            else if (row.Lower is not null || row.Upper is not null)
            {
                rows.Add(row);
            }
        }

        string[] rowNames = Legalize(rows.ConvertAll(row => row.Name), [MpsWriter.ObjectiveName]);
        rows = [.. rows.Select((row, index) => row with { Name = rowNames[index] })];
    }

    public Sense Sense { get; }

    public decimal Constant { get; }

    public IEnumerable<ProgramVariable> Variables() => variables;

    public IEnumerable<Product> Products() => products;

    public IEnumerable<ProgramRow> Rows() => rows;

    public IEnumerable<(ProgramVariable Variable, IEnumerable<(string Row, decimal Coefficient)> Entries)> Columns()
    {
        ILookup<int, (string, decimal)> columns = rows
            .SelectMany(row => row.Terms, (row, term) => (row.Name, term))
            .ToLookup(entry => entry.term.Variable, entry => (entry.Name, entry.term.Coefficient));
        return variables.Select((variable, index) => (variable, columns[index]));
    }

    public string NameOf(int variable) => variables[variable].Name;

    /// <summary>Names that are legal keep their spelling; the others yield to them.</summary>
    private static string[] Legalize(IReadOnlyList<string> names, HashSet<string> taken)
    {
        string[] legal = [.. names.Select(Legalize)];
        bool[] kept = [.. legal.Select((name, index) => name == names[index] && taken.Add(name))];
        for (int index = 0; index < legal.Length; index++)
        {
            while (!kept[index] && !taken.Add(legal[index]))
            {
                legal[index] += $"_{index + 1}";
            }
        }

        return legal;
    }

    private static string Legalize(string name)
    {
        string legal = string.Concat(name.Take(LongestName).Select(letter =>
            char.IsLetterOrDigit(letter) || "_.,#()[]{}@&%!?~|".Contains(letter) ? letter : '_'));
        bool reserved = ProgramKeywords.MatchLpSection(legal, out _) > 0
            || ProgramKeywords.SenseNamed(legal) is not null
            || ProgramNumber.IsInfinityWord(legal)
            || legal.ToUpperInvariant() is "FREE" or "NAN" or "MARKER";
        return legal.Length > 0 && (char.IsLetter(legal[0]) || legal[0] == '_') && !reserved ? legal : $"_{legal}";
    }
}
