namespace HpcLop.Formats.Programs;

/// <summary>The Q of an MPS file's objective ½·xᵀQx. QMATRIX lists all of it, and QUADOBJ and QSECTION one triangle.</summary>
internal sealed class MpsProducts(ProgramDraft draft, LineReader lines)
{
    private readonly Dictionary<(int First, int Second), decimal> entries = [];
    private string? section;

    public void Read(string inSection, MpsFields fields)
    {
        if ((section ??= inSection) != inSection)
        {
            throw lines.Error($"the objective's products are given twice, in {section} and in {inSection}");
        }

        for (int field = 1; field < fields.Count; field += 2)
        {
            (DraftVariable first, DraftVariable second) = (Column(fields[0]), Column(fields[field]));
            decimal value = ProgramNumber.Finite(ProgramNumber.Parse(fields[field + 1], lines), lines);
            bool isMirror = entries.TryGetValue((second.Index, first.Index), out decimal earlier) && section != "QMATRIX";
            if (!entries.TryAdd((first.Index, second.Index), value) || (isMirror && earlier != value))
            {
                throw lines.Error(
                    $"{NumberText.Quote(first.Name)} and {NumberText.Quote(second.Name)} have two values in {section}");
            }

            if (isMirror)
            {
                // As Pyomo writes it.
                draft.Note($"{section} lists both triangles, and is read as QMATRIX");
            }
            else
            {
                draft.AddProduct(first, second, value, countsHalf: section == "QMATRIX" || first == second);
            }
        }
    }

    public void Finish()
    {
        if (section == "QMATRIX"
            && entries.Any(each => entries.GetValueOrDefault((each.Key.Second, each.Key.First)) != each.Value))
        {
            draft.Warn("QMATRIX is not symmetric, and each entry counts half; if it lists one triangle, call it QUADOBJ");
        }
    }

    private DraftVariable Column(ReadOnlySpan<char> name) =>
        draft.Find(name) ?? throw lines.Error($"there is no column {NumberText.Quote(name)}");
}
