namespace HpcLop.Ordering;

/// <summary>The weights as they were given, kept only where the search's integers are rounded.</summary>
internal interface IOriginalWeights
{
    /// <summary>A weight off the diagonal.</summary>
    decimal this[int before, int after] { get; }

    /// <summary>The value of the order that puts each item at its place.</summary>
    decimal Score(int[] places);
}
