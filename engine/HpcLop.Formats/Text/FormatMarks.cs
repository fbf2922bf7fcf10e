using System.IO.Enumeration;
using System.Text;

namespace HpcLop.Formats;

/// <summary>Names a file that bears the mark of a format which a command does not read, and says what to do with it.</summary>
internal static class FormatMarks
{
    public const string Dot = "a Graphviz (DOT) graph";
    public const string Bqm = "dimod's JSON";
    public const string Dictionary = "a Python dictionary of pairs";

    private const int MostComments = 30;
    private const string AsArcs = "write its arcs one to a line, as 'from to weight' (in networkx, write_weighted_edgelist)";
    private const string AsTable = "save the table as CSV or xlsx";
    private const string AsText = "write the matrix as text (numpy.savetxt, or scipy.io.mmwrite if it is sparse)";
    private const string AsLp = "have the modelling tool write an LP or MPS file for 'hpclop ilp'";
    private const string AsCoo = "write the model as lines of 'i j bias' with indexes from 0 (dimod.serialization.coo.dump)";
    private const string Unpack = "unpack it, and give the file inside";

    // The first mark that fits decides. A pattern is a glob, which for a text leaves out blanks and has 0 for any digit.
    private static readonly Mark[] Marks =
    [
        Binary("an OpenDocument spreadsheet (ods)", AsTable, "PK\u0003\u0004*opendocument.spreadsheet"),
        Binary("a binary Excel workbook (xlsb)", AsTable, "PK\u0003\u0004*xl/workbook.bin"),
        Binary("a workbook", null, "PK\u0003\u0004*xl/w", "\u00D0\u00CF\u0011\u00E0") with { Commands = "solve qubo" },
        Binary("a document, not a workbook", AsTable, "PK\u0003\u0004*word/document", "PK\u0003\u0004*opendocument."),
        Binary("a Parquet file", $"{AsTable} (in pandas, read_parquet and to_csv)", "PAR1"),
        Binary("an Arrow or Feather file", $"{AsTable} (in pandas, read_feather and to_csv)", "ARROW1", "FEA1"),
        Binary("an ORC or Avro file", AsTable, "ORC", "Obj\u0001"),
        Binary("an SQLite database", "export the table as CSV (sqlite3 -csv -header)", "SQLite format 3"),
        Binary("a MATLAB file", "write the matrix as CSV (writematrix)", "MATLAB ?.?"),
        Binary("an HDF5 or NetCDF file", AsText, "\u0089HDF", "CDF\u0001", "CDF\u0002"),
        Binary("a NumPy array (npy)", AsText, "\u0093NUMPY") with { Commands = "solve qubo" },
        Binary("a Python pickle", AsTable, "\u0080\u0002", "\u0080\u0003", "\u0080\u0004", "\u0080\u0005"),
        Binary("an R data file", "write the table as CSV (write.csv)", "RDX?\n", "X\n\0\0\0"),
        Binary("a Stata, SPSS or SAS file", AsTable, "<stata_dta>", "$FL?", "HEADER RECORD\\*", "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2"),
        Binary("a binary model of dimod's", "write it as JSON (to_serializable), or with constraints as LP (dimod.lp)", "DIMOD"),
        Binary("a 7z, RAR, LZ4, lzip or compress archive", Unpack, "7z\u00BC", "Rar!", "\u0004\"M\u0018", "LZIP", "\u001F\u009D"),
        Binary("a tar archive", Unpack, "*\0ustar"),
        Binary("a picture", "type or export its table as CSV", "\u0089PNG", "\u00FF\u00D8\u00FF", "GIF8"),
        new("a PDF document", "copy its table into a CSV file", "%PDF-0"),
        new("an RTF document", AsTable, "{\\\\rtf"),
        new("a Git LFS pointer, not the file itself", "fetch the file with 'git lfs pull'", "versionhttps://git-lfs"),
        new(Dot, AsArcs, "digraph{", "digraph*{*->", "strictdigraph*{", "graph*{*--", "strictgraph*{") { Commands = "solve" },
        new("a GML graph", AsArcs, "graph[*node[", "creator\"*graph["),
        new("a Pajek network", AsArcs, "\\*vertices0", "\\*network*\\*vertices0"),
        new("a GEXF graph", AsArcs, "<gexf", "<?xml*<gexf"),
        new("a GDF, UCINET or LEDA graph", AsArcs, "nodedef>", "dln=0", "leda.graph"),
        new("a GraphML graph", AsArcs, "<graphml", "<*:graphml", "<?xml*graphml", "<!*graphml") { Commands = "solve" },
        new("a web page (HTML)", $"download the file itself, or {AsTable}", "<!doctypehtml", "<html", "<table"),
        new("an XML document", AsTable, "<?xml"),
        new("a PGN file of chess games", "write a CSV with the columns White, Black and Result", "[event\"", "[white\""),
        new("an ARFF table", AsTable, "@relation*attribute"),
        new("a TSPLIB instance", "save its matrix alone, a row a line", "name:*dimension:*_section"),
        new(Bqm, null, "{*\"BinaryQuadraticModel\"", "{*\"bqm_schema\"", "{*\"linear_biases\"", "{*\"bias_type\"")
        {
            Commands = "qubo",
        },
        new("bqpjson", AsCoo, "{*\"variable_domain\""),
        new("a graph in JSON", AsArcs, "{*\"multigraph\""),
        new("JSON", "write its numbers as a table or a list, one entry to a line", "{\"") { Commands = "solve" },
        new(Dictionary, null, "{(", "q*={(", "({(", "defaultdict(*{(", "(defaultdict(*{(") { Commands = "qubo" },
        new("a SAT formula (DIMACS CNF)", "write its clauses as rows of an LP file for 'hpclop ilp'", "pcnf0", "pwcnf0"),
        new("a pseudo-Boolean problem (OPB)", AsLp, "\\*#variable="),
        new("an AMPL nl file", AsLp, "g0000*problem*vars,constraints"),
        new("a PrefLib file of ballots", null, "#filename:*alternativename") { Commands = "solve" },
        new("a PACE drawing", null, "pocr0") { Commands = "solve" },
        new("a QUBO", null, "pqubo*0", "#vartype=", "#objectiveoffset", "#format:mqlib")
        {
            Commands = "qubo",
        },
        new("a linear program (LP or MPS)", null, "max", "min", "name", "rows", "objsen") { Commands = "ilp", IsProgram = true },
    ];

    /// <summary>Call it before any test of the file's layout, and before <see cref="InputSource.RequireText"/>.</summary>
    /// <exception cref="InputException">The file bears the mark of a format that the command does not read.</exception>
    public static void RefuseForeign(InputSource source, string command)
    {
        if (Find(source) is Mark mark && !mark.Commands.Contains(command, StringComparison.Ordinal))
        {
            string advice = mark.Advice ?? $"use 'hpclop {string.Join("' or 'hpclop ", mark.Commands.Split(' '))}'";
            throw source.Error($"this is {mark.Name}, which 'hpclop {command}' does not read; {advice}");
        }
    }

    /// <summary>What the file's mark says that it is, or null.</summary>
    public static string? NameOf(InputSource source) => Find(source)?.Name;

    private static Mark Binary(string name, string? advice, params string[] patterns) =>
        new(name, advice, patterns) { IsBinary = true };

    private static Mark? Find(InputSource source)
    {
        if (source.RawHead.IndexOf((byte)0) >= 0 && Find(source, Encoding.Latin1.GetString(source.RawHead), true) is Mark binary)
        {
            return binary;
        }

        // A text's mark is on its first line, or on one of the comments before it.
        ReadOnlySpan<byte> text = source.Head.Past(" \t\r\n"u8);
        for (int comments = 0; ; comments++)
        {
            int length = CommentLength(text);
            Mark? mark = length > 0 && comments > MostComments ? null
                : Find(source, Squeezed(length > 0 ? text[..Math.Min(text.Length, 2000)] : text), false);
            if (mark is not null || length <= 0)
            {
                return mark;
            }

            text = text[length..].Past(" \t\r\n"u8);
        }
    }

    private static Mark? Find(InputSource source, string text, bool binary) => Array.Find(Marks, mark => mark.IsBinary == binary
        && Array.Exists(
            mark.Patterns, pattern => FileSystemName.MatchesSimpleExpression(pattern + "*", text, ignoreCase: !binary))
        && (!mark.IsProgram || ProgramFile.Recognizes(source)));

    private static string Squeezed(ReadOnlySpan<byte> text)
    {
        char[] signs = new char[text.Length];
        int length = 0;
        foreach (byte letter in text)
        {
            signs[length] = char.IsAsciiDigit((char)letter) ? '0' : (char)letter;
            length += letter > ' ' ? 1 : 0;
        }

        return new(signs, 0, length);
    }

    private static int CommentLength(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'/', (byte)'*', ..] => text.IndexOf("*/"u8) is int end and > 0 ? end + 2 : 0,
        [(byte)'#' or (byte)'%' or (byte)'*' or (byte)'\\' or (byte)'/', ..] or [(byte)'c', <= (byte)' ' or (byte)'-', ..] =>
            text.IndexOf((byte)'\n'),
        _ => 0,
    };

    /// <summary>What a file is, what to do with it (null to name the commands that read it), and how it may begin.</summary>
    private sealed record Mark(string Name, string? Advice, params string[] Patterns)
    {
        /// <summary>The commands that read it.</summary>
        public string Commands { get; init; } = "";

        public bool IsBinary { get; init; }

        /// <summary>A table's first label may be Max or Name too, so the sections must follow.</summary>
        public bool IsProgram { get; init; }
    }
}
