using System.Globalization;
using System.Runtime.InteropServices;

namespace HpcLop.Native;

/// <summary>hpclop_result.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ResultRecord
{
    private const int ValueBytes = 32;
    private const int NameBytes = 16;

    public double Value;
    public double Bound;
    public double Seconds;
    public double SecondsToBest;
    public double SearchSeconds;
    public long Iterations;
    public long Seed;
    public SolveStatus Status;
    public StopReason Stop;
    public int Threads;
    public int Length;
    public fixed byte ValueText[ValueBytes];
    public fixed byte Isa[NameBytes];
    public fixed byte Method[NameBytes];
    public fixed byte Storage[NameBytes];

    public static ResultRecord Of(Outcome outcome)
    {
        SolveResult result = outcome.Result;
        ResultRecord record = new()
        {
            Value = Nearest(result.Value),
            Bound = Nearest(result.Bound),
            Seconds = result.Elapsed.TotalSeconds,
            SecondsToBest = result.TimeToBest.TotalSeconds,
            SearchSeconds = result.SearchTime.TotalSeconds,
            Iterations = result.Iterations,
            Seed = result.Seed,
            Status = result.Status,
            Stop = result.Stop,
            Threads = result.Threads,
            Length = outcome.Solution.Count,
        };
        Boundary.WriteText(result.Value.ToString(CultureInfo.InvariantCulture), new Span<byte>(record.ValueText, ValueBytes));
        Boundary.WriteText(Keywords.Of(result.Isa), new Span<byte>(record.Isa, NameBytes));
        Boundary.WriteText(Keywords.Of(result.Method), new Span<byte>(record.Method, NameBytes));
        Boundary.WriteText(Keywords.Of(result.Storage), new Span<byte>(record.Storage, NameBytes));
        return record;
    }

    /// <summary>The nearest double, which a cast does not always give; NaN for none.</summary>
    public static double Nearest(decimal? value) => value switch
    {
        null => double.NaN,
        { Scale: 0 } and >= int.MinValue and <= int.MaxValue => (int)value,
        decimal number => double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
    };
}
