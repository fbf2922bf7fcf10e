using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>An ordering problem's weights as whole numbers, with their scale and, if they are rounded, the originals.</summary>
internal sealed record Weights(Cells Cells, CellTotals Totals, WeightScale Scale, IOriginalWeights? Originals = null)
    : IMappedModel
{
    public bool Fits => Totals.Positive - Totals.Negative <= WeightScale.MaxTotal;

    /// <summary>The file in which the weights lie, if they are read from a mapping.</summary>
    public MappedFile? File { get; set; }

    public int CellBytes => Cells.Bits / 8;

    /// <summary>The ballots that the weights count, if they are kept as places. They may be the cells themselves.</summary>
    public BallotCells? Ballots { get; init; }

    /// <summary>Whether version 0.2 may have held these weights as arcs.</summary>
    public bool MayHaveBeenArcs { get; init; }

    /// <summary>Surveys cells that stand for weights at this scale.</summary>
    /// <exception cref="InputException">Their sum could overflow.</exception>
    public static Weights Of(Cells cells, WeightScale scale, IOriginalWeights? originals = null) =>
        Survey(cells, scale, originals) is { Fits: true } weights ? weights : throw WeightScale.TooLarge();

    /// <summary>Reads a matrix of any primitive type of number where it lies.</summary>
    /// <param name="count">The number of items.</param>
    /// <param name="rows">The matrix.</param>
    /// <param name="transposed">Whether a message must name a cell's row as its column.</param>
    /// <exception cref="InputException">A weight is not finite, or the sum could overflow.</exception>
    public static Weights Borrow<T>(int count, RowSource<T> rows, bool transposed = false)
        where T : unmanaged, INumber<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half))
        {
            return new FloatWeights<T>(count, rows, transposed).ToWeights();
        }

        if (!typeof(T).IsPrimitive)
        {
            throw new InputException($"weights of the type {typeof(T).Name} cannot be read in place; copy them with FromMatrix");
        }

        // Unsigned numbers are mostly small enough to be read as signed ones.
        BorrowedCells signed = new(count, 8 * Unsafe.SizeOf<T>(), row => MemoryMarshal.AsBytes(rows(row)));
        Weights weights = Survey(signed, WeightScale.Integers, null);
        if (T.IsNegative(T.Zero - T.One) || weights.Totals.Least >= 0)
        {
            return weights.Fits ? weights : throw WeightScale.TooLarge();
        }

        return Of(new ComputedCells(count, Widen), WeightScale.Integers);

        void Widen(int row, int first, Span<long> target)
        {
            ReadOnlySpan<T> source = rows(row).Slice(first, target.Length);
            for (int index = 0; index < source.Length; index++)
            {
                target[index] = long.CreateSaturating(source[index]);
            }
        }
    }

    /// <summary>Copies a row-major matrix of weights × 10^decimals.</summary>
    /// <exception cref="InputException">The sum could overflow.</exception>
    public static Weights FromScaled(int count, long[] scaled, int decimals)
    {
        WeightScale scale = new(decimals, true);
        Weights weights = Survey(Flat(count, scaled), scale, null);
        return weights.Fits ? weights.Copy()
            : decimals == 0 ? throw WeightScale.TooLarge()
            : FromDecimals(count, Array.ConvertAll(scaled, scale.ToDecimal));
    }

    /// <summary>Takes over a row-major matrix of decimals.</summary>
    /// <exception cref="InputException">The sum could overflow.</exception>
    public static Weights FromDecimals(int count, decimal[] given)
    {
        for (int item = 0; item < count; item++)
        {
            given[item * (count + 1)] = 0;
        }

        WeightScale scale = WeightScale.Choose(given);
        DecimalWeights? originals = scale.IsExact ? null : new(count, given);
        return Survey(Flat(count, Array.ConvertAll(given, scale.ToInteger)), scale, originals).Copy();
    }

    /// <summary>The same weights in memory of their own, at the narrowest width that holds them.</summary>
    /// <param name="transposed">Whether the cells' rows are the weights' columns.</param>
    public Weights Copy(bool transposed = false) => this with
    {
        Cells = NarrowCells.CopyOf(Cells, Cells.BitsFor(Totals.Least, Totals.Most), transposed),
        Originals = transposed && Originals is not null ? new Transposed(Originals) : Originals,
    };

    /// <summary>A copy if that is narrower, or quicker to read; otherwise these, as for rounded floats.</summary>
    public Weights Narrowest() =>
        Originals is null && (!Cells.IsStored || Cells.BitsFor(Totals.Least, Totals.Most) < Cells.Bits) ? Copy() : this;

    /// <summary>
    /// Packs a row, with a zero diagonal, at a width that holds it. The buffer has a long for each cell; the filled part is
    /// returned.
    /// </summary>
    public ReadOnlySpan<long> CopyRow(int row, Span<long> buffer, int bits)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(buffer);
        if (bits == Cells.Bits)
        {
            Cells.Raw(row, 0, Cells.Count, buffer).CopyTo(bytes);
        }
        else
        {
            Cells.Read(row, 0, buffer);
            NarrowCells.Narrow(buffer, bytes, bits);
        }

        int length = Cells.Count * (bits / 8);
        int words = (length + sizeof(long) - 1) / sizeof(long);
        bytes.Slice(row * (bits / 8), bits / 8).Clear();
        bytes[length..(words * sizeof(long))].Clear();
        GC.KeepAlive(this);
        return buffer[..words];
    }

    /// <summary>Finds the totals, whether or not they fit.</summary>
    public static Weights Survey(Cells cells, WeightScale scale, IOriginalWeights? originals) =>
        new(cells, RowSums.Survey(cells, Environment.ProcessorCount), scale, originals);

    private static BorrowedCells Flat(int count, long[] cells) =>
        new(count, 64, row => MemoryMarshal.AsBytes(cells.AsSpan(row * count, count)));

    private sealed class DecimalWeights(int count, decimal[] cells) : IOriginalWeights
    {
        public decimal this[int before, int after] => cells[(before * count) + after];

        public decimal Score(int[] places)
        {
            decimal sum = 0;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                sum += places[cell / count] < places[cell % count] ? cells[cell] : 0;
            }

            return sum;
        }

        public decimal SumOfBetter(int sign)
        {
            decimal sum = 0;
            for (int row = 0; row < count; row++)
            {
                for (int column = 0; column < row; column++)
                {
                    sum += Math.Max(sign * this[row, column], sign * this[column, row]);
                }
            }

            return sign * sum;
        }
    }

    private sealed class Transposed(IOriginalWeights stored) : IOriginalWeights
    {
        public int? FormerDecimals => stored.FormerDecimals;

        public decimal this[int before, int after] => stored[after, before];

        public decimal SumOfBetter(int sign) => stored.SumOfBetter(sign);

        public void Read(int row, int first, Span<double> target)
        {
            for (int index = 0; index < target.Length; index++)
            {
                stored.Read(first + index, row, target.Slice(index, 1));
            }
        }

        public decimal Score(int[] places) => stored.Score(Array.ConvertAll(places, place => -place));
    }
}
