namespace HpcLop.Ordering;

/// <summary>
/// The items that presolve has left open, numbered from 0, and the way between their order and a whole solution.
/// </summary>
internal sealed class OpenItems
{
    private readonly Presolve presolve;
    private readonly int[] componentOf;

    public OpenItems(LinearOrdering problem, Presolve presolve)
    {
        (Problem, this.presolve) = (problem, presolve);
        Items = [.. presolve.OpenComponents.SelectMany(component => component)];
        componentOf = [.. presolve.OpenComponents.SelectMany((component, index) => Enumerable.Repeat(index, component.Length))];
        Array.Sort(Items, componentOf);
    }

    public LinearOrdering Problem { get; }

    /// <summary>The problem's item for each number; they ascend.</summary>
    public int[] Items { get; }

    public int Count => Items.Length;

    public int[] OrderIn(ReadOnlySpan<int> places)
    {
        (int[] keys, int[] order) = (new int[Count], Permutation.Identity(Count));
        for (int index = 0; index < keys.Length; index++)
        {
            keys[index] = places[Items[index]];
        }

        Array.Sort(keys, order);
        return order;
    }

    /// <summary>Each component's items go to its own places, in their sequence. Parting the components never loses.</summary>
    public int[] PlacesOf(ReadOnlySpan<int> order)
    {
        (int[] places, int[] next) = ([.. presolve.Places], [.. presolve.OpenOffsets]);
        foreach (int index in order)
        {
            places[Items[index]] = next[componentOf[index]]++;
        }

        return places;
    }
}
