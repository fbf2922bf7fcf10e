using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// A QUBO's packed triangle: the model's own if it has one, and otherwise a new one, or one process's share of that.
/// </summary>
internal sealed class QuboTriangle : IDisposable
{
    private readonly Triangle? own;

    /// <summary>If it is stopped, the triangle is left unfinished.</summary>
    /// <exception cref="InputException">It does not fit in memory.</exception>
    public QuboTriangle(Qubo problem, int threads, Func<bool> shouldStop, int share = 0, int shares = 1)
    {
        if (shares == 1 && problem.Pairs.Packed is TriangleView packed)
        {
            View = packed;
            return;
        }

        QuboSource source = new(problem);
        own = DenseQubos.Allocate(problem.Count, source.NarrowestBits, share, shares);
        View = new(own);
        if (problem.Pairs is UnpackedPairs pairs)
        {
            pairs.Fill(own, shouldStop);
        }
        else
        {
            own.Fill(source, new ParallelLoop(threads, shouldStop));
        }
    }

    public TriangleView View { get; }

    public void Dispose() => own?.Dispose();
}
