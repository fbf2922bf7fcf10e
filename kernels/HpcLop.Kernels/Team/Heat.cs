namespace HpcLop.Kernels;

/// <summary>The noise of one walk over a block.</summary>
/// <param name="temperatures">Each lane's temperature, in the unit of its entries.</param>
/// <param name="reach">A bound on the sum of any entries of a column.</param>
/// <param name="random">The bits that pick the noise and the borders of the groups of slots.</param>
internal readonly ref struct Heat(ReadOnlySpan<float> temperatures, long reach, ulong random)
{
    public ReadOnlySpan<float> Temperatures { get; } = temperatures;

    public long Reach { get; } = reach;

    public ulong Random { get; } = random;
}
