using System.Globalization;
using System.Text;

namespace HpcLop.Formats.Tests;

public sealed class DialectProperties
{
    private static readonly string[] Stems = ["Farms", "Öl und Gas", "Café, bar", "a;b", "Say \"hi\"", "x"];

    private static readonly string[] Extensions = ["a", "a", "a", "a", "a", "a", "a.blt", "a.abif", "a.dot", "a.soi"];

    private static readonly byte[][] Originals =
    [
        Sample.Bytes("Title|3|0 5 3|2 0 7|4 1 0|"),
        Sample.Bytes("Flows||Code,Name,A,B,C,Total|A,\"x, y\",0,5.5,3,8.5|B,z,2,0,7,9|C,w,4,1,0,5|Total,,6,6.5,10,22.5|"),
        Sample.Bytes("0;5,5;3;1|2;0;7;1|4;1;0;1|1;2;3;0|"),
        Sample.Bytes("home,away,score,weight|A,B,2-1,1|B,C,0-0,2|C,A,1-3,1|"),
        Sample.Bytes("1 2 3|2 3 1|3 1 4|1 3 1|2 1 7|"),
        Sample.Bytes("left,right,winner|A,B,left|B,C,tie|C,A,A|"),
        Sample.Bytes("# NUMBER ALTERNATIVES: 3|# NUMBER VOTERS: 3|# ALTERNATIVE NAME 1: A|2: 1,{2,3}|1: 3,1|"),
        Sample.Bytes("3|1,A|2,B|3,C|3,3,2|2,1,2,3|1,3,1|"),
        Sample.Bytes("3,2|1,A|2,B|3,C|0,1,0.5|2,0,2|"),
        Sample.Bytes("2: A > B = C|1: \"C\" > A|"),
        Sample.Bytes("count,1st,2nd,3rd|2,A,B,C|1,B,A=C,|1,B,C,|"),
        Sample.Bytes("id,Q [A],Q [B],Q [C]|1,1st,2nd,3rd|2,2nd,1st,3rd|"),
        Sample.Bytes("item,j1,j2|A,1,2|B,2,3|C,3,1|"),
        Sample.Bytes("race,driver,place|r,A,1|r,B,2|s,B,1|s,A,2|"),
        Sample.Bytes("id,order|1,A;B;C|2,B;A;C|"),
        Sample.Bytes("winner,b,c|a,2,1|b,0,3|c,1,0|"),
        Sample.Bytes(",,N,N,S,S|,,a,b,a,b|N,a,0,1,2,9|N,b,4,0,5,6|S,a,7,8,0,9|S,b,1,2,3,0|"),
        Sample.Bytes("Ann: [A, {B, C}] * 2|Bo: [C, A] (3)|"),
        Sample.Bytes("3 1|-3|2 1=2 3 0|1 2 0|0|\"A\"|\"B\"|\"C\"|"),
        Sample.Bytes("=A:[Ash]|2:A/5>[B c]=D|1:A/1,D/2|"),
        Sample.Bytes("a -> b: 2|b -> c, d [weight=1]|"),
        Sample.Bytes("a b {'weight': 2}|b c {}|"),
        Sample.Bytes("p sp 2 1|a 1 2 3|"),
        Sample.Bytes("%%MatrixMarket matrix array real symmetric|2 2|1|2|3|"),
        Sample.Bytes("<graphml><key id='w' attr.name='weight'/><graph><edge source='a' target='b'><data key='w'>1</data></edge>"
            + "</graph></graphml>"),
        Sample.Bytes("{\"winner\": \"A\", \"loser\": \"B\", \"x\": [1]}|{\"winner\": \"B\", \"loser\": \"C\"}|"),
        Sample.Bytes("{\"m\": [{\"home\": {\"name\": \"A\"}, \"away\": {\"name\": \"B\"}, \"score\": [1, 0]}]}"),
        Sample.Bytes("{\"a\": [\"b\", 1], \"b\": []}"),
        Sample.Bytes("{\"winner\": [\"a\", \"b\"], \"loser\": [\"b\", \"c\"]}"),
        Sample.Bytes("strict digraph g {edge [weight=2]; a:n -> {b \"c\"} -> d [label=<x>]; e [label=y]}"),
        Sample.Bytes("a -> b -> c -> a|c <- d: 2|"),
        Sample.Bytes("3 1|[nick a b c]|(x) a b 0|(y) c=b 0|0|\"A\" \"B\"|\"C\" /* d */ \"T\"|"),
        Sample.Bytes("ABIF 1.0|a: [Ann]|2 * a*1,b*2,c: {\"x\": 1}|"),
        Sample.Bytes("A > B ^2 * 3|B > A|"),
        Sample.Bytes("p ocr 2 2 2|1 4|2 3|"),
        Sample.Bytes("Voter,A,B,C|v,10,0,5.5|w,1,7,3|"),
        Sample.Bytes("user,item,rating|1,A,5|1,B,3|2,A,1|2,B,4|"),
        Sample.Bytes("Opponent,Result,Team|B,W 3-1,A|C,L 0-1,B|"),
        Sample.Bytes("a,b,win,tie,loss,is_a_chosen|A,B,1,2,3,1|B,C,0,1,2,0|"),
        Sample.Gzip(Sample.Bytes("2|0 1|2 0|")),
        Sample.Xlsx(",A,B|A,0,1|B,2,0"),
    ];

    [SeededProperty(MaxTest = 400)]
    public void AMatrixSurvivesAnyDialect(int seed)
    {
        Random random = new(seed);
        int count = random.Next(4, 10);
        decimal[,] weights = Weights(random, count);
        string[] labels = Labels(random, count);
        Style style = new(random);
        int[] columns = [.. Enumerable.Range(0, count)];
        bool labelled = random.Next(4) > 0;
        bool totals = labelled && random.Next(3) == 0;
        List<IEnumerable<string>> rows = [];
        if (labelled)
        {
            random.Shuffle(columns);
            string[] corner = random.Next(3) switch { 0 => [], 1 => [""], _ => ["Sector"] };
            rows.Add([.. corner, .. columns.Select(column => labels[column]), .. totals ? ["Total"] : Array.Empty<string>()]);
        }

        for (int row = 0; row < count; row++)
        {
            decimal[] values = [.. columns.Select(column => weights[row, column])];
            rows.Add(labels.Skip(row).Take(labelled ? 1 : 0)
                .Concat(values.Select(value => value == 0 && labelled ? style.Zero : style.Number(value)))
                .Concat(totals ? [style.Number(values.Sum())] : []));
        }

        AssertSame(weights, labelled ? labels : null, Sample.Read(style.Save(rows)).Problem);
    }

    [SeededProperty(MaxTest = 200)]
    public void AListOfComparisonsSurvivesAnyDialect(int seed)
    {
        Random random = new(seed);
        int count = random.Next(4, 8);
        decimal[,] weights = Weights(random, count);
        string[] labels = Labels(random, count);
        Style style = new(random);
        List<IEnumerable<string>> rows = random.Next(3) == 0 ? [] : [["Winner", "Loser", "Weight"]];
        rows.AddRange(Enumerable.Range(0, count * count).Where(cell => cell % (count + 1) != 0)
            .Select(cell =>
            new[] { labels[cell / count], labels[cell % count], style.Number(weights[cell / count, cell % count]) }));
        AssertSame(weights, labels, Sample.Read(style.Save(rows)).Problem);
    }

    [SeededProperty(MaxTest = 100)]
    public void ADamagedFileGivesAResultOrAnInputError(int seed)
    {
        Random random = new(seed);
        foreach (byte[] original in Originals)
        {
            byte[] bytes = Sample.Damaged(original, random);
            OrderingReadOptions options = new()
            {
                Format = random.Next(3) == 0 ? OrderingFile.Formats[random.Next(OrderingFile.Formats.Count)] : null,
                Header = random.Next(6) == 0 ? random.Next(2) == 0 : null,
                Range = random.Next(10) == 0 ? "B2:D4" : null,
                HighestIsBest = random.Next(10) == 0 ? true : null,
            };
            Exception? error = Record.Exception(() => Sample.Read(bytes, options, random.GetItems(Extensions, 1)[0]));
            Assert.True(error is null or InputException, $"{Encoding.UTF8.GetString(bytes)}\n{options}\n{error}");
        }
    }

    private static string[] Labels(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(item => $"{Stems[random.Next(Stems.Length)]} {(char)('a' + item)}")];

    private static decimal[,] Weights(Random random, int count)
    {
        decimal[,] weights = new decimal[count, count];
        for (int cell = 0; cell < count * count; cell++)
        {
            weights[cell / count, cell % count] = random.Next(4) == 0
                ? 0
                : random.Next(-500, 2_000_000) / (random.Next(2) == 0 ? 1m : 100m);
        }

        // One plain fraction shows which mark is the decimal one.
        weights[0, 1] = 0.5m;
        return weights;
    }

    private static void AssertSame(decimal[,] weights, string[]? labels, LinearOrdering problem)
    {
        Assert.Equal(weights.GetLength(0), problem.Count);
        Assert.Equal(labels ?? problem.Labels, problem.Labels);
        for (int cell = 0; cell < weights.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, problem.Count);
            Assert.Equal(row == column ? 0 : weights[row, column], problem[row, column]);
        }
    }

    /// <summary>One of the ways in which people save a table.</summary>
    private sealed class Style(Random random)
    {
        private readonly char delimiter = ",;\t"[random.Next(3)];
        private readonly NumberFormatInfo numbers = random.Next(2) == 0
            ? new() { NumberDecimalSeparator = ",", NumberGroupSeparator = random.GetItems(["", ".", " ", "\u00A0"], 1)[0] }
            : new() { NumberDecimalSeparator = ".", NumberGroupSeparator = random.GetItems(["", ",", "'"], 1)[0] };

        public string Zero { get; } = random.GetItems(["0", "", "-", "NA", ".."], 1)[0];

        public string Number(decimal value) => value.ToString("#,0.##", numbers);

        public byte[] Save(List<IEnumerable<string>> rows)
        {
            bool quoteAll = random.Next(3) == 0;
            string gap = delimiter + (random.Next(4) == 0 ? " " : "");
            List<string> lines = rows.ConvertAll(row => string.Join(gap, row.Select(cell =>
                quoteAll || cell.Contains(delimiter) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)));
            lines.InsertRange(random.Next(lines.Count), Enumerable.Repeat("", random.Next(2)));
            lines.InsertRange(0, random.Next(3) == 0 ? ["A title", ""] : []);
            lines.AddRange(Enumerable.Repeat("", random.Next(3)));
            Encoding encoding = random.GetItems(
                [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, new UnicodeEncoding(true, false), Encoding.Latin1],
                    1)[0];
            string text = string.Join(random.GetItems(["\n", "\r\n", "\r"], 1)[0], lines);
            byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
            return random.Next(4) == 0 ? Sample.Gzip(bytes) : bytes;
        }
    }
}
