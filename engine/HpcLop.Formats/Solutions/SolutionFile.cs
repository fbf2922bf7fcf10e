using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>Reads a solution made anywhere: our JSON or CSV, or a plain list.</summary>
public static class SolutionFile
{
    /// <summary>The items, numbered from 0, first to last.</summary>
    /// <exception cref="InputException">The file does not name every item exactly once.</exception>
    public static int[] ReadOrder(InputSource source, LinearOrdering problem) =>
        OrderReader.Read(new SolutionText(source), problem);

    /// <summary>The variables' values in the input's order. Spins keep their -1.</summary>
    /// <exception cref="InputException">The file does not give a whole number for each variable.</exception>
    public static int[] ReadValues(InputSource source, int count, IReadOnlyList<string>? names) =>
        ValueReader.Read(new SolutionText(source), count, names);

    /// <summary>Lines of NAME=VALUE, as values by the variables' numbers from 0. Unnamed variables count from 1 in it.</summary>
    /// <exception cref="InputException">A name is unknown or has two values, or a value is not a whole number.</exception>
    public static IReadOnlyDictionary<int, int> ReadFixed(InputSource source, int count, IReadOnlyList<string>? names) =>
        new FixedReader(new SolutionText(source), count, names).Read();

    /// <summary>True if the file is a result of ours with variables, false if with an order, and otherwise null.</summary>
    public static bool? HasVariables(InputSource solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.Head.StartsWith("variable,name,value"u8))
        {
            return true;
        }

        try
        {
            Utf8JsonReader json = new(solution.Head, isFinalBlock: false, default);
            while (json.Read())
            {
                if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 }
                    && json.GetString() is string key and ("x" or "order"))
                {
                    return key == "x";
                }
            }
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            // Not JSON, so it says nothing.
        }

        return null;
    }
}
