namespace HpcLop.Kernels;

/// <summary>Where a matrix gets its entries. Called from several threads at once.</summary>
internal interface IQSource
{
    int Count { get; }

    /// <summary>The entries, if they already lie in a triangle.</summary>
    TriangleView? Packed => null;

    /// <summary>The number of non-zero entries above the diagonal.</summary>
    long PairCount { get; }

    /// <summary>The narrowest signed width that holds every entry: 2 (for −1, 0 and 1), 8, 16 or 32.</summary>
    int EntryBits { get; }

    /// <summary>The most entries that one call lists.</summary>
    int MaxTerms { get; }

    /// <summary>Lists a row's non-zero entries to the right of the diagonal, and returns their number.</summary>
    int ReadUpperTerms(int row, Span<int> columns, Span<long> values);

    /// <summary>Lists those to the left. Only a source of 2-bit entries is asked.</summary>
    int ReadLowerTerms(int row, Span<int> columns, Span<long> values);
}
