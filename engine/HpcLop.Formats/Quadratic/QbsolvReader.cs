namespace HpcLop.Formats.Quadratic;

/// <summary>qbsolv's files: "p qubo topology maxNodes nodes couplers", then "i j coefficient" for each.</summary>
internal static class QbsolvReader
{
    public static void Read(QuboReading reading)
    {
        NumberLines lines = reading.Lines;
        lines.HasLetterComments = true;
        if (!IsProgramLine(lines.Expect("its 'p qubo' line")) || lines.Word().Length == 0)
        {
            throw lines.Error("expected 'p qubo', a topology, and the numbers of variables, nodes and couplers");
        }

        int count = reading.ReadCount();
        (long nodes, long couplers) = (lines.Whole("the number of nodes", 0, count), reading.ReadEntryCount());
        lines.ExpectLineEnd();
        long header = lines.Number;
        reading.Begin(count, couplers, 0, false);
        long nodesRead = 0;
        for (long entry = 0; entry < nodes + couplers; entry++)
        {
            lines.ExpectEntry(entry, nodes + couplers);
            (int i, int j) = reading.ReadPair();
            reading.ReadCoefficient(i, j, 1);
            lines.ExpectLineEnd();
            nodesRead += i == j ? 1 : 0;
        }

        lines.ExpectFileEnd(nodes + couplers);
        if (nodesRead != nodes)
        {
            throw InputException.At(
                reading.Source.Name, header, $"the header announces {nodes} nodes, but the file has {nodesRead}");
        }

        reading.Remark($"{nodes} nodes and {couplers} couplers, indexes from 0, each line counts once");
    }

    /// <summary>Reads the line's first two words.</summary>
    public static bool IsProgramLine(NumberLines lines) =>
        lines.Word() is "p" or "P" && lines.Word().Equals("qubo", StringComparison.OrdinalIgnoreCase);
}
