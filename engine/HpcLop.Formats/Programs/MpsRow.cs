using System.Runtime.InteropServices;
using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>A row of an MPS file while its parts arrive from three sections.</summary>
internal sealed class MpsRow(string name, char type)
{
    public string Name => name;

    /// <summary>N, L, G or E.</summary>
    public char Type => type;

    public List<Term> Terms { get; } = [];

    public decimal? RightSide { get; set; }

    public decimal? Range { get; set; }

    public ProgramRow Finish()
    {
        decimal side = RightSide ?? 0;
        decimal width = Range is decimal range ? Math.Abs(range) : type == 'E' ? 0 : ProgramNumber.Infinity;
        bool reachesDown = type == 'L' || (type == 'E' && Range < 0);
        decimal? far = width >= ProgramNumber.Infinity ? null : reachesDown ? side - width : side + width;
        ProgramRow row = ProgramRow.Create(
            name,
            CollectionsMarshal.AsSpan(Terms),
            reachesDown ? far : ProgramNumber.AsLower(side),
            reachesDown ? ProgramNumber.AsUpper(side) : far);
        return Range is null ? row : row with { Doubt = Doubles.Doubt(side) + Doubles.Doubt(width) };
    }
}
