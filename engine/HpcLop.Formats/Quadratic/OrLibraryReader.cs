namespace HpcLop.Formats.Quadratic;

/// <summary>OR-Library's bqp files: the number of problems, then each in the layout of <see cref="TriangleReader"/>.</summary>
internal static class OrLibraryReader
{
    public static void Read(QuboReading reading)
    {
        NumberLines lines = reading.Lines;
        long problems = lines.Expect("the number of problems").Whole("the number of problems", 1, int.MaxValue);
        lines.ExpectLineEnd();
        int chosen = reading.Options.Problem ?? (problems == 1 ? 1 : 0);
        if (chosen < 1 || chosen > problems)
        {
            throw lines.Error(
                $"the number of problems in the file is {problems}; choose one with --problem N, from 1 to {problems}");
        }

        reading.Remark($"problem {chosen} of {problems}");
        long entries = 0;
        for (long problem = 1; problem <= problems; problem++)
        {
            lines.Expect($"problem {problem} of {problems}");
            entries = problem == chosen ? TriangleReader.ReadProblem(reading) : Skip(reading);
        }

        lines.ExpectFileEnd(entries);
    }

    /// <summary>A dense matrix, which may follow OR-Library's count of one problem and then its own size.</summary>
    public static void ReadDense(QuboReading reading)
    {
        if (!reading.IsMatrix && FileShape.Of(reading.Source) is { Lines: [["1"], [_], _, ..] })
        {
            reading.Lines.Next();
        }

        DenseReader.Read(reading);
    }

    // The other problems are checked too: a wrong count in one would shift those after it.
    private static long Skip(QuboReading reading)
    {
        NumberLines lines = reading.Lines;
        (int count, long entries) = (reading.ReadCount(), reading.ReadEntryCount());
        lines.ExpectLineEnd();
        for (long entry = 0; entry < entries; entry++)
        {
            lines.ExpectEntry(entry, entries);
            lines.Whole("an index", 1, count);
            lines.Whole("an index", 1, count);
            lines.Value();
            lines.ExpectLineEnd();
        }

        return entries;
    }
}
