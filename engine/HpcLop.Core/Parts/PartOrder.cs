namespace HpcLop.Parts;

/// <summary>An order of a part.</summary>
/// <param name="Items">The part's items, first to last.</param>
/// <param name="Loss">Its exact loss.</param>
/// <param name="IsTidy">Whether <see cref="Part.Tidy"/> has nothing left to do on it.</param>
internal sealed record PartOrder(int[] Items, long Loss, bool IsTidy);
