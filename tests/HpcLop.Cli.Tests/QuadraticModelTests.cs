using System.Text.Json;

namespace HpcLop.Cli.Tests;

public sealed class QuadraticModelTests : CommandTest
{
    // Each is 5 − 2a + b − 3c − 3ab + 4ac + c², with a + b + c ≤ 2 and c from 0 to 2.
    private const string Lp = "Minimize| obj: -2 a + b - 3 c + [ -6 a*b + 8 a * c|+ 2 c^2]/2 + 5|Subject To| r: a + b + c <= 2"
        + "|Bounds| c <= 2|Binary| a b|General| c|End";

    private const string Mps = "NAME|ROWS| N obj| L r|COLUMNS| a obj -2 r 1| b obj 1 r 1| c obj -3 r 1|RHS| v obj -5 r 2"
        + "|BOUNDS| BV v a| BV v b| UI v c 2|";

    private const string Qplib = "name|QGL|minimize|3 # variables|1|3|2 1 -6|3 1 8|3 3 2|1|2|1 -2|3 -3|5|3|1 1 1|1 2 1|1 3 1"
        + "|1.79769313486232E+308|-1.79769313486232E+308|0|2|0|0|0|1|1|3 2|1|0|0|0|0|0|0|0|3|1 a|2 b|3 c|1|1 r";

    private const string Bqm = """
        {"type": "BinaryQuadraticModel", "variable_labels": ["a", [0, 1], 7], "variable_type": "SPIN", "offset": 0.5,
         "linear_biases": [1, -2, 0], "quadratic_biases": [3, -1], "quadratic_head": [0, 1], "quadratic_tail": [1, 2]}
        """;

    [Theory]
    [InlineData(Lp)]
    [InlineData(Mps + "QUADOBJ| a b -3| a c 4| c c 2|ENDATA")]
    [InlineData(Mps + "QUADOBJ| a b -3| b a -3| a c 4| c a 4| c c 2|ENDATA")]
    [InlineData(Mps + "QMATRIX| a b -3| b a -3| a c 4| c a 4| c c 2|ENDATA")]
    [InlineData(Mps + "QSECTION obj| b a -3| c a 4| c c 2|ENDATA")]
    [InlineData(Qplib)]
    public void EveryFormatAndEveryExportGivesTheSameSolutions(string text)
    {
        string model = Model(text);
        decimal[] values = [1, 3, 3, 3, 4, 5, 5, 6];
        Assert.Equal(values, Values(Run("ilp", model, "--json", "--top", "20", "-o", PathOf("x.json"))));
        Assert.Equal(1, Run("score", model, PathOf("x.json"), "--json").Succeeded().Value);
        Assert.Equal(3, Run("ilp", model, "--json", "--fix", "b=0", "--prove").Succeeded().Value);
        Assert.Equal(1, Run("ilp", model, "--json", "--storage", "packed", "--iterations", "2000").Succeeded().Value);
        Assert.All(["lp", "mps"], format => Assert.Equal(
            values, Values(Run("ilp", Write("copy", Run("export", model, "--to", format).Output), "--json", "--top", "20"))));
    }

    [Fact]
    public void AProgramsSpinsCountInTheObjectiveAndTheRows()
    {
        string model = Model(Lp);
        int[] spins = [-1, 1];
        IEnumerable<decimal> expected =
            from a in spins
            from b in spins
            from c in Enumerable.Range(0, 3)
            where a + b + c <= 2
            select 5m - (2 * a) + b - (3 * c) - (3 * a * b) + (4 * a * c) + (c * c);
        Assert.Equal(expected.Order(), Values(Run("ilp", model, "--json", "--spin", "--top", "20")));
        Assert.Contains("r: 4, but must be at most 2", Run("score", model, Write("x", "1 1 2"), "--spin").Output);
    }

    [Theory]
    [InlineData(Bqm, "(0, 1)=-1")]
    [InlineData("# offset : 0.5|a a 1|b b -2|a b 3|b c -1", "b=-1", "--spin")]
    [InlineData("# offset : 0.5|1 3 0|0 -2 -1|0 0 0", "2=0", "--spin", "--minimize")]
    [InlineData("Minimize| a - 2 b + [ 3 a * b - b * c + c ^ 2 ] - 0.5|Subject To|Binary| a b c|End", "b=-1", "--spin")]
    public void SpinsKeepTheirOffsetAndCanBeFixed(string text, string fix, params string[] options)
    {
        string[] command = ["qubo", Model(text), "--json", .. options];
        Assert.Equal([-6.5m, -4.5m, -0.5m, 1.5m], Values(Run([.. command, "--top", "4"])));
        string saved = Write("saved", Run(["export", command[1], "--to", "lp", .. options]).Succeeded().Output);
        Assert.Equal(-6.5m, Run("qubo", saved, "--json").Succeeded().Value);
        Outcome held = Run([.. command, "--fix", fix]).Succeeded();
        Assert.Equal((-0.5m, "optimal"), (held.Value, held.Text("status")));
        Assert.Equal([1, 0, 0], held.Numbers("x"));
    }

    [Fact]
    public void ACutAndItsMirrorCountOnce()
    {
        string[] command = ["qubo", Model("ann bob|bob cy"), "--format", "maxcut", "--json", "--top", "9"];
        Assert.Equal([2, 1, 1, 0], Values(Run(command)));
        Assert.Equal([1, 0], Values(Run([.. command, "--fix", Write("held.txt", "# both\nann = 1\nbob,1\n")])));
    }

    [Theory]
    [InlineData("qubo", Lp, "", "a QUBO has no rows")]
    [InlineData("ilp", Lp, "d=1", "'d' is not a variable")]
    [InlineData("ilp", Lp, "c=3", "must be from 0 to 2")]
    [InlineData("ilp", Lp, "a=1,a=0", "two different values")]
    [InlineData("qubo", "a a 1|a b 2", "a=2", "must be 0 or 1")]
    [InlineData("qubo", """{"type": "BinaryQuadraticModel", "variable_type": "SPIN"}""", "", "variable_labels")]
    [InlineData("ilp", "Minimize| a|Subject To| r: [ a * b ] <= 1|End", "", "line 4: quadratic rows")]
    [InlineData("ilp", "Minimize| [ a * b ] / 2|Bounds| a <= 1|Binary| b|End", "", "continuous, and in a product")]
    [InlineData("ilp", Mps + "QUADOBJ| a b 1| b a 2|ENDATA", "", "two values in QUADOBJ")]
    public void AFaultIsNamed(string command, string text, string fix, string cause) =>
        Run([command, Model(text), .. fix.Length > 0 ? ["--fix", fix] : Array.Empty<string>()]).WasRefused(cause);

    [Fact]
    public void AProofClosesAQuadraticAssignmentThatIsTooLargeToEnumerateAtOnce()
    {
        // Neighbouring items pay their distance, so the best is to seat them in a row.
        int[] all = [0, 1, 2, 3, 4];
        string products = string.Concat(all[1..].SelectMany(item => all.SelectMany(
            one => all.Select(other => $" + {Math.Abs(one - other)} x{item - 1}{one} * x{item}{other}"))));
        string rows = string.Concat(all.Select(i =>
            $"|{string.Concat(all.Select(j => $" + x{i}{j}"))} = 1|{string.Concat(all.Select(j => $" + x{j}{i}"))} = 1"));
        string names = string.Join(' ', all.SelectMany(i => all.Select(j => $"x{i}{j}")));
        string model = Model($"Minimize| [{products} ]|Subject To{rows}|Binary| {names}|End");

        Outcome outcome = Run("ilp", model, "--prove", "--iterations", "0", "--json").Succeeded();
        Assert.Equal((4, "optimal"), (outcome.Value, outcome.Text("status")));
    }

    [SkippableFact]
    public void TheSearchReachesTheOptimumOfAPublishedQuadraticProgram() => Assert.Equal(-65, Run(
        "ilp", Repository.SharedData("qubo/QPLIB_3815.qplib"), "--json", "--target", "-65", "--threads", "1", "--seed", "1",
        "--iterations", "20000000").Succeeded().Value);

    private static decimal[] Values(Outcome outcome) =>
        [.. outcome.Succeeded().Json.GetProperty("alternatives").EnumerateArray().Select(ValueOf)];

    private static decimal ValueOf(JsonElement solution) => solution.GetProperty("value").GetDecimal();

    private string Model(string text) => Write("model", text.Replace('|', '\n'));
}
