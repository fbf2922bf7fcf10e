using System.Text.Json;

namespace HpcLop.Cli.Results;

/// <summary>The JSON members that explain an order. Items and ranks are numbered from 1.</summary>
internal static class OrderingJson
{
    public static void WriteFit(this Utf8JsonWriter json, OrderExplanation explanation, bool isBallots)
    {
        if (explanation.Linearity is double linearity)
        {
            json.WriteNumber("linearity", linearity);
        }
        else
        {
            json.WriteNull("linearity");
        }

        json.WriteExact("backwardWeight", explanation.BackwardWeight);
        if (isBallots)
        {
            json.WriteExact("kemenyDistance", explanation.BackwardWeight);
        }
    }

    public static void WriteTies(this Utf8JsonWriter json, IReadOnlyList<TiedItem> ties)
    {
        json.WriteStartArray("ties");
        for (int index = 0; index < ties.Count; index++)
        {
            json.WriteStartObject();
            json.WriteNumber("item", ties[index].Item + 1);
            json.WriteNumber("firstRank", ties[index].FirstPlace + 1);
            json.WriteNumber("lastRank", ties[index].LastPlace + 1);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteBackwardArcs(this Utf8JsonWriter json, OrderExplanation explanation)
    {
        json.WriteStartArray("backwardArcs");
        try
        {
            foreach (BackwardArc arc in explanation.BackwardArcs())
            {
                json.WriteStartObject();
                json.WriteNumber("from", arc.From + 1);
                json.WriteNumber("to", arc.To + 1);
                json.WriteExact("weight", arc.Weight);
                json.WriteEndObject();
                json.FlushIfFull();
            }
        }
        catch (OperationCanceledException)
        {
            // A list that is cut short still leaves valid JSON.
            json.WriteEndArray();
            throw;
        }

        json.WriteEndArray();
    }

    public static void WriteAlternatives(this Utf8JsonWriter json, IEnumerable<ScoredOrder> alternatives)
    {
        json.WriteStartArray("alternatives");
        foreach (ScoredOrder alternative in alternatives)
        {
            json.WriteStartObject();
            json.WriteExact("value", alternative.Value);
            json.WriteItems("order", alternative.Order);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
