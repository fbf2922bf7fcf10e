using System.IO.Compression;
using System.Text;
using static HpcLop.Formats.Tests.Quadratic.QuboText;

namespace HpcLop.Formats.Tests.Quadratic;

public sealed class QuboFileTests
{
    [SeededProperty]
    public void EveryFormatReadsToTheSameModel(int seed)
    {
        Random random = new(seed);
        decimal[,] q = RandomSymmetric(random);
        decimal[] expected = AllValues(Qubo.FromMatrix(q, Sense.Maximize));
        foreach ((string format, Sense? sense, string text) in Spellings(q, random))
        {
            Qubo named = Read(text, format, sense is null ? Sense.Minimize : null).Problem;
            Assert.Equal(expected, AllValues(named));
            Assert.Equal(sense ?? Sense.Minimize, named.Sense);
            Assert.Equal(format, Read(text, null, named.Sense).Format);
        }
    }

    [SeededProperty(MaxTest = 100)]
    public void ADamagedFileGivesAModelOrAnInputError(int seed)
    {
        Random random = new(seed);
        foreach ((string format, _, string text) in Spellings(RandomSymmetric(random), random))
        {
            int at = random.Next(text.Length);
            string noise =
                random.GetItems(["", "|", " ", "-", "NaN", "1e40", "9e26", "99999999999999999999", "#", "\0", "é", "."], 1)[0];
            string damaged = text[..at] + noise + text[Math.Min(text.Length, at + random.GetItems([0, 1, 5, 9999], 1)[0])..];
            Exception? failure = Record.Exception(() => Read(damaged, random.Next(2) == 0 ? format : null, Sense.Maximize));
            Assert.True(
                failure is null || (failure is InputException && failure.Message.StartsWith("q.txt", StringComparison.Ordinal)),
                $"{failure}");
        }
    }

    [Theory]
    [InlineData("3 2|1 2 3|3 2 -1.5", "maxcut", "0 3 1.5 -1.5 -1.5 1.5 3 0")]
    [InlineData("3 2|1 2|3 2", null, "0 1 2 1 1 2 1 0")]
    [InlineData("# vartype=SPIN|0 0 1|0 1 -2.5", null, "-3.5 3.5 1.5 -1.5")]
    [InlineData("0 0 1|0 1 -2.5", "coo-spin", "-3.5 3.5 1.5 -1.5")]
    [InlineData("0 2 1|2 0 2|0 2 4|2 2 1", null, "0 0 0 0 1 8 1 8")]
    [InlineData("7 4000000000 2|7 7 1", null, "0 1 0 3")]
    [InlineData("[[1., 2.],| [3., 4e0]]", null, "0 1 4 10")]
    [InlineData("2|1 2 3|4", null, "0 1 4 10")]
    [InlineData("2|1 2|3 4", null, "0 1 4 10")]
    [InlineData("2 2|1 2|3 4", null, "0 1 4 10")]
    [InlineData("5", null, "0 5")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric|2 2 2|1 1|2 1", null, "0 1 0 3")]
    [InlineData("n|QBN|minimize|2|2|1 1 4|2 1 6|1|1|2 -7|0.5|1e308", null, "0.5 3.5 -6.5 -0.5")]
    [InlineData("1|2|1 2|3 4", null, "0 1 4 10")]
    [InlineData("{('a', 'a'): 1, ('a', \"b's\"): np.float64(5.0),| (\"b's\", \"b's\"): 4e0,}", null, "0 1 4 10")]
    [InlineData("Q = {(0, 0): 1, (1, 0): 5, (1, 1): 4}", null, "0 1 4 10")]
    [InlineData("(defaultdict(<class 'int'>, {((0, 1), (0, 1)): 1, ((0, 1), (1, 0)): 5}), 0.5)", null, "0.5 1.5 0.5 6.5")]
    [InlineData("i,j,value,note|0,0,1,a|1,1,4,b|0,1,5,c", null, "0 1 4 10")]
    [InlineData("{\"variable_type\": \"BINARY\", \"variable_labels\": [1, \"1\"], \"offset\": 0, \"linear_biases\": [1, 4], "
        + "\"quadratic_biases\": [5], \"quadratic_head\": [0], \"quadratic_tail\": [1]}", null, "0 1 4 10")]
    public void ReadsAsTheFormatDefines(string text, string? format, string values) =>
        Assert.Equal(values, string.Join(' ', AllValues(Read(text, format, Sense.Maximize).Problem)));

    [Theory]
    [InlineData("3 2|1 2 3|2 3 1", "--format maxcut  # 3 variables: a graph")]
    [InlineData("3 2|1 1 3|2 3 1", "--format biqmac  # 3 variables: minimise x'Qx")]
    [InlineData("0 1 2|1 2 3|0 2 1", "--format dense --minimize  # 3 variables")]
    [InlineData("2 2 1|1 2 5", "MatrixMarket's banner")]
    [InlineData("1 2|3 4", "qubo q.txt --maximize")]
    [InlineData("%%MatrixMarket matrix array real general|1 1|1", "qubo q.txt --maximize")]
    [InlineData("2|1 1|1 1 1|1 1|1 1 2", "--problem N")]
    public void AsksWhereTwoReadingsFit(string text, string question) =>
        Assert.Contains(question, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("mqlib", "2 1|1 3 5", 2, "an index is 3")]
    [InlineData("mqlib", "2 1|0 1 5", 2, "an index is 0")]
    [InlineData("mqlib", "2 2|1 2 5", 2, "ends after 1 of the 2")]
    [InlineData("mqlib", "2 1|1 2 5||1 1 5", 4, "goes on after the 1")]
    [InlineData("mqlib", "2 1|1 2", 2, "ends before a coefficient")]
    [InlineData("mqlib", "2 1|1 2 NaN", 2, "'NaN' is not a number")]
    [InlineData("mqlib", "2 1|1 2 1e99", 2, "too large")]
    [InlineData("mqlib", "2 1|1 2 3 5", 2, "one field too many")]
    [InlineData("mqlib", "9000000000 1|1 2 3", 1, "the number of variables")]
    [InlineData("mqlib", "2 1999999999|1 2 3", 2, "ends after 1")]
    [InlineData("biqmac", "3 3|1 2 5|1 3 1|2 1 5", 4, "repeats line 2")]
    [InlineData("biqmac", "2 2|1 1 5|1 1 5", 3, "repeated")]
    [InlineData("maxcut", "2 1|2 2 5", 2, "joined to itself")]
    [InlineData("maxcut", "3 2|1 2 5|2 3", 3, "ends before the edge's weight")]
    [InlineData("qbsolv", "c x|p qubo 0 2 1 1|0 0 1|1 1 1", 2, "announces 1 nodes")]
    [InlineData("orlib", "1|2 1|1 2 3|2 1", 4, "goes on")]
    [InlineData("coo", "0 1 2|-1 0 2", 2, "an index is -1")]
    [InlineData("mtx", "%%MatrixMarket matrix coordinate complex general|1 1 0", 1, "real, integer or pattern")]
    [InlineData("mtx", "%%MatrixMarket matrix coordinate real general|2 3 0", 2, "square")]
    [InlineData("qplib", "n|QBQ|minimize|2|1", 2, "quadratic rows")]
    [InlineData("qplib", "n|QBN|minimize|2|1|1 1 4|2 1 6|0|0|0|1e308", 7, "alone on this line")]
    [InlineData("dense", "1 2 3|4 5|6 7 8", 2, "has 2 entries")]
    [InlineData("dense", "1 2 3|4 5 6", 2, "ends before row 3")]
    public void NamesTheLineAndCause(string format, string text, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(text, format, Sense.Maximize)).Message;
        Assert.StartsWith($"q.txt, line {line}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a.sparse", "biqmac")]
    [InlineData("a.SPARSE.gz", "biqmac")]
    [InlineData("a.sparse.mc", "maxcut")]
    public void AnExtensionSettlesTheFormat(string name, string format) =>
        Assert.Equal(format, Read("2 1|1 2 3", name: name).Format);

    [Theory]
    [InlineData("0 0 @|1 1 2e-31")]
    [InlineData("{(0, 0): @, (1, 1): 2e-31}")]
    [InlineData("{\"variable_type\": \"BINARY\", \"variable_labels\": [0, 1], \"offset\": 0, \"linear_biases\": [@, 2e-31], "
        + "\"quadratic_biases\": [], \"quadratic_head\": [], \"quadratic_tail\": []}")]
    public void TinyCoefficientsAreRefusedOrNeverOptimal(string text)
    {
        Assert.Contains("too small", Assert.Throws<InputException>(() => Read(text.Replace("@", "-1e-30"))).Message);
        Qubo mixed = Read(text.Replace("@", "-1")).Problem;
        Assert.Equal(SolveStatus.Feasible, Solver.Solve(mixed, new() { Threads = 1, Seed = 1 }).Status);
    }

    [SeededProperty(MaxTest = 100)]
    public void ADamagedTableOrDictionaryGivesAModelOrAnInputError(int seed)
    {
        Random random = new(seed);
        string[] originals =
        [
            ",a,b,c|a,1.5,,2|b,0,-3,0|c,0,4,5", "i;j;q;note|0;0;1,5;x|0;1;2;y|1;1;3;z", "a a 1|a b 2|b c 3|c c 4",
            "({('a', 'a'): np.float64(1.5), ((0, 1), 'b'): -2}, 3)", "1|3|1 2 3|4 5 6|7 8 9",
            "{\"variable_type\": \"SPIN\", \"variable_labels\": [1, [2, \"a\"]], \"offset\": 0, \"linear_biases\": [1, 4], "
                + "\"quadratic_biases\": [5], \"quadratic_head\": [0], \"quadratic_tail\": [1]}",
        ];
        foreach (byte[] damaged in originals.Select(text => Sample.Damaged(Sample.Bytes(text), random)))
        {
            string text = Encoding.UTF8.GetString(damaged);
            string? format = random.GetItems([null, null, "coo", "dense", "labelled", "maxcut"], 1)[0];
            Exception? failure = Record.Exception(() => Read(text, format, Sense.Maximize));
            Assert.True(failure is null or InputException, $"{format} {text}\n{failure}");
        }
    }

    [Fact]
    public void ChoosesAProblemOfSeveral() =>
        Assert.Equal([0, 7], AllValues(QuboFile.Read(Stream("3|2 1|1 2 1|1 1|1 1 7|1 0"), "q", new() { Problem = 2 }).Problem));

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r")]
    public void ReadsALongFileHoweverItWasSaved(string encoding, string lineEnd)
    {
        const int Edges = 30_000;
        using MemoryStream packed = new();
        using (StreamWriter writer = new(new GZipStream(packed, CompressionLevel.Fastest, true), Encoding.GetEncoding(encoding)))
        {
            writer.Write($"{Edges + 1} {Edges} ");
            writer.Write(string.Concat(Enumerable.Range(1, Edges).Select(vertex => $"{lineEnd} {vertex}\t{vertex + 1} 2")));
        }

        packed.Position = 0;
        Qubo path = QuboFile.Read(packed, "path.mc.gz").Problem;
        Assert.Equal(2 * Edges, path.Score([.. Enumerable.Range(0, Edges + 1).Select(vertex => vertex % 2)]));
        Assert.Equal(2 * Edges, path.TrivialBound);
    }

    [Theory]
    [InlineData("3 2|1 2 3|2 3 1", true)]
    [InlineData("c|p qubo 0 1 0 0", true)]
    [InlineData("1|2 1|1 2 3", true)]
    [InlineData("2|0 1|2 0", false)]
    [InlineData("3|0 1|2 0 3|4 5 6 0", false)]
    [InlineData("1 2 3|2 3 1", false)]
    [InlineData("cat,pig|pig,cat", false)]
    public void RecognizesOnlyWhatCannotBeAnOrdering(string text, bool expected) =>
        Assert.Equal(expected, QuboFile.Recognizes(InputSource.Open(Stream(text), "q.txt")));

    [SkippableFact]
    public void ReadsThePublishedInstances()
    {
        foreach (string[] row in File.ReadLines(Repository.SharedData("qubo/best-known.tsv"))
            .Skip(1).Select(line => line.Split('\t')))
        {
            QuboInput input =
                QuboFile.Read(Repository.SharedData($"qubo/{row[0]}"), new() { Format = row[2] == "maxcut" ? row[2] : null });
            string sense = input.Problem.Sense == Sense.Maximize ? "max" : "min";
            Assert.Equal((row[1], row[2], row[3]), ($"{input.Problem.Count}", input.Format, sense));
        }
    }

    private static decimal[,] RandomSymmetric(Random random)
    {
        int n = random.Next(4, 7);
        decimal unit = random.Next(2) == 0 ? 1 : 0.05m;
        decimal[,] q = new decimal[n, n];
        for (int cell = 0; cell < q.Length; cell++)
        {
            q[cell / n, cell % n] = q[cell % n, cell / n] = random.Next(-99, 100) * unit;
        }

        return q;
    }

    private static (string Format, Sense? Sense, string Text)[] Spellings(decimal[,] q, Random random)
    {
        int n = q.GetLength(0);
        (int I, int J)[] all = [.. Enumerable.Range(0, n * n).Select(cell => (cell / n, cell % n))];
        (int I, int J)[] upper = [.. all.Where(cell => cell.I <= cell.J)];
        string columns = string.Join('|', upper.Select(cell => q[cell.I, cell.J]));
        random.Shuffle(upper);
        (int I, int J)[] lower = [.. upper.Select(cell => (cell.J, cell.I))];
        int m = upper.Length;
        return
        [
            ("qbsolv", Sense.Minimize, $"c a comment|p qubo 0 {n} {n} {m - n}|c more|{Lines(upper, 0, 1, 2)}"),
            ("coo", Sense.Minimize, Lines(all, 0, 1, 1)),
            ("coo", Sense.Minimize, $"# vartype=BINARY|{Lines(upper, 0, 1, 2)}"),
            ("orlib", Sense.Maximize, $" 1| {n} {m}|{Lines(upper, 1, 1, 1)}"),
            ("mqlib", Sense.Maximize, $"# a comment|{n} {m}|{Lines(lower, 1, 1, 1)}"),
            ("biqmac", Sense.Minimize, $"{n} {m}|{Lines(upper, 1, 1, 1)}|"),
            ("mtx", null, $"%%MatrixMarket matrix coordinate real general|%|{n} {n} {n * n}|{Lines(all, 1, 1, 1)}"),
            ("mtx", null, $"%%MatrixMarket matrix coordinate real symmetric|{n} {n} {m}|{Lines(lower, 1, 1, 1)}"),
            ("mtx", null, $"%%MatrixMarket matrix array real symmetric|{n} {n}|{columns}"),
            ("qplib", Sense.Maximize,
                $"name|QBN|maximize|{n} # variables|{m} terms|{Lines(lower, 1, 2, 4)}|0.0|0|0.0|1.79769313486232E+308"),
            ("dense", null, string.Join('|', q.Cast<decimal>().Chunk(n).Select(row => string.Join(',', row)))),
            ("dense", null, $"{n}|{string.Join(' ', all.Select(cell => q[cell.I, cell.J] * (1 + Math.Sign(cell.J - cell.I))))}"),
        ];

        string Lines((int I, int J)[] cells, int first, int onDiagonal, int offDiagonal) => string.Join(
            '|',
            cells.Select(cell =>
                $"{cell.I + first} {cell.J + first} {q[cell.I, cell.J] * (cell.I == cell.J ? onDiagonal : offDiagonal)}"));
    }
}
