using System.Runtime.InteropServices;
using HpcLop.Formats;

namespace HpcLop.Native;

/// <summary>The functions that load a problem.</summary>
internal static unsafe partial class Exports
{
    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_ordering")]
    public static ReturnCode LoadOrdering(nint solver, int n, nint weights, long length) =>
        Boundary.Call(solver, (n, weights, length), static (session, given) => session.Load(
            Arguments.Ordering(given.n, (long*)given.weights, given.length, cells => LinearOrdering.FromMatrix(cells))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_ordering_double")]
    public static ReturnCode LoadOrderingDouble(nint solver, int n, nint weights, long length) =>
        Boundary.Call(solver, (n, weights, length), static (session, given) => session.Load(
            Arguments.Ordering(given.n, (double*)given.weights, given.length, cells => LinearOrdering.FromMatrix(cells))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_qubo")]
    public static ReturnCode LoadQubo(nint solver, int n, int sense, nint q, long length) =>
        Boundary.Call(solver, (n, sense, q, length), static (session, given) => session.Load(Qubo.FromMatrix(
            Arguments.Square(given.n, (long*)given.q, given.length), Arguments.SenseOf(given.sense))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_qubo_double")]
    public static ReturnCode LoadQuboDouble(nint solver, int n, int sense, nint q, long length) =>
        Boundary.Call(solver, (n, sense, q, length), static (session, given) => session.Load(Qubo.FromMatrix(
            Arguments.Square(given.n, (double*)given.q, given.length), Arguments.SenseOf(given.sense))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_qubo_terms")]
    public static ReturnCode LoadQuboTerms(nint solver, int n, int sense, nint rows, nint columns, nint weights, long length) =>
        Boundary.Call(solver, (n, sense, entries: new Entries(rows, columns, weights, length)), static (session, given) =>
            session.Load(NumberType.Float64.Qubo(given.n, Arguments.SenseOf(given.sense), given.entries, 0, false)));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_qubo_model")]
    public static ReturnCode LoadQuboModel(
        nint solver, int n, int sense, nint rows, nint columns, int type, nint weights, long length, double constant, int spin) =>
        Boundary.Call(
            solver,
            (n, sense, type, entries: new Entries(rows, columns, weights, length), constant, spin),
            static (session, given) =>
            {
                (Sense sense, decimal constant) = (Arguments.SenseOf(given.sense), Arguments.Shortest(given.constant));
                Qubo qubo = NumberType.Of(given.type).Qubo(given.n, sense, given.entries, constant, given.spin != 0);
                session.Load(qubo, given.spin != 0);
            });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "borrow_ordering")]
    public static ReturnCode BorrowOrdering(nint solver, int n, int sense, int type, nint weights, long stride) =>
        Boundary.Call(solver, (n, sense, type, weights, stride), static (session, given) => session.Load(
            NumberType.Of(given.type).Borrow(given.n, given.weights, given.stride).WithSense(Arguments.SenseOf(given.sense))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "borrow_qubo")]
    public static ReturnCode BorrowQubo(
        nint solver, int n, int sense, int type, nint q, long stride, double constant, int spin) =>
        Boundary.Call(solver, (n, sense, type, q, stride, constant, spin), static (session, given) =>
        {
            decimal constant = Arguments.Shortest(given.constant);
            Qubo qubo = NumberType.Of(given.type).BorrowQubo(given.n, given.q, given.stride, Arguments.SenseOf(given.sense));
            session.Load((given.spin != 0 ? qubo.AsSpins() : qubo).Plus(constant), given.spin != 0);
        });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_ordering_arcs")]
    public static ReturnCode LoadOrderingArcs(
        nint solver, int n, int sense, nint sources, nint targets, int type, nint weights, long length) =>
        Boundary.Call(solver, (n, sense, type, arcs: new Entries(sources, targets, weights, length)), static (session, given) =>
            session.Load(NumberType.Of(given.type).Graph(given.n, given.arcs).WithSense(Arguments.SenseOf(given.sense))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_ordering_rankings")]
    public static ReturnCode LoadOrderingRankings(
        nint solver, int n, int sense, int ballots, nint starts, nint items, nint ranks, nint voters, int unrankedLast) =>
        Boundary.Call(
            solver,
            (n, sense, arrays: new RankingArrays(ballots, starts, items, ranks, voters), isLast: unrankedLast != 0),
            static (session, given) => session.Load(LinearOrdering
                .FromRankings(given.n, given.arrays.Read(), unrankedLast: given.isLast)
                .WithSense(Arguments.SenseOf(given.sense))));

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_ordering_file")]
    public static ReturnCode LoadOrderingFile(nint solver, nint path, int sense, nint reading) =>
        Boundary.Call(solver, (path, sense, reading), static (session, given) =>
        {
            Sense? stated = Arguments.StatedSense(given.sense);
            OrderingInput read = OrderingFile.Read(
                Arguments.Text((byte*)given.path, "the path"), new ReadingOptions((byte**)given.reading).ForOrdering());
            LinearOrdering problem = read.Problem.WithSense(stated ?? read.Problem.Sense);
            session.Load(new LoadedOrdering(problem) { Reading = read.Summary }, read.Warnings);
        });

    [UnmanagedCallersOnly(EntryPoint = Prefix + "load_qubo_file")]
    public static ReturnCode LoadQuboFile(nint solver, nint path, int sense, nint reading) =>
        Boundary.Call(solver, (path, sense, reading), static (session, given) =>
        {
            ReadingOptions options = new((byte**)given.reading);
            InputSource source = InputSource.Open(Arguments.Text((byte*)given.path, "the path"), options.Take("encoding"));
            QuboInput read = QuboFile.Read(source, options.ForQubo() with { Sense = Arguments.StatedSense(given.sense) });
            LoadedQubo loaded = new(read.Problem, read.Names, read.IsCut) { Reading = read.Summary, IsSpin = read.IsSpin };
            session.Load(loaded, read.Warnings);
        });
}
