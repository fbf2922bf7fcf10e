using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>The start of a NumPy .npy file that holds a square matrix.</summary>
/// <param name="Count">The number of rows, and of columns.</param>
/// <param name="Type">NumPy's letter for the kind of number, and its size in bytes, as in "i8".</param>
/// <param name="IsBigEndian">Whether the most significant byte of a number comes first.</param>
/// <param name="IsByColumn">Whether the array is in Fortran's order.</param>
/// <param name="Length">The bytes before the first number.</param>
internal sealed partial record NpyHeader(int Count, string Type, bool IsBigEndian, bool IsByColumn, int Length)
{
    private const int Alignment = 64;

    public static ReadOnlySpan<byte> Mark => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public int CellBytes => Type[1] - '0';

    /// <exception cref="InputException">The header is damaged, or is not that of a square matrix of real numbers.</exception>
    public static NpyHeader Parse(InputSource source)
    {
        ReadOnlySpan<byte> head = source.RawHead[Mark.Length..];
        (int start, long length) = head switch
        {
            [1, _, _, _, ..] => (4, BinaryPrimitives.ReadUInt16LittleEndian(head[2..])),
            [2 or 3, _, _, _, _, _, ..] => (6, BinaryPrimitives.ReadUInt32LittleEndian(head[2..])),
            [> 3 and byte version, ..] => throw source.Error($"this .npy file has version {version}, but only 1 to 3 are known"),
            _ => (0, long.MaxValue),
        };
        if (length > head.Length - start)
        {
            throw source.Error("this .npy file is truncated or damaged: it ends within its header");
        }

        string text = Encoding.Latin1.GetString(head.Slice(start, (int)length));
        Dictionary<string, string> fields = [];
        foreach (Match field in Field().Matches(text))
        {
            fields[field.Groups[1].Value] = field.Groups[2].Value.Trim('\'', '"');
        }

        if (!fields.TryGetValue("descr", out string? type) || !fields.TryGetValue("shape", out string? shape)
            || fields.GetValueOrDefault("fortran_order") is not ("True" or "False"))
        {
            throw source.Error("this .npy file is damaged: its header lacks the type, the order or the shape");
        }

        if (type is not ['<' or '>' or '|' or '=', .. "b1" or "i1" or "i2" or "i4" or "i8" or "u1" or "u2" or "u4" or "u8"
            or "f2" or "f4" or "f8"])
        {
            throw source.Error(
                $"this .npy file holds the type {NumberText.Quote(type)}, but weights must be integers or floats "
                + "of up to 64 bits; convert it with astype");
        }

        int headerBytes = Mark.Length + start + (int)length;
        return new(SideOf(shape, source), type[1..], type[0] == '>', fields["fortran_order"] == "True", headerBytes);
    }

    /// <summary>The header of a little-endian matrix that is stored row by row.</summary>
    public static byte[] Format(int count, string type)
    {
        string text = FormattableString.Invariant(
            $"{{'descr': '{(type[1] == '1' ? '|' : '<')}{type}', 'fortran_order': False, 'shape': ({count}, {count}), }}");
        int length = ((Mark.Length + 4 + text.Length + Alignment) / Alignment * Alignment) - Mark.Length - 4;
        return [.. Mark, 1, 0, (byte)length, (byte)(length >> 8), .. Encoding.ASCII.GetBytes(text.PadRight(length - 1) + "\n")];
    }

    private static int SideOf(string shape, InputSource source)
    {
        // Python 2 wrote an L after a long.
        string[] sides = shape.Trim('(', ')').Replace("L", "", StringComparison.Ordinal)
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return sides is not [string height, string width] || height != width
            ? throw source.Error($"this .npy array has the shape {NumberText.Quote(shape)}, but it must be a square matrix")
            : int.TryParse(height, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                && count >= 1 && count <= LinearOrdering.MaxItems ? count
            : throw source.Error(
                $"this .npy header claims {NumberText.Quote(height)} items, but the limit is 1 to {LinearOrdering.MaxItems}");
    }

    [GeneratedRegex(
        """ ['"](\w+)['"] \s*:\s* ( '[^']*' | "[^"]*" | \([^)]*\) | \w+ | \[ ) """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Field();
}
