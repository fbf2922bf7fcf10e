using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>
/// One pass over a matrix of floats or of 64-bit integers, which checks it and chooses the scale of its integers.
/// </summary>
internal sealed class MatrixSurvey<T>
    where T : unmanaged, INumber<T>
{
    // Up to this size 32 bits cost little, and a search comes near enough to the optimum for the last digits to matter.
    private const int MostFinelyRounded = 4096;

    // 16 bits will do if neighbouring cells usually differ by so many units.
    private const double LeastUsualDifference = 64;
    private const int SampledRows = 16;

    // Spins multiply the sum of the sizes by up to this much.
    private const double RoomForSpins = 16;
    private const int MostScaleDecimals = 28;

    private readonly DenseTerms terms;

    /// <exception cref="InputException">A cell is not finite, or the cells are too large or too small.</exception>
    public MatrixSurvey(DenseTerms terms)
    {
        this.terms = terms;
        List<Part> parts = terms.ForRows(() => new Part(terms), (part, row) => part.Add(row));
        double total = parts.Sum(part => part.Total);
        double largestPair = 2 * parts.Max(part => part.LargestOffDiagonal);
        int decimals = parts.Max(part => part.Decimals);
        QuboScale.CheckTotal(total);
        ExactDecimals = Floats.IsTrusted<T>(decimals, parts.Max(part => part.Largest)) ? decimals : null;
        if (ExactDecimals is not null)
        {
            FirstDecimals = decimals - QuboScale.DigitsToDrop(total * Floats.PowerOfTen(decimals), 0);
            return;
        }

        if (total * Floats.PowerOfTen(MostScaleDecimals) < terms.Count)
        {
            throw new InputException(
                "the entries are too small to tell from zero at 28 decimals; multiply them by a common factor");
        }

        int fine = Math.Min(
            DecimalsWithin(WeightScale.MaxTotal / RoomForSpins, total), DecimalsWithin(int.MaxValue, largestPair));
        int coarse = Math.Min(fine, DecimalsWithin(short.MaxValue, largestPair));
        bool isCoarseEnough =
            terms.Count > MostFinelyRounded && UsualDifference() * Floats.PowerOfTen(coarse) >= LeastUsualDifference;
        FirstDecimals = isCoarseEnough ? coarse : fine;
    }

    /// <inheritdoc cref="DenseTerms.ExactDecimals"/>
    public int? ExactDecimals { get; }

    /// <inheritdoc cref="DenseTerms.FirstDecimals"/>
    public int FirstDecimals { get; }

    private static int DecimalsWithin(double limit, double size) =>
        (int)Math.Min(MostScaleDecimals, Math.Floor(Math.Log10((limit - 1) / size)));

    /// <summary>Differences, and not sizes, since a penalty that is added to every cell hides what tells them apart.</summary>
    private double UsualDifference()
    {
        double[] cells = new double[terms.Count];
        List<double> differences = [];
        for (int sample = 0; sample < SampledRows; sample++)
        {
            terms.Read((int)((long)sample * terms.Count / SampledRows), 0, cells);
            differences.AddRange(cells.Zip(cells.Skip(1), (left, right) => Math.Abs(left - right)).Where(size => size > 0));
        }

        differences.Sort();
        return differences.Count == 0 ? 0 : differences[differences.Count / 2];
    }

    /// <summary>One thread's rows.</summary>
    private sealed class Part(DenseTerms terms)
    {
        // Padded with zeros to whole vectors.
        private readonly Vector<double>[] vectors = new Vector<double>[(terms.Count / Vector<double>.Count) + 1];

        public double Total { get; private set; }

        public double Largest { get; private set; }

        public double LargestOffDiagonal { get; private set; }

        public int Decimals { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(int row)
        {
            Span<double> cells = MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan())[..terms.Count];
            terms.Read(row, 0, cells);
            double own = cells[row];
            cells[row] = 0;
            bool isWhole = AddSizes() && double.IsInteger(own);
            cells[row] = own;
            Total += Math.Abs(own);
            Largest = Math.Max(Largest, Math.Max(LargestOffDiagonal, Math.Abs(own)));
            for (int column = 0; !double.IsFinite(Total) && column < cells.Length; column++)
            {
                // This names the cell that is at fault.
                _ = terms.Cell(row, column);
            }

            int decimals = Decimals;
            for (int column = 0; !isWhole && decimals <= Floats.MostDecimals && column < cells.Length; column++)
            {
                decimals = Floats.DecimalsOf<T>(cells[column], decimals, Largest);
            }

            Decimals = decimals;
        }

        /// <summary>Returns whether all the cells are whole numbers.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool AddSizes()
        {
            Vector<double> sum = default;
            Vector<double> largest = default;
            Vector<long> areWhole = Vector<long>.AllBitsSet;
            foreach (Vector<double> cells in vectors)
            {
                Vector<double> sizes = Vector.Abs(cells);
                sum += sizes;
                largest = Vector.MaxNative(largest, sizes);
                areWhole &= Vector.Equals(sizes, Vector.Floor(sizes));
            }

            Total += Vector.Sum(sum);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                LargestOffDiagonal = Math.Max(LargestOffDiagonal, largest[lane]);
            }

            return areWhole == Vector<long>.AllBitsSet;
        }
    }
}
