using System.Runtime.CompilerServices;

namespace HpcLop.Quadratic;

/// <summary>Counts the terms that a long build visits, and asks now and then whether to give up.</summary>
internal sealed class Pace(Func<bool>? shouldStop)
{
    public const int TermsBetweenAsks = 1 << 16;

    private long visited;

    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(int terms = 1)
    {
        if ((visited += terms) >= TermsBetweenAsks)
        {
            visited = shouldStop?.Invoke() == true ? throw new OperationCanceledException() : 0;
        }
    }
}
