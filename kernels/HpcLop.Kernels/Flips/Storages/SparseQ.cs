using System.Numerics;

namespace HpcLop.Kernels;

/// <summary>The non-zero entries of each row, both halves, in compressed rows.</summary>
internal sealed unsafe class SparseQ(int count, long pairCount) : IQMatrix
{
    private readonly AlignedMemory memory = new((count + 2L) * sizeof(long), 2 * pairCount * sizeof(Term));

    public int Count => count;

    /// <summary>Row i is the terms from Starts[i] up to Starts[i + 1].</summary>
    public long* Starts => (long*)memory.Start;

    public Term* Terms => (Term*)memory.Part(1);

    public static double BytesFor(long count, double pairCount) => (8.0 * count) + (2 * pairCount * sizeof(Term));

    public bool Build(IQSource source, ParallelLoop loop)
    {
        new Span<long>(Starts, count + 2).Clear();

        // Counts are kept two places on, so that filling the rows leaves each start where it belongs.
        if (!ForEachRow(source, loop, (row, columns, _) => CountRow(row, columns)))
        {
            return false;
        }

        for (int row = 2; row <= count + 1; row++)
        {
            Starts[row] += Starts[row - 1];
        }

        // The size was fixed beforehand, so a source that changes its mind must not write past it.
        return Starts[count + 1] == 2 * pairCount
            ? ForEachRow(source, loop, FillRow)
            : throw new InvalidOperationException("The number of non-zero entries changed.");
    }

    public FlipState CreateState(Isa isa, int laneBits, long cacheBytes) =>
        SimdDispatch.Create<Factory, FlipState>(new Factory(this), isa, Math.Max(32, laneBits));

    public void Dispose() => memory.Dispose();

    private bool ForEachRow(IQSource source, ParallelLoop loop, Action<int, ReadOnlySpan<int>, long[]> visit)
    {
        (int[] columns, long[] values) = (new int[source.MaxTerms], new long[source.MaxTerms]);
        return loop.Alone.For((count + 63) / 64, band =>
        {
            for (int row = band * 64; row < Math.Min(count, (band + 1) * 64); row++)
            {
                visit(row, columns.AsSpan(0, source.ReadUpperTerms(row, columns, values)), values);
            }
        });
    }

    private void CountRow(int row, ReadOnlySpan<int> columns)
    {
        Starts[row + 2] += columns.Length;
        foreach (int column in columns)
        {
            Starts[column + 2]++;
        }
    }

    private void FillRow(int row, ReadOnlySpan<int> columns, long[] values)
    {
        Span<long> next = new(Starts + 1, count);
        Term* terms = Terms;
        for (int term = 0; term < columns.Length; term++)
        {
            if (Math.Max(next[row], next[columns[term]]) >= 2 * pairCount)
            {
                throw new InvalidOperationException("The number of non-zero entries changed.");
            }

            terms[next[row]++] = new Term(columns[term], (int)values[term]);
            terms[next[columns[term]]++] = new Term(row, (int)values[term]);
        }
    }

    internal readonly record struct Term(int Column, int Value);

    private readonly struct Factory(SparseQ matrix) : ISimdFactory<FlipState>
    {
        public FlipState Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new SparseFlipState<TSimd, TVector, T>(matrix);
    }
}
