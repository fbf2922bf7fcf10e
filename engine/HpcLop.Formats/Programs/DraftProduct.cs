using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>A product of the objective. It is halved last, or a number written from a double would not be known.</summary>
internal readonly record struct DraftProduct(int First, int Second, decimal Number, bool CountsHalf)
{
    public Product Finish() => new(First, Second, CountsHalf ? Number / 2 : Number);
}
