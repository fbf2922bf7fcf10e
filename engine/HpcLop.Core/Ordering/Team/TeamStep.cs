namespace HpcLop.Ordering;

/// <summary>How a sweep chooses its slots.</summary>
/// <param name="Temperature">In the margins' unit; null for a descent, which makes only the moves that are sure to gain.</param>
/// <param name="Bucket">The distance between the slots that are tried; 1 for all of them.</param>
/// <param name="IsExact">False to use the 8-bit margins.</param>
internal readonly record struct TeamStep(double? Temperature, int Bucket, bool IsExact)
{
    public static TeamStep Descent => new(null, 1, true);
}
