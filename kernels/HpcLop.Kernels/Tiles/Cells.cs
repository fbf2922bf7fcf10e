using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// A square matrix of signed whole numbers, wherever they lie: in arrays, in a caller's memory, in a mapped file or behind a
/// function. Its diagonal may hold anything. Any thread may read it.
/// </summary>
internal abstract class Cells(int count, int bits)
{
    /// <summary>Below this size a pass is done cell by cell, which takes less time than compiling a vector loop.</summary>
    public const int LeastForVectors = 128;

    public int Count { get; } = count;

    /// <summary>The width of the numbers that <see cref="Raw"/> gives: 8, 16, 32 or 64.</summary>
    public int Bits { get; } = bits;

    /// <summary>False where reading works the numbers out, so that reading ahead would only repeat the work.</summary>
    public virtual bool IsStored => true;

    public abstract long this[int row, int column] { get; }

    public static int BitsFor(long least, long most) =>
        least >= sbyte.MinValue && most <= sbyte.MaxValue ? 8
        : least >= short.MinValue && most <= short.MaxValue ? 16
        : least >= int.MinValue && most <= int.MaxValue ? 32
        : 64;

    /// <summary>Each item's column sum less its row sum, where that takes no pass over the cells.</summary>
    public virtual long[]? KnownDeficits() => null;

    /// <summary>A run of a row, in place or in the scratch. It is valid only while this object is alive.</summary>
    public abstract ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch);

    /// <summary>Fills the target with a row, from a column on.</summary>
    public void Read(int row, int first, Span<long> target)
    {
        ReadOnlySpan<byte> raw = Raw(row, first, target.Length, target);

        // From the end, since narrower numbers may lie at the start of the target.
        for (int index = target.Length - 1; index >= 0; index--)
        {
            target[index] = At(raw, index);
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected long At(ReadOnlySpan<byte> raw, int index) => Bits switch
    {
        8 => (sbyte)raw[index],
        16 => MemoryMarshal.Read<short>(raw[(2 * index)..]),
        32 => MemoryMarshal.Read<int>(raw[(4 * index)..]),
        _ => MemoryMarshal.Read<long>(raw[(8 * index)..]),
    };
}
