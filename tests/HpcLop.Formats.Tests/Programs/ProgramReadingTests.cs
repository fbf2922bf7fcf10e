using System.IO.Compression;
using System.Text;

namespace HpcLop.Formats.Tests.Programs;

public class ProgramReadingTests
{
    private const string Model =
        "Maximize 4; 3 x 0..1; -1.5 y -2..5; 0 z 0..1; cap ..7 2@0 1@1; band 1..3 1@1 -1@2; tie 1..1 1@0 1@2";

    private const string Lp = """
        \ a comment
        MAXIMISE obj: 3x - 1.5 y + 0 z
          + 4
        subject  to
         cap: x + y + x + 1 =< 8
         band: 1 <= y - z <= 3 \ a range
         tie :
           1e0 x + z = +1
        Bounds
         y >= -2
         5.5 >= y
         -inf <= z <= +Infinity
        Gen
         y
        Binaries
         x z
        semi-continuous
        End
        """;

    private const string Mps = """
        NAME demo
        OBJSENSE
            MAX
        ROWS
         N obj
         L cap
         G band
         E tie
        COLUMNS
         m 'MARKER' 'INTORG'
         x obj 3 cap 2
         x tie 1
         y obj -1.5 cap 1
         y band 1
         m 'MARKER' 'INTEND'
         z band -1 tie 1
        RHS
         rhs cap 7 band 1
         rhs tie 1 obj -4
        RANGES
         rng band -2
        BOUNDS
         LO b y -2
         UP b y 5
         BV b z
        ENDATA
        """;

    private const string FixedMps = """
        * Names with spaces, and no names for the vectors.
        NAME          TWO WORDS
        ROWS
         N  COST
         E  ROW 1
        COLUMNS
            X 1       COST               2.0   ROW 1              1.0
        RHS
                      ROW 1              3.0
        RANGES
                      ROW 1             -2.0
        BOUNDS
         UI           X 1                9.0
        ENDATA
        """;

    public static TheoryData<string> Spellings =>
    [
        Lp,
        Lp.ReplaceLineEndings("\r\n"),
        Mps,
        Mps.Replace("OBJSENSE\n   ", "OBJSENSE").Replace("\n ", "\n").Replace(' ', '\t'),
        Mps.Replace(" rhs ", " ").Replace(" b ", " ").Replace("BV z", "BV z 1"),
        Mps.Replace("G band", "E band").Replace("band -2", "band 2"),
        Mps.Replace("G band", "L band").Replace("7 band 1", "7 band 3"),
        Mps.Replace("RANGES", " other cap 1\nRANGES"),
        "*SENSE:Maximize\n" + Mps.Replace("OBJSENSE\n    MAX\n", ""),
    ];

    public static TheoryData<string, string> Faults => new()
    {
        { Mps.Replace("ENDATA", ""), "without ENDATA" },
        { Mps.Replace("cap 2", "cap NaN"), "line 11: 'NaN' is not a number" },
        { Mps.Replace("cap 2", "cap 2,5"), "line 11: '2,5' is not a number" },
        { Mps.Replace("cap 2", "cap 1e30"), "line 11: a coefficient" },
        { Mps.Replace("x tie", "x nowhere"), "line 12: there is no row 'nowhere'" },
        { Mps.Replace("x tie", "x cap"), "line 12: column 'x' has two values" },
        { Mps.Replace(" BV b z\n", "").Replace("E tie", "L tie"), "line 16: variable 'z' is continuous" },
        { Mps.Replace(" UP b y 5\n", "").Replace("L cap", "G cap").Replace(" rng band -2\n", ""), "'y' is unbounded above" },
        { Mps.Replace("ENDATA", "QCMATRIX c\n x x 1\nENDATA"), "QCMATRIX section is not supported" },
        { FixedMps.Replace("9.0", "9.x"), "line 13: '9.x' is not a number" },
        { Lp.Replace("End", ""), "without End" },
        { Lp.Replace("Gen\n y\n", ""), "line 2: variable 'y' is continuous" },
        { Lp.Replace("=< 8", "<= 8 + z"), "line 5: expected the end of the row" },
        { Lp.Replace("=< 8", "<= 8,5"), "line 5" },
        { Lp.Replace("=< 8", "<= NaN"), "line 5: expected a number" },
        { Lp.Replace("x + y", "x y"), "line 5: expected +" },
        { Lp.Replace("<= 3", ">= 3"), "line 6: the two comparisons" },
        { Lp.Replace("+ 4", "+ [ x * z ] / 3"), "line 3: expected 2" },
        { Lp.Replace("cap:", "cap: z = 1 ->"), "line 5: indicator" },
        { Lp.Replace("End", " y\nEnd"), "semi-continuous section" },
        { "max: 3x + 2y;\nc1: x + y <= 1;\n", "lp_solve" },
        { "3\n0 1 2\n", "neither MPS" },
    };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingReadsToTheSameModel(string text)
    {
        Assert.Equal(Model, ProgramText.Describe(ProgramText.Read(text)));
        Assert.True(ProgramFile.Recognizes(InputSource.Open(ProgramText.Stream(text), "model")));
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void BadInputNamesItsLineAndCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ProgramText.Read(text)).Message);

    [Fact]
    public void FixedColumnsAllowSpacesInNames() =>
        Assert.Equal("Minimize 0; 2 X 1 0..9; ROW 1 1..3 1@0", ProgramText.Describe(ProgramText.Read(FixedMps)));

    [Fact]
    public void NamesMayLookLikeKeywordsOrHoldSubscripts()
    {
        const string Text = "min\n gen + x[-1,a] - e1\nst\n bounds: gen + x[-1,a]>=1\n c-2: 1 >= e1\nbin\n gen\n x[-1,a] e1\nend";
        Assert.Equal(
            "Minimize 0; 1 gen 0..1; 1 x[-1,a] 0..1; -1 e1 0..1; bounds 1.. 1@0 1@1; c-2 ..1 1@2",
            ProgramText.Describe(ProgramText.Read(Text)));
    }

    [Fact]
    public void GzippedUtf16IsRead()
    {
        using MemoryStream packed = new();
        using (StreamWriter text = new(new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true), Encoding.Unicode))
        {
            text.Write(Mps);
        }

        packed.Position = 0;
        Assert.Equal(Model, ProgramText.Describe(ProgramFile.Read(packed, "model").Problem));
    }

    [Theory]
    [InlineData("Name Score\nAnn 3\n")]
    [InlineData("Max Ann 3\nAnn Bob 2\n")]
    public void TablesAreNotTakenForPrograms(string text) =>
        Assert.False(ProgramFile.Recognizes(InputSource.Open(ProgramText.Stream(text), "table")));
}
