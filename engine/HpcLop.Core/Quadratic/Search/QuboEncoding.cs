using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// A QUBO's solutions are its own points, and its score is the state's objective. Where every point scores as its complement
/// does, as a cut's two sides do, the two are one solution, and whichever is nearer stands for both.
/// </summary>
internal sealed class QuboEncoding : FlipEncoding
{
    private readonly SearchRun run;

    public QuboEncoding(Qubo problem, FlipState state, SearchRun run)
        : base(state)
    {
        this.run = run;
        IsMirrored = problem.HasMirror;
        state.Reset(new int[state.Bits.Length], problem.PairFactor);
        state.SetGains(0, problem.Linear);
    }

    public bool IsMirrored { get; }

    public static int Hamming(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        int distance = 0;
        for (int word = 0; word < first.Length; word++)
        {
            distance += int.PopCount(first[word] ^ second[word]);
        }

        return distance;
    }

    public int Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        int distance = Hamming(first, second);
        return IsMirrored ? Math.Min(distance, State.Count - distance) : distance;
    }

    public void Complement(Span<int> x)
    {
        foreach (ref int word in x)
        {
            word = ~word;
        }

        x[^1] &= -1 >>> -State.Count;
    }

    /// <summary>Takes the state to a point drawn at random.</summary>
    public void Scatter(Span<int> scratch, Worker worker)
    {
        foreach (ref int word in scratch)
        {
            word = (int)worker.Rng.NextBits();
        }

        scratch[^1] &= -1 >>> -State.Count;
        MoveTo(scratch, worker);
    }

    public override bool TryJumpTo(ReadOnlySpan<int> x) => false;

    public override void Encode(ReadOnlySpan<int> genes, Span<int> x) => CopyFacing(genes, State.Bits, x);

    /// <summary>The solution faces the nearest member of the pool, so that the pool sees how near they are.</summary>
    public override long Decode(ReadOnlySpan<int> x, long objective, Span<int> genes)
    {
        ReadOnlySpan<int> nearest = x;
        int least = int.MaxValue;
        foreach (Elite member in IsMirrored ? run.Pool.Members : [])
        {
            int distance = Distance(member.Genes, x);
            if (distance < least)
            {
                least = distance;
                nearest = member.Genes;
            }
        }

        CopyFacing(x, nearest, genes);
        return objective;
    }

    private void CopyFacing(ReadOnlySpan<int> source, ReadOnlySpan<int> faced, Span<int> target)
    {
        source.CopyTo(target);
        if (IsMirrored && 2L * Hamming(source, faced) > State.Count)
        {
            Complement(target);
        }
    }
}
