namespace HpcLop.Formats;

/// <summary>Reads the one table that a file is about, or lists its tables with the options that pick each.</summary>
internal static class TableChoice
{
    private const int MostListed = 40;

    public static OrderingInput Read(InputSource source, List<Reading> readings)
    {
        List<Reading> tables = Candidates(readings);
        if (tables is [Reading only])
        {
            return Read(only);
        }

        // Coefficients are derived from the flows, so they are no real choice.
        if (tables.FindAll(table => !table.HoldsCoefficients) is [Reading flows]
            && tables.TrueForAll(table => Size(table) == Size(flows)))
        {
            OrderingInput input = Read(flows);
            string others = Prose.List(tables.Where(table => table != flows).Select(table => table.Option));
            input.Remark($"passed over tables of coefficients ({others})");
            return input;
        }

        throw source.Error($"there are {tables.Count} tables; choose one with its option:"
            + string.Concat(tables.Take(MostListed).Select(table => $"\n  {table.Describe()}")));
    }

    private static OrderingInput Read(Reading table)
    {
        OrderingInput input = table.Read();
        if (table.Grid.Strays is string strays)
        {
            input.Remark($"left out {strays}");
        }

        return input;
    }

    /// <summary>Guesses, such as a sheet of notes, give way to tables that can be read, unless they are larger.</summary>
    private static List<Reading> Candidates(List<Reading> readings)
    {
        List<Reading> sure = readings.FindAll(reading => reading.IsSure);
        if (sure.Count > 0)
        {
            int largest = sure.Max(Size);
            return readings.FindAll(reading => reading.IsSure || (reading.Block is not null && Size(reading) > largest));
        }

        List<Reading> lists = readings.FindAll(reading => reading.Block is null && reading.Evidence > Evidence.Hint);
        return lists.Count > 0 ? lists : [readings.MaxBy(Size)!];
    }

    private static int Size(Reading reading) => reading.Block?.Rows.Length ?? int.MaxValue;
}
