namespace HpcLop.Programs;

/// <summary>The rows, or the columns, of a sparse matrix, end to end in one array.</summary>
internal sealed class SparseLines(int[] starts, Entry[] entries)
{
    public int Count => starts.Length - 1;

    public int EntryCount => entries.Length;

    public ReadOnlySpan<Entry> this[int line] => entries.AsSpan(starts[line], starts[line + 1] - starts[line]);

    public SparseLines Transpose(int count)
    {
        int[] ends = new int[count + 1];
        foreach (Entry entry in entries)
        {
            ends[entry.Index + 1]++;
        }

        for (int line = 0; line < count; line++)
        {
            ends[line + 1] += ends[line];
        }

        int[] next = [.. ends];
        Entry[] turned = new Entry[entries.Length];
        for (int line = 0; line < Count; line++)
        {
            foreach (Entry entry in this[line])
            {
                turned[next[entry.Index]++] = entry with { Index = line };
            }
        }

        return new(ends, turned);
    }
}
