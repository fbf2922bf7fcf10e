namespace HpcLop.Formats.Quadratic;

/// <summary>
/// dimod's COO text: "i j bias" lines with no header, and perhaps a comment "vartype=BINARY" or "vartype=SPIN".
/// A first line "n" or "n m" is taken too, which with spins is Qubist's format.
/// </summary>
internal static class CooReader
{
    public static void Read(QuboReading reading) => Read(reading, false);

    public static void ReadSpins(QuboReading reading) => Read(reading, true);

    /// <summary>The word after "vartype=" or "vartype:" in a comment, in capitals.</summary>
    public static string? Vartype(List<string> comments)
    {
        foreach (string comment in comments)
        {
            int at = comment.IndexOf("vartype", StringComparison.OrdinalIgnoreCase);
            if (at >= 0 && comment.AsSpan(at + "vartype".Length).TrimStart() is ['=' or ':', .. ReadOnlySpan<char> rest])
            {
                return rest.Trim().ToString().Split(' ', '\t')[0].ToUpperInvariant();
            }
        }

        return null;
    }

    private static void Read(QuboReading reading, bool spinsAsked)
    {
        bool hasHeader = FileShape.Of(reading.Source).Widths is [1 or 2, 3, ..];
        EntryList list = new(reading.Source, hasHeader);
        string? vartype = Vartype([.. reading.TableComments, .. list.Comments]);
        if (vartype is not (null or "SPIN" or "BINARY") || (spinsAsked && vartype == "BINARY"))
        {
            throw reading.Source.Error(
                $"the vartype is {NumberText.Quote(vartype)}, but must be {(spinsAsked ? "" : "BINARY or ")}SPIN");
        }

        reading.TakeVartype(spinsAsked ? "SPIN" : vartype);
        bool spins = reading.IsSpin;
        int first = hasHeader ? BeginAtHeader(reading, list) : list.Begin(reading, 0);
        NumberLines lines = reading.Lines;
        while (lines.Next())
        {
            (int i, int j) = list.ReadPair(reading);
            if (spins)
            {
                reading.Builder.AddSpins(i, j, lines.Value());
            }
            else
            {
                reading.ReadCoefficient(i, j, 1);
            }

            lines.ExpectLineEnd();
        }

        string indexes = reading.IsNamedList ? "named variables" : $"indexes from {first}";
        reading.Remark($"{list.Entries} entries, {indexes}, each line counts once and repeats add up");
        if (!spins)
        {
            reading.Remark(vartype is null ? "no vartype line, so 0-1 variables (--spin reads spins)" : "0-1 variables");
        }

        if (!list.HasDiagonal && vartype is null && !spins && reading.Options.Format is null)
        {
            reading.Warn("no line is on the diagonal, as in a graph; --format maxcut cuts it, and --format coo confirms a QUBO");
        }
    }

    /// <summary>Returns the first index, which is 1 only if the last variable's index is their number.</summary>
    private static int BeginAtHeader(QuboReading reading, EntryList list)
    {
        NumberLines lines = reading.Lines.Expect("its header");
        int count = reading.ReadCount();
        if (!lines.AtLineEnd && reading.ReadEntryCount() is long entries && entries != list.Entries)
        {
            throw lines.Error($"the header announces {entries} entries, but the file has {list.Entries}");
        }

        int first = list.LeastIndex > 0 && list.LastIndex >= count ? 1 : 0;
        reading.Begin(count, list.Entries, first, true);
        return first;
    }
}
