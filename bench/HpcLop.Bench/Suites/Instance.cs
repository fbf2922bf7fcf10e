using HpcLop.Formats;
using HpcLop.Generators;

namespace HpcLop.Bench.Suites;

/// <summary>A benchmark problem and its best known value. It is read when a suite comes to it, and not kept.</summary>
/// <param name="Name">The name in reports.</param>
/// <param name="Path">Its file, or null for one of Palubeckis's generated QUBOs.</param>
/// <param name="Format">A QUBO's format, or null for an ordering.</param>
/// <param name="Best">The best known value.</param>
/// <param name="Constant">The part of every value that gaps leave out.</param>
internal sealed record Instance(string Name, string? Path, string? Format, decimal Best, decimal Constant = 0)
{

    /// <summary>The sense to read a QUBO in, if not its format's.</summary>
    public Sense? ReadAs { get; init; }

    public bool Minimizes => ReadAs is null ? Format == "biqmac" : ReadAs == Sense.Minimize;

    /// <summary>How far a value falls short of the best known, in percent; negative above it.</summary>
    public double Gap(decimal value) =>
        (double)(100 * (Minimizes ? value - Best : Best - value) / Math.Max(1, Math.Abs(Best - Constant)));

    public LinearOrdering ReadOrdering() => OrderingFile.Read(Path!).Problem;

    public Func<SolveOptions, SolveResult> Load()
    {
        if (Format is null)
        {
            LinearOrdering ordering = ReadOrdering();
            return options => Solver.Solve(ordering, options);
        }

        Qubo qubo = Path is null
            ? PalubeckisGenerator.Named(Name).ToQubo()
            : QuboFile.Read(Path, new QuboReadOptions { Format = Format, Sense = ReadAs }).Problem;
        return options => Solver.Solve(qubo, options);
    }
}
