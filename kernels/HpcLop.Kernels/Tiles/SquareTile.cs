using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>One thread's copy of a square of a matrix, in the matrix's own type, which it turns over within the cache.</summary>
internal sealed unsafe class SquareTile<T>
    where T : unmanaged
{
    public const int Side = Triangle.BandRows;

    // Not a power of two, or a column would crowd one set of the cache.
    private const int Stride = Side + 16;
    private const int RowsAhead = 8;

    private readonly T[] given = new T[Side * Stride];
    private readonly T[] turned = new T[Side * Stride];

    /// <summary>A column of the square that was loaded. What lies past its height or width is undefined.</summary>
    public ReadOnlySpan<T> Column(int column) => turned.AsSpan(column * Stride, Side);

    /// <summary>Each row lies in another page, so later ones are fetched while earlier ones are copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Func<int, ReadOnlySpan<T>> rows, int top, int height, int left, int width)
    {
        for (int line = 0; line < height; line++)
        {
            Prefetch.Run(MemoryMarshal.AsBytes(rows(top + Math.Min(height - 1, line + RowsAhead)).Slice(left, width)));
            rows(top + line).Slice(left, width).CopyTo(given.AsSpan(line * Stride, Side));
        }

        fixed (T* from = given, to = turned)
        {
            for (nint row = 0; row < height; row += 8)
            {
                for (nint column = 0; column < width; column += 8)
                {
                    IntegerTile<T>.Transpose(from + (row * Stride) + column, to + (column * Stride) + row, Stride);
                }
            }
        }
    }
}
