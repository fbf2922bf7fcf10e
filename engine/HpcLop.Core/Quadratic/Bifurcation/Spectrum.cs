using System.Diagnostics;
using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>The ends of the spectrum of a QUBO's entries, estimated by a few steps of Lanczos's method.</summary>
/// <param name="Least">The most negative eigenvalue.</param>
/// <param name="Most">The greatest.</param>
internal sealed record Spectrum(double Least, double Most)
{
    private const int Steps = 6;
    private const int Halvings = 40;
    private const int MiddleLevel = TeamFields.TopLevel / 2;

    /// <summary>How long the quickest of the products took.</summary>
    public TimeSpan ProductTime { get; private init; }

    /// <summary>The ends are the same for every run on a problem. If the team stops first, they mean nothing.</summary>
    public static Spectrum Measure(Qubo problem, TeamFields fields, Func<bool> shouldStop)
    {
        Rng rng = new(0);
        double[] vector = new double[problem.Count];
        double[] before = new double[problem.Count];
        foreach (ref double component in vector.AsSpan())
        {
            component = (rng.Next(2) - 0.5) * 2 / Math.Sqrt(problem.Count);
        }

        // The diagonal of a tridiagonal matrix with the same extremes, and the entries beside it.
        List<(double On, double Beside)> steps = [];
        List<TimeSpan> times = [];
        double beside = 0;
        do
        {
            long began = Stopwatch.GetTimestamp();
            double[] next = Multiply(problem, fields, vector, shouldStop);
            times.Add(Stopwatch.GetElapsedTime(began));
            double on = Dot(next, vector);
            for (int index = 0; index < next.Length; index++)
            {
                next[index] -= (on * vector[index]) + (beside * before[index]);
            }

            beside = Math.Sqrt(Dot(next, next));
            steps.Add((on, beside));
            before = vector;
            vector = Array.ConvertAll(next, component => component / beside);
        }
        while (steps.Count < Steps && beside > 0 && !fields.IsStopped);

        return Of(steps) with { ProductTime = times.Min() };
    }

    /// <summary>
    /// So few steps find an eigenvalue that stands alone, but fall short of the edge of the bulk. That lies at twice the entry
    /// beside the diagonal, in a step that no lone eigenvalue has swollen.
    /// </summary>
    private static Spectrum Of(List<(double On, double Beside)> steps)
    {
        (double middle, double quarterWidth) = steps.MinBy(step => step.Beside);
        double least = Math.Min(Eigenvalue(steps, 0), middle - (2 * quarterWidth));
        double most = Math.Max(Eigenvalue(steps, steps.Count - 1), middle + (2 * quarterWidth));
        return new(least, most);
    }

    /// <summary>Bisects for the eigenvalue that has so many below it, which Sturm's sequence counts.</summary>
    private static double Eigenvalue(List<(double On, double Beside)> steps, int rank)
    {
        double high = steps.Max(step => Math.Abs(step.On)) + (2 * steps.Max(step => step.Beside));
        double low = -high;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (low + high) / 2;
            double carried = 0;
            int below = 0;
            foreach ((double on, double beside) in steps)
            {
                double pivot = on - middle - carried;
                below += pivot < 0 ? 1 : 0;
                carried = beside * beside / pivot;
            }

            (low, high) = below > rank ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>Levels are never negative, so the vector is raised by half, which the rows' sums take out again.</summary>
    private static double[] Multiply(Qubo problem, TeamFields fields, double[] vector, Func<bool> shouldStop)
    {
        double unit = vector.Max(Math.Abs) / MiddleLevel;
        fields.MoveTo(Array.ConvertAll(vector, component => (byte)(MiddleLevel + Math.Round(component / unit))), 0, shouldStop());
        double[] product = new double[vector.Length];
        for (int variable = 0; variable < product.Length; variable++)
        {
            long rowSum = (problem.Totals.Positive[variable] + problem.Totals.Negative[variable]) / problem.PairFactor;
            product[variable] = unit * (fields.Sums[variable] - (MiddleLevel * rowSum));
        }

        return product;
    }

    private static double Dot(double[] left, double[] right)
    {
        double sum = 0;
        for (int index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }
}
