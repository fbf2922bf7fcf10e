using System.Runtime.CompilerServices;

namespace HpcLop.Kernels.Checks;

/// <summary>Compares a triangle's products and rows with plain arithmetic, for any number of shares and threads.</summary>
internal sealed class ProductCheck
{
    private readonly Random random;
    private readonly int count;
    private readonly int entryBits;
    private readonly bool isExtreme;
    private readonly int[][] entries;

    /// <param name="random">The source of the entries and the levels.</param>
    /// <param name="count">The number of variables.</param>
    /// <param name="entryBits">The entries' width.</param>
    /// <param name="isExtreme">Whether all entries are the least of their width, and all levels the greatest.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProductCheck(Random random, int count, int entryBits, bool isExtreme)
    {
        this.random = random;
        this.count = count;
        this.entryBits = entryBits;
        this.isExtreme = isExtreme;
        long most = Lane.MaxValue(entryBits);
        long least = entryBits == 2 ? -1 : -most - 1;
        entries = [.. Enumerable.Range(0, count).Select(_ => new int[count])];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                entries[row][column] = entries[column][row] = (int)(isExtreme ? least : random.NextInt64(least, most + 1));
            }
        }
    }

    /// <summary>Checks the whole matrix, and then a view of some of its variables.</summary>
    /// <exception cref="KernelFaultException">A kernel is wrong.</exception>
    public void Run(IReadOnlyList<Isa> isas, int shares, int threads)
    {
        using Crew crew = new(threads);
        List<Triangle> triangles = [];
        try
        {
            for (int share = 0; share < shares; share++)
            {
                triangles.Add(new Triangle(count, entryBits, share, shares));
                Fill(triangles[share]);
            }

            int[] all = [.. Enumerable.Range(0, count)];
            int[] some = [.. all.Where(variable => variable == 0 || random.Next(3) > 0)];
            Compare([.. triangles.Select(triangle => new TriangleView(triangle))], all, isas, crew);
            Compare([.. triangles.Select(triangle => new TriangleView(triangle, some))], some, isas, crew);
        }
        finally
        {
            triangles.ForEach(triangle => triangle.Dispose());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Triangle triangle)
    {
        const int Rows = Triangle.BandRows;
        long[] run = new long[Rows];
        for (int row = triangle.FirstBand * Rows; row < Math.Min(triangle.PaddedCount, triangle.EndBand * Rows); row++)
        {
            if (row % Rows == 0)
            {
                triangle.BeginBand(row / Rows);
            }

            for (int first = row - (row % Rows); first < triangle.PaddedCount; first += Rows)
            {
                for (int column = first; column < first + Rows; column++)
                {
                    run[column - first] = column > row && column < count ? entries[row][column] : 0;
                }

                triangle.WriteRun(row, first / Rows, run);
            }
        }
    }

    private void Compare(TriangleView[] views, int[] variables, IReadOnlyList<Isa> isas, Crew crew)
    {
        const int Top = TriangleProduct.MaxLevel;
        string name = $"the product of {count} variables, {entryBits}-bit entries";
        byte[] levels = Array.ConvertAll(variables, _ => (byte)(isExtreme ? Top : random.Next(Top + 1)));
        long[] expected = Array.ConvertAll(variables, row => PlainSum(entries[row], variables, levels));
        foreach (Isa isa in isas)
        {
            long[] totals = new long[variables.Length];
            foreach (TriangleView view in views)
            {
                using TriangleProduct product = new(view, isa, crew);
                long[] sums = new long[variables.Length];

                // The second product shows whatever the first left behind.
                product.Multiply(Array.ConvertAll(levels, level => (byte)(level / 2)), sums);
                product.Multiply(levels, sums);
                totals = [.. totals.Zip(sums, (total, sum) => total + sum)];
            }

            for (int variable = 0; variable < totals.Length; variable++)
            {
                KernelFaultException.ThrowIfDifferent(expected[variable], totals[variable], "a sum", name);
            }
        }

        foreach (int variable in (int[])[0, random.Next(variables.Length), variables.Length - 1])
        {
            long[] row = new long[variables.Length];
            Array.ForEach(views, view => view.AddRow(variable, 1, 0, row));
            for (int column = 0; column < row.Length; column++)
            {
                KernelFaultException.ThrowIfDifferent(
                    entries[variables[variable]][variables[column]], row[column], "a row", name);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long PlainSum(int[] row, int[] variables, byte[] levels)
    {
        long sum = 0;
        for (int index = 0; index < variables.Length; index++)
        {
            sum += (long)row[variables[index]] * levels[index];
        }

        return sum;
    }
}
