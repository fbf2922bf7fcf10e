using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The ordering recast with no Q stored. With s_i the number of items that i is put before, turning x_ij on gains
/// K·D_ij − P·(s_j − s_i − 1), and turning it off −K·D_ij − P·(s_i − s_j − 1). A flip is O(1); choosing the best move is
/// O(n) on average, from the best of each row of pairs.
/// </summary>
internal abstract class ImplicitFlipState(int count) : FlipState(count)
{
    /// <summary>K. Set it before <see cref="FlipState.Reset"/>.</summary>
    public long MarginScale { get; set; } = 1;

    /// <summary>Creates one thread's state over the margins D_ij, which are numbered as the pairs are.</summary>
    public static ImplicitFlipState Create(PairIndex pairs, long[] margins, Isa isa, int laneBits) =>
        SimdDispatch.Create<Factory, ImplicitFlipState>(new Factory(pairs, margins), isa, laneBits);

    /// <summary>Counts for each item how many others x puts it before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CountWins(ReadOnlySpan<int> x, Span<int> wins)
    {
        wins.Clear();
        for (int first = 0, variable = 0; first < wins.Length; first++)
        {
            int own = 0;
            for (int second = first + 1; second < wins.Length; second++, variable++)
            {
                int bit = (x[variable >> 5] >> variable) & 1;
                own += bit;
                wins[second] += 1 - bit;
            }

            wins[first] += own;
        }
    }

    public sealed override void SetGains(int first, ReadOnlySpan<long> gains) =>
        throw new NotSupportedException("These gains are implicit.");

    private readonly struct Factory(PairIndex pairs, long[] margins) : ISimdFactory<ImplicitFlipState>
    {
        public ImplicitFlipState Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new ImplicitKernel<TSimd, TVector, T>(pairs, margins);
    }
}
