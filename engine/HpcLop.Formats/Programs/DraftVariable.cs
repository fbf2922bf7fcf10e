using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>A variable while its file is being read. A null bound is infinite.</summary>
internal sealed class DraftVariable(string name, int index, int line)
{
    public string Name { get; set; } = name;

    public int Index => index;

    /// <summary>The line that first names it.</summary>
    public int Line => line;

    public decimal Cost { get; set; }

    public decimal? Lower { get; set; } = 0;

    public decimal? Upper { get; set; }

    public bool IsInteger { get; set; }

    /// <summary>Whether it is 0 or 1 on top of what its bounds say.</summary>
    public bool IsBinary { get; set; }

    /// <summary>Whether an MPS file gives it any bound.</summary>
    public bool HasBound { get; set; }

    /// <summary>Whether the objective multiplies it by a variable.</summary>
    public bool IsInProduct { get; set; }

    /// <summary>Whether it was continuous, and the rows and the objective now do without it.</summary>
    public bool IsRemoved { get; set; }

    /// <summary>One that is fixed at a whole number is not: modelling tools carry the objective's constant in such.</summary>
    public bool IsContinuous => !IsInteger && !IsBinary && !(Lower is decimal only && only == Upper && decimal.IsInteger(only));

    public bool LacksLower => !(Lower >= int.MinValue);

    public bool LacksUpper => !(Upper <= int.MaxValue);

    public bool LacksBound => !IsRemoved && (LacksLower || LacksUpper);

    /// <summary>The largest size that its bounds name, and at least 1.</summary>
    public double Magnitude => Math.Max(1, Math.Max(Math.Abs((double)(Lower ?? 0)), Math.Abs((double)(Upper ?? 0))));

    /// <summary>Settles an integer's bounds, once the whole file is read.</summary>
    public void Settle()
    {
        if (IsBinary || (IsInteger && (Lower?.Scale > 0 || Upper?.Scale > 0)))
        {
            (decimal? lower, decimal? upper) = (LongNumbers.Bound(Lower), LongNumbers.Bound(Upper));
            (Lower, Upper) = IsBinary ? (Math.Max(lower ?? 0, 0), Math.Min(upper ?? 1, 1)) : (lower, upper);
        }
    }

    /// <summary>The finished integer or, if there can be none, the cause.</summary>
    public string? TryFinish(out ProgramVariable variable)
    {
        variable = default;
        if (Lower is not decimal lower || Upper is not decimal upper)
        {
            return $"is unbounded {(Lower is null ? "below" : "above")}, and no row bounds it; "
                + "give it both bounds, or declare it binary";
        }

        (decimal least, decimal most) = (decimal.Ceiling(lower), decimal.Floor(upper));
        if (least > most)
        {
            return "has no whole number between its bounds";
        }

        if (least < int.MinValue || most > int.MaxValue)
        {
            return $"has a bound past the limit of {int.MaxValue}";
        }

        variable = new(Name, (int)least, (int)most, Cost);
        return null;
    }
}
