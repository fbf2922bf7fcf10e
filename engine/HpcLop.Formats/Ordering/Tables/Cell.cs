namespace HpcLop.Formats;

/// <summary>A cell in eight bytes: 56 bits of digits or of an index, 5 of scale and 3 of kind. Zero is blank.</summary>
internal readonly record struct Cell(long Bits)
{
    public const int MostDigits = 16;

    private const int TextKind = 1;
    private const int WideKind = 2;
    private const int FirstStyleKind = 3;

    public bool IsBlank => Bits == 0;

    /// <summary>Any text, including the marks for a missing value, which can also be labels.</summary>
    public bool IsText => Kind == TextKind;

    /// <summary>Text that is not a mark for a missing value.</summary>
    public bool IsWord => (Bits & 255) == TextKind;

    public bool IsNumber => Kind >= WideKind;

    /// <summary>A number that is kept in the grid's side list.</summary>
    public bool IsWide => Kind == WideKind;

    /// <summary>A whole number written without any mark.</summary>
    public bool IsInteger => (Bits & 255) == FirstStyleKind;

    /// <summary>A number's digits, or the index of a text or of a wide number.</summary>
    public long Payload => Bits >> 8;

    public int Scale => (int)(Bits >> 3) & 31;

    public NumberStyle Style => (NumberStyle)(IsWide ? Scale : Math.Max(Kind - FirstStyleKind, 0));

    private int Kind => (int)Bits & 7;

    public static Cell Number(long digits, int scale, NumberStyle style) => Pack(digits, scale, FirstStyleKind + (int)style);

    public static Cell Text(int index, bool isMissingMark) => Pack(index, isMissingMark ? 1 : 0, TextKind);

    public static Cell Wide(int index, NumberStyle style) => Pack(index, (int)style, WideKind);

    private static Cell Pack(long payload, int scale, int kind) => new((payload << 8) | (uint)(scale << 3) | (uint)kind);
}
