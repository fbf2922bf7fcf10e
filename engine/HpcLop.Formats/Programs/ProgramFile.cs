using System.Text;
using HpcLop.Formats.Programs;
using HpcLop.Programs;

namespace HpcLop.Formats;

/// <summary>Reads and writes 0-1 and bounded integer programs as MPS and LP files, and reads QPLIB files.</summary>
public static class ProgramFile
{
    // Each format's name, its test of a file's first line, and its reader.
    private static readonly (string Name, Predicate<ReadOnlySpan<char>> Begins, Func<InputSource, ProgramDraft> Read)[] Readers =
    [
        ("lp", LpReader.Begins, LpReader.Read),
        ("mps", MpsReader.Begins, MpsReader.ReadEither),
        ("fixed-mps", _ => false, source => MpsReader.Read(source, isFixed: true)),
        ("free-mps", _ => false, source => MpsReader.Read(source, isFixed: false)),
        ("qplib", _ => false, QplibProgramReader.Read),
    ];

    /// <summary>The names of the formats.</summary>
    public static IReadOnlyList<string> FormatNames { get; } = Array.ConvertAll(Readers, reader => reader.Name);

    /// <summary>Reads a file, plain or packed.</summary>
    /// <exception cref="InputException">The file cannot be read, or has a continuous or unbounded variable.</exception>
    public static ProgramInput Read(string path, ProgramReadOptions? options = null) =>
        Read(InputSource.Open(path, options?.Encoding), options);

    /// <summary>Reads the rest of a stream, plain or packed, and leaves it open. Messages call it by the name.</summary>
    /// <exception cref="InputException">The stream cannot be read, or has a continuous or unbounded variable.</exception>
    public static ProgramInput Read(Stream stream, string name, ProgramReadOptions? options = null) =>
        Read(InputSource.Open(stream, name, options?.Encoding), options);

    /// <summary>Writes a program in the CPLEX LP format. A range becomes two rows, and illegal names are respelled.</summary>
    public static void WriteLp(BinaryProgram program, TextWriter output) =>
        new LpWriter(Lines(program, splitRanges: true), NotNull(output)).Write();

    /// <summary>Writes a program as free MPS. Illegal names are respelled.</summary>
    public static void WriteMps(BinaryProgram program, TextWriter output) =>
        new MpsWriter(Lines(program, splitRanges: false), NotNull(output)).Write();

    /// <summary>Streams an ordering's integer program in the CPLEX LP format. x_i_j is 1 when item i is before item j.</summary>
    /// <exception cref="InputException">There is only one item, and so no variable.</exception>
    public static void WriteLp(LinearOrdering problem, TextWriter output) =>
        new LpWriter(Lines(problem), NotNull(output)).Write();

    /// <summary>Streams an ordering's integer program as free MPS. x_i_j is 1 when item i is before item j.</summary>
    /// <exception cref="InputException">There is only one item, and so no variable.</exception>
    public static void WriteMps(LinearOrdering problem, TextWriter output) =>
        new MpsWriter(Lines(problem), NotNull(output)).Write();

    /// <summary>A QUBO as a program without rows, to be written with its names, sense and constant. Spins become 0-1.</summary>
    /// <exception cref="InputException">It does not fit in memory.</exception>
    public static BinaryProgram FromQubo(QuboInput input)
    {
        ArgumentNullException.ThrowIfNull(input);
        Qubo qubo = input.Problem;
        MemoryBudget.Require(128.0 * (qubo.PairCount + qubo.Count), "the QUBO as a program", "export it --to qubo");
        ProgramVariable[] variables = [.. Enumerable.Range(0, qubo.Count).Select(index =>
            new ProgramVariable(input.Names?[index] ?? $"x{index + 1}", 0, 1, 0))];
        Product[] terms = [.. qubo.OriginalTerms().Select(term => new Product(term.Row, term.Column, term.Value))];
        return new(qubo.Sense, variables, [], qubo.Constant, 1, terms);
    }

    /// <summary>Reads a source that is open. The source has its own encoding.</summary>
    /// <exception cref="InputException">It cannot be read, is damaged, or has more than one reading.</exception>
    public static ProgramInput Read(InputSource source, ProgramReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        FormatMarks.RefuseForeign(source, "ilp");
        source.RequireText();
        string format = options?.Format ?? FormatOf(source) ?? FormatByName(source);
        int reader = Array.FindIndex(Readers, reader => reader.Name.Equals(format, StringComparison.OrdinalIgnoreCase));
        ProgramInput input = reader >= 0
            ? Readers[reader].Read(source).Finish(source, options?.Sense, options?.Spin ?? false)
            : throw new InputException(
                $"{NumberText.Quote(format)} is not a format of programs: use {string.Join(", ", FormatNames)}");
        QuboReadOptions settled = new() { Format = input.Format, Sense = input.Problem.Sense, Spin = options?.Spin ?? false };
        input.ReadingOptions = settled.ToList(source).ToWords();
        return input;
    }

    /// <summary>
    /// Whether the content is that of an MPS or LP file, and not a table whose first label is Max or Name; or that of a QPLIB
    /// file that is no QUBO.
    /// </summary>
    public static bool Recognizes(InputSource source)
    {
        string? format = FormatOf(source);
        if (format is null or "qplib")
        {
            return format is not null && QplibProgramReader.TypeOf(source) is not [_, 'B', 'N' or 'B'];
        }

        foreach (ReadOnlySpan<char> text in Encoding.Latin1.GetString(source.Head).AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = text.Trim();
            if (format == "mps" ? ProgramKeywords.MpsSection(line) is "ROWS" : IsLpHeading(line))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsLpHeading(ReadOnlySpan<char> line) =>
        ProgramKeywords.SenseNamed(line) is not null
            ? line.Length > 3
            : ProgramKeywords.MatchLpSection(line, out LpSection section) is int length and > 0
                && (length == line.Length || (section == LpSection.Rows && length > 3));

    private static string? FormatOf(InputSource source)
    {
        if (QplibProgramReader.TypeOf(source) is not null)
        {
            return "qplib";
        }

        foreach (ReadOnlySpan<char> text in Encoding.Latin1.GetString(source.Head).AsSpan().EnumerateLines())
        {
            if (text.Trim() is [not ('*' or '\\'), ..] line)
            {
                foreach ((string name, Predicate<ReadOnlySpan<char>> begins, _) in Readers)
                {
                    if (begins(line))
                    {
                        return name;
                    }
                }

                break;
            }
        }

        return null;
    }

    /// <summary>When the content tells nothing, the reader that the file's name suggests gives the better message.</summary>
    private static string FormatByName(InputSource source)
    {
        return source.Extension switch
        {
            ".lp" => "lp",
            ".mps" => "mps",
            ".qplib" => "qplib",
            _ => throw source.Error("this is neither MPS (which begins with NAME or ROWS) nor LP (Maximize or Minimize); "
                + (QuboFile.Recognizes(source) ? "it looks like a QUBO or a graph, for 'hpclop qubo'"
                    : "'hpclop solve' orders the items of a table, and 'hpclop qubo' takes a matrix Q")),
        };
    }

    private static StoredProgramLines Lines(BinaryProgram program, bool splitRanges) =>
        new(program ?? throw new ArgumentNullException(nameof(program)), splitRanges);

    private static OrderingProgram Lines(LinearOrdering problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.Count > 1 ? new(problem) : throw new InputException("an ordering of one item has no variables to write");
    }

    private static TextWriter NotNull(TextWriter output) => output ?? throw new ArgumentNullException(nameof(output));
}
