namespace HpcLop.Formats;

/// <summary>
/// Plain searches in the first lines of a file. The framework's are generic, and compiling them for bytes takes longer than
/// reading a small file.
/// </summary>
internal static class ShortBytes
{
    /// <summary>What is left after any leading bytes of the set.</summary>
    public static ReadOnlySpan<byte> Past(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> set)
    {
        int start = 0;
        while (start < text.Length && set.Has(text[start]))
        {
            start++;
        }

        return text[start..];
    }

    /// <summary>What is left before any trailing bytes of the set.</summary>
    public static ReadOnlySpan<byte> Before(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> set)
    {
        int end = text.Length;
        while (end > 0 && set.Has(text[end - 1]))
        {
            end--;
        }

        return text[..end];
    }

    /// <summary>The length up to and with the last byte of the set, or 0.</summary>
    public static int LengthThroughLast(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> set)
    {
        int end = text.Length;
        while (end > 0 && !set.Has(text[end - 1]))
        {
            end--;
        }

        return end;
    }

    public static bool HasAny(this ReadOnlySpan<byte> text, ReadOnlySpan<byte> set) => text.LengthThroughLast(set) > 0;

    // This search is the one that the framework has compiled already.
    private static bool Has(this ReadOnlySpan<byte> set, byte wanted) => set.IndexOf(wanted) >= 0;
}
