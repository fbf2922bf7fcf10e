using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Programs;

/// <summary>
/// A program's QUBO as the driver sees it. Its scores include penalties, so targets and progress go by the decoded point.
/// </summary>
internal sealed class RecastSpace(ProgramSpace program, Recast recast, Qubo qubo) : ISolutionSpace, ISearchObserver
{
    private readonly QuboSpace bits = new(qubo);
    private Elite? lastSeen;
    private long feasibleScore = long.MinValue;

    public string Kind => "recast program";

    public int GeneCount => bits.GeneCount;

    /// <summary>The best point that was seen at a tick.</summary>
    public int[]? BestSeen { get; private set; }

    public int[] Decode(Elite solution) => recast.Decode(Bits.Unpack(solution.Genes, qubo.Count));

    public bool IsValid(ReadOnlySpan<int> genes) => bits.IsValid(genes);

    public long Evaluate(ReadOnlySpan<int> genes) => bits.Evaluate(genes);

    public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second) => bits.Distance(first, second);

    /// <summary>A score cannot show whether it holds a penalty, so this is the best feasible value seen at any tick.</summary>
    public decimal? ValueOf(long score) => program.ValueOf(Volatile.Read(ref feasibleScore));

    public decimal BoundOf(long score) =>
        program.Program.Divisor == 1 ? program.Program.WithinRange(bits.BoundOf(score)) : program.Program.WithinRange(null);

    public bool Reaches(Elite solution, decimal target) =>
        Decode(solution) is int[] x && program.Reaches(new Elite(x, program.Evaluate(x)), target);

    public void Describe(Fingerprint fingerprint) => program.Describe(fingerprint);

    public void Tick(SearchRun run)
    {
        if (!ReferenceEquals(run.Best, lastSeen))
        {
            lastSeen = run.Best;
            int[] x = Decode(lastSeen);
            if (program.Evaluate(x) is long score && score > feasibleScore)
            {
                BestSeen = x;
                Volatile.Write(ref feasibleScore, score);
            }
        }
    }

    public void Finish(SearchRun run) => Tick(run);
}
