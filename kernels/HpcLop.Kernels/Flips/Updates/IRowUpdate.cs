namespace HpcLop.Kernels;

/// <summary>
/// The loop that adds a row of one format to the gains: entry j times the pair scale, with the signs of both variables.
/// It keeps the variables' signs in whatever form suits that format.
/// </summary>
internal unsafe interface IRowUpdate<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    /// <summary>Ranges of variables begin and end at multiples of this.</summary>
    static abstract int Block { get; }

    static abstract int EntryBits { get; }

    static abstract long SignBytes(int paddedCount);

    /// <summary>Records a variable's value among the signs.</summary>
    static abstract void SetSign(byte* signs, int variable, int bit, long pairScale);

    /// <summary>Adds the row of a variable that is turning on or, if TOff, off. If TSelect, it also finds the peak.</summary>
    static abstract void AddRow<TOff, TSelect>(
        T* gains, byte* row, byte* signs, nint paddedCount, long pairScale, Peak<TVector>* peak)
        where TOff : struct, ISwitch
        where TSelect : struct, ISwitch;

    /// <summary>Whether <see cref="AddRows"/> works on this CPU.</summary>
    static abstract bool CanBatch { get; }

    /// <summary>Adds a batch's rows over a range of variables. The gains and the signs are given from its first.</summary>
    static abstract void AddRows(T* gains, RowBatch* batch, byte* signs, nint first, nint count, long pairScale);
}

/// <summary>For each lane, the greatest gain and the first chunk that holds it, negated.</summary>
internal struct Peak<TVector>
    where TVector : unmanaged
{
    public TVector Gains;
    public TVector NegatedChunks;
}
