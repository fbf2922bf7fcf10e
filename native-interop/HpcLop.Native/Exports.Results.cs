using System.Globalization;
using System.Runtime.InteropServices;

namespace HpcLop.Native;

/// <summary>The functions that read a result.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_result")]
    public static ReturnCode GetResult(nint solver, nint result) =>
        Boundary.Call(solver, result, static (session, given) =>
            Arguments.Target((ResultRecord*)given, "the result") = ResultRecord.Of(session.Outcome));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_solution")]
    public static ReturnCode GetSolution(nint solver, nint solution, int capacity) =>
        Boundary.Call(solver, (solution, capacity), static (session, given) =>
            Write(session.Outcome.Solution, given.solution, given.capacity));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_count")]
    public static ReturnCode GetCount(nint solver, int what, nint count) =>
        Boundary.Call(solver, (what, count), static (session, given) =>
            Arguments.Target((long*)given.count, "the place for the count") = given.what switch
            {
                0 => session.Problem.Length,
                1 => session.Problem.Labels.Count,
                2 => session.Outcome.Alternatives.Count,
                3 => session.Explanation.TiedItems.Count,
                4 => session.Explanation.BackwardArcCount,
                5 => session.Problem.IsSpin ? session.Problem.Length : 0,
                6 => session.Outcome.Samples.Count,
                _ => throw new CallException(ReturnCode.Argument, $"{given.what} is none of HPCLOP_COUNT_..."),
            });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_label")]
    public static ReturnCode GetLabel(nint solver, int index, nint label) =>
        Boundary.Call(solver, (index, label), static (session, given) =>
            Lend(session, At(session.Problem.Labels, given.index, "labels"), given.label));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_reading")]
    public static ReturnCode GetReading(nint solver, nint reading) =>
        Boundary.Call(solver, reading, static (session, given) => Lend(session, session.Problem.Reading, given));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_alternative")]
    public static ReturnCode GetAlternative(nint solver, int index, nint value, nint solution, int capacity) =>
        Boundary.Call(solver, (index, value, solution, capacity), static (session, given) => Write(
            session, At(session.Outcome.Alternatives, given.index, "alternatives"), given.value, given.solution, given.capacity));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_sample")]
    public static ReturnCode GetSample(nint solver, int index, nint value, nint solution, int capacity) =>
        Boundary.Call(solver, (index, value, solution, capacity), static (session, given) =>
            Write(session, At(session.Outcome.Samples, given.index, "samples"), given.value, given.solution, given.capacity));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_ties")]
    public static ReturnCode GetTies(nint solver, nint ties, long capacity) =>
        Boundary.Call(solver, (ties, capacity), static (session, given) =>
        {
            IReadOnlyList<TiedItem> found = session.Explanation.TiedItems;
            Span<TieRecord> room = Arguments.Room((TieRecord*)given.ties, given.capacity, found.Count, "ties");
            for (int index = 0; index < found.Count; index++)
            {
                room[index] = new(found[index].Item, found[index].Place, found[index].FirstPlace, found[index].LastPlace);
            }
        });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "get_backward_arcs")]
    public static ReturnCode GetBackwardArcs(nint solver, nint arcs, long capacity) =>
        Boundary.Call(solver, (arcs, capacity), static (session, given) =>
        {
            OrderExplanation explanation = session.Explanation;
            Span<ArcRecord> room = Arguments.Room((ArcRecord*)given.arcs, given.capacity, explanation.BackwardArcCount, "arcs");
            int index = 0;
            foreach (BackwardArc arc in explanation.BackwardArcs())
            {
                room[index++] = new(arc.From, arc.To, ResultRecord.Nearest(arc.Weight));
            }
        });

    private static T At<T>(IReadOnlyList<T> list, int index, string name) => (uint)index < (uint)list.Count
        ? list[index]
        : throw new CallException(ReturnCode.Argument, $"the index is {index}, but there are {list.Count} {name}");

    private static void Lend(Session session, string text, nint place) =>
        Arguments.Target((nint*)place, "the place for the text") = Marshal.UnsafeAddrOfPinnedArrayElement(session.Pin(text), 0);

    private static void Write(Session session, ScoredSolution found, nint value, nint solution, int capacity)
    {
        Lend(session, found.Value.ToString(CultureInfo.InvariantCulture), value);
        Write(found.X, solution, capacity);
    }

    private static void Write(IReadOnlyList<int> found, nint solution, int capacity)
    {
        Span<int> room = Arguments.Room((int*)solution, capacity, found.Count, "the solution");
        for (int index = 0; index < found.Count; index++)
        {
            room[index] = found[index];
        }
    }

    /// <summary>hpclop_tie.</summary>
    private readonly record struct TieRecord(int Item, int Place, int FirstPlace, int LastPlace);

    /// <summary>hpclop_arc.</summary>
    private readonly record struct ArcRecord(int Source, int Target, double Weight);
}
