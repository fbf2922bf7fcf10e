using System.Globalization;
using System.Text.Json;

namespace HpcLop.Cli.Results;

/// <summary>The answer to an ordering problem.</summary>
internal sealed class OrderingAnswer(LinearOrdering problem, OrderingResult result) : Answer(result, problem.Sense)
{
    public LinearOrdering Problem => problem;

    public IReadOnlyList<int> Order { get; } = result.Order;

    public bool IsBallots { get; init; }

    /// <summary>The items are the free vertices of a two-layer drawing, labelled by their numbers in it.</summary>
    public bool IsDrawing { get; init; }

    /// <summary>Null where it was not worked out.</summary>
    public OrderExplanation? Explanation { get; init; }

    /// <summary>False where the explanation is to give the fit alone.</summary>
    public bool ListsTies { get; init; } = true;

    /// <summary>Whether every backward arc is wanted, and not only the heaviest.</summary>
    public bool ListsBackwardArcs { get; init; }

    /// <summary>The best distinct orders, this one first. Null unless asked for.</summary>
    public IReadOnlyList<ScoredOrder>? Alternatives { get; init; }

    public override void WriteCsv(TextWriter writer)
    {
        writer.WriteLine("rank,item,label");
        for (int place = 0; place < Order.Count; place++)
        {
            int item = Order[place];
            writer.WriteLine(
                $"{ResultCsv.Number(place + 1)},{ResultCsv.Number(item + 1)},{ResultCsv.Text(problem.Labels[item])}");
        }
    }

    /// <summary>A vertex to a line, first to last.</summary>
    public void WritePaceSolution(TextWriter writer)
    {
        foreach (int item in Order)
        {
            writer.WriteLine(problem.Labels[item]);
        }
    }

    /// <summary>The feedback arc set.</summary>
    public void WriteArcsCsv(TextWriter writer, OrderExplanation explanation)
    {
        writer.WriteLine("from,to,weight");
        foreach (BackwardArc arc in explanation.BackwardArcs())
        {
            writer.WriteLine($"{ResultCsv.Text(problem.Labels[arc.From])},{ResultCsv.Text(problem.Labels[arc.To])},"
                + arc.Weight.ToString(CultureInfo.InvariantCulture));
        }
    }

    protected override void WriteSolution(Utf8JsonWriter json)
    {
        json.WriteItems("order", Order);
        json.WriteStrings("labels", problem.Labels);
        if (Explanation is not null)
        {
            json.WriteFit(Explanation, IsBallots);
        }

        if (Explanation is not null && ListsTies)
        {
            json.WriteTies(Explanation.TiedItems);
            json.WriteItems("weightless", Explanation.WeightlessItems);
        }

        if (Explanation is not null && ListsBackwardArcs)
        {
            Afterwork.Try(Extras.BackwardArcs, () => json.WriteBackwardArcs(Explanation));
        }

        if (Alternatives is not null)
        {
            json.WriteAlternatives(Alternatives.TakeWhile((_, at) => Afterwork.Allows(Extras.Alternatives, at)));
        }
    }
}
