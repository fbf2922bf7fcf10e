namespace HpcLop.Generators;

/// <summary>Palubeckis's dense random QUBOs: maximise xᵀQx for a symmetric Q with entries from −100 to 100.</summary>
/// <param name="Name">What the instance is called.</param>
/// <param name="Count">The number of variables.</param>
/// <param name="Density">The percentage of the pairs that draw an entry.</param>
/// <param name="Seed">The first state of the generator.</param>
internal sealed record PalubeckisGenerator(string Name, int Count, int Density, int Seed)
{
    private static readonly PalubeckisGenerator[] Standard =
    [
        new("p3000.1", 3000, 50, 31000), new("p3000.2", 3000, 80, 32000), new("p3000.3", 3000, 80, 33000),
        new("p3000.4", 3000, 100, 34000), new("p3000.5", 3000, 100, 35000),
        new("p4000.1", 4000, 50, 41000), new("p4000.2", 4000, 80, 42000), new("p4000.3", 4000, 80, 43000),
        new("p4000.4", 4000, 100, 44000), new("p4000.5", 4000, 100, 45000),
        new("p5000.1", 5000, 50, 51000), new("p5000.2", 5000, 80, 52000), new("p5000.3", 5000, 80, 53000),
        new("p5000.4", 5000, 100, 54000), new("p5000.5", 5000, 100, 55000),
        new("p6000.1", 6000, 50, 61000), new("p6000.2", 6000, 80, 62000), new("p6000.3", 6000, 100, 64000),
        new("p7000.1", 7000, 50, 71000), new("p7000.2", 7000, 80, 72000), new("p7000.3", 7000, 100, 74000),
    ];

    public static IReadOnlyList<string> Names => Array.ConvertAll(Standard, instance => instance.Name);

    /// <exception cref="InputException">No standard instance has the name.</exception>
    public static PalubeckisGenerator Named(string name) =>
        Array.Find(Standard, instance => instance.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no Palubeckis instance '{name}'; the names are {string.Join(", ", Names)}");

    /// <summary>Gives Q's non-zero entries on and above the diagonal, row by row, with indexes from 0.</summary>
    public void ForEachEntry(Action<int, int, int> visit)
    {
        long state = Seed;
        for (int i = 0; i < Count; i++)
        {
            for (int j = i; j < Count; j++)
            {
                // A draw stands for state / 2³¹. The percentage is rounded to single precision: compared exactly, a rare
                // draw would fall on the other side, and several instances would differ from the published ones.
                if (i == j || (float)(100.0 * Draw(ref state) / (1L << 31)) <= Density)
                {
                    int entry = (int)((201 * Draw(ref state)) >> 31) - 100;
                    if (entry != 0)
                    {
                        visit(i, j, entry);
                    }
                }
            }
        }
    }

    public long CountEntries()
    {
        long entries = 0;
        ForEachEntry((_, _, _) => entries++);
        return entries;
    }

    public Qubo ToQubo()
    {
        QuboBuilder builder = new(Count, Sense.Maximize);
        builder.Reserve((long)Count * Count * Density / 200);
        ForEachEntry((i, j, entry) => builder.Add(i, j, i == j ? entry : 2L * entry));
        return builder.Finish();
    }

    private static long Draw(ref long state) => state = 16807 * state % int.MaxValue;
}
