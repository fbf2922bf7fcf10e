using System.Globalization;

namespace HpcLop.Formats;

/// <summary>A rectangle of cells, ends included, written as in a spreadsheet.</summary>
internal readonly record struct CellRange(int Top, int Left, int Bottom, int Right)
{
    /// <summary>Written as B7:F, it runs to the last row.</summary>
    public bool IsOpen => Bottom == Grid.MaxCells - 1;

    public int Height => Bottom - Top + 1;

    public int Width => Right - Left + 1;

    public static CellRange Parse(string text)
    {
        string[] ends = text.Replace("$", "", StringComparison.Ordinal).Split(':', StringSplitOptions.TrimEntries);
        ends[^1] += ColumnOf(ends[^1]) < 0 ? "" : $"{Grid.MaxCells}";
        return ends.Length == 2 && Corner(ends[0]) is (int top, int left) && Corner(ends[1]) is (int bottom, int right)
            ? new(Math.Min(top, bottom), Math.Min(left, right), Math.Max(top, bottom), Math.Max(left, right))
            : throw new InputException($"--range {NumberText.Quote(text)} is not a range of cells such as B7:BM70");
    }

    /// <summary>The column of up to four letters, or -1.</summary>
    public static int ColumnOf(ReadOnlySpan<char> letters)
    {
        int column = 0;
        foreach (char letter in letters)
        {
            if (!char.IsAsciiLetter(letter) || letters.Length > 4)
            {
                return -1;
            }

            column = (column * 26) + (letter & 31);
        }

        return column - 1;
    }

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public static string Address(int row, int column) => $"{Letters(column)}{row + 1}";

    /// <summary>The row and column of an address such as B7, or null.</summary>
    public static (int Row, int Column)? Corner(string address)
    {
        int digits = address.AsSpan().IndexOfAnyInRange('0', '9');
        return digits > 0 && ColumnOf(address.AsSpan(0, digits)) is int column and >= 0
            && int.TryParse(address.AsSpan(digits), NumberStyles.None, CultureInfo.InvariantCulture, out int row) && row > 0
            ? (row - 1, column)
            : null;
    }

    public override string ToString() => $"{Address(Top, Left)}:{Address(Bottom, Right)}";
}
