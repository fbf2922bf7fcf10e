using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// A point whose variables have levels between 0 and 1, and each variable's sum of entries times the others' levels. All threads
/// and processes work them out together, in integers, so the sums are the same however the work is split.
/// </summary>
/// <remarks>
/// The processes must make the same moves, so they go by the progress and the wish to stop that each move shares.
/// </remarks>
internal sealed class TeamFields : IDisposable
{
    /// <summary>The level of a variable that is 1. It is even, so that a half has a level too.</summary>
    public const byte TopLevel = 126;

    // Gathering the rows of this share of the variables takes about as long as a product.
    private const int RowsInAProduct = 64;
    private const int SharedFigures = 2;

    private readonly TriangleView view;
    private readonly ITeamLink? link;
    private readonly Crew crew;
    private readonly TriangleProduct product;
    private readonly Action<int, int> addRow;
    private readonly byte[] levels;
    private readonly long[] sums;
    private readonly long[] message;
    private readonly long[]?[] threadSums;
    private readonly List<(int Variable, int Change)> changes;

    /// <summary>Every level starts at 0. The crew and the triangle are left to their owners.</summary>
    public TeamFields(TriangleView view, Crew crew, Isa isa, ITeamLink? link)
    {
        this.view = view;
        this.crew = crew;
        this.link = link;
        addRow = AddRow;
        levels = new byte[view.Count];
        sums = new long[view.Count];
        message = new long[ExchangeLength(view.Count)];
        threadSums = new long[crew.Threads][];
        changes = new(MostRows + 1);
        product = new(view, isa, crew);
    }

    public ReadOnlySpan<byte> Levels => levels;

    public ReadOnlySpan<long> Sums => sums;

    /// <summary>The first process's progress, as of the last move.</summary>
    public double Progress { get; private set; }

    /// <summary>Whether any process has asked to stop.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>Whether a process has left, after which the sums mean nothing.</summary>
    public bool IsBroken { get; private set; }

    private int MostRows => view.Count / RowsInAProduct;

    private bool IsFirstProcess => link is null or { Rank: 0 };

    public static int ExchangeLength(int count) => count + SharedFigures;

    /// <summary>Begins a run, and returns the first process's seed.</summary>
    public long Begin(long seed, double progress)
    {
        message[0] = IsFirstProcess ? seed : 0;
        Share(progress, wantsToStop: false);
        return message[0];
    }

    /// <summary>Sets all the levels, by one product or, if few of them change, by those variables' rows.</summary>
    public void MoveTo(ReadOnlySpan<byte> next, double progress, bool wantsToStop)
    {
        Span<long> own = message.AsSpan(0, sums.Length);
        if (TryListChanges(next))
        {
            crew.Run(changes.Count, addRow);
            CollectRows(own);
        }
        else
        {
            product.Multiply(next, own);
        }

        next.CopyTo(levels);
        Share(progress, wantsToStop);
        own.CopyTo(sums);
    }

    public void Dispose() => product.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryListChanges(ReadOnlySpan<byte> next)
    {
        changes.Clear();
        for (int variable = 0; variable < levels.Length && changes.Count <= MostRows; variable++)
        {
            if (next[variable] != levels[variable])
            {
                changes.Add((variable, next[variable] - levels[variable]));
            }
        }

        return changes.Count <= MostRows;
    }

    private void AddRow(int thread, int part) =>
        view.AddRow(changes[part].Variable, changes[part].Change, 0, threadSums[thread] ??= new long[sums.Length]);

    /// <summary>The processes' shares are added up, so only the first counts the sums as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollectRows(Span<long> own)
    {
        own.Clear();
        if (IsFirstProcess)
        {
            sums.CopyTo(own);
        }

        foreach (long[]? part in threadSums)
        {
            for (int variable = 0; variable < part?.Length; variable++)
            {
                own[variable] += part[variable];
                part[variable] = 0;
            }
        }
    }

    private void Share(double progress, bool wantsToStop)
    {
        message[^2] = IsFirstProcess ? BitConverter.DoubleToInt64Bits(progress) : 0;
        message[^1] = wantsToStop ? 1 : 0;
        IsBroken |= link?.Exchange(message) == false;
        IsStopped |= IsBroken || message[^1] > 0;
        Progress = BitConverter.Int64BitsToDouble(message[^2]);
    }
}
