using System.Text.Json;

namespace HpcLop.Cli.Results;

/// <summary>The answer to a QUBO or a 0-1 program: a value for each variable.</summary>
internal sealed class VariablesAnswer(SolveResult result, Sense sense, IReadOnlyList<int> x, IReadOnlyList<string>? names)
    : Answer(result, sense)
{
    public IReadOnlyList<int> X => x;

    /// <summary>Null for a QUBO, which has no rows.</summary>
    public IReadOnlyList<BrokenRow>? BrokenRows { get; init; }

    /// <summary>Null unless --top asked for them.</summary>
    public IReadOnlyList<ScoredSolution>? Alternatives { get; init; }

    /// <summary>Null unless --samples asked for them.</summary>
    public IReadOnlyList<ScoredSolution>? Samples { get; init; }

    public string NameOf(int variable) => names?[variable] ?? ResultCsv.Number(variable + 1);

    public override void WriteCsv(TextWriter writer)
    {
        writer.WriteLine("variable,name,value");
        for (int variable = 0; variable < x.Count; variable++)
        {
            writer.WriteLine(
                $"{ResultCsv.Number(variable + 1)},{ResultCsv.Text(NameOf(variable))},{ResultCsv.Number(x[variable])}");
        }
    }

    protected override void WriteSolution(Utf8JsonWriter json)
    {
        json.WriteNumbers("x", x);
        if (names is not null)
        {
            json.WriteStrings("names", names);
        }

        if (BrokenRows is not null)
        {
            json.WriteBrokenRows(BrokenRows);
        }

        WriteSolutions(json, "alternatives", Alternatives?.TakeWhile((_, at) => Afterwork.Allows(Extras.Alternatives, at)));
        WriteSolutions(json, "samples", Samples);
    }

    private static void WriteSolutions(Utf8JsonWriter json, string key, IEnumerable<ScoredSolution>? solutions)
    {
        if (solutions is null)
        {
            return;
        }

        json.WriteStartArray(key);
        foreach (ScoredSolution solution in solutions)
        {
            json.WriteStartObject();
            json.WriteExact("value", solution.Value);
            json.WriteNumbers("x", solution.X);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
