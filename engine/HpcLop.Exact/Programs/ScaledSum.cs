using System.Numerics;

namespace HpcLop.Exact.Programs;

/// <summary>
/// A linear sum times 10^<see cref="Decimals"/>, in whole numbers that are small enough for CP-SAT. Where the coefficients
/// have to be rounded for that, <see cref="Error"/> says by how much the sum can be off, and all that follows allows for it.
/// </summary>
internal sealed class ScaledSum
{
    private const int MostDecimals = 28;

    private static readonly BigInteger One = BigInteger.Pow(10, MostDecimals);

    // A decimal in units of 10^-28 is exact; this many of those make one scaled unit.
    private readonly BigInteger unit;
    private readonly long reach;

    /// <param name="terms">Each coefficient, and the largest size of its variable.</param>
    /// <param name="limit">The most that the absolute terms may add up to.</param>
    public ScaledSum((decimal Coefficient, long Size)[] terms, long limit)
    {
        BigInteger[] exact = Array.ConvertAll(terms, term => Widen(term.Coefficient));
        long[] sizes = Array.ConvertAll(terms, term => Math.Max(1, term.Size));
        BigInteger total = exact.Zip(sizes, (coefficient, size) => BigInteger.Abs(coefficient) * size)
            .Aggregate(BigInteger.Zero, BigInteger.Add);
        Decimals = terms.Select(term => (int)WeightScale.Trim(term.Coefficient).Scale).DefaultIfEmpty().Max();
        for (unit = BigInteger.Pow(10, MostDecimals - Decimals); total > unit * limit; unit *= 10)
        {
            Decimals--;
        }

        Coefficients = new long[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            Coefficients[index] = (long)BigInteger.DivRem(exact[index], unit, out BigInteger rest);
            Error += rest.IsZero ? 0 : sizes[index];
            reach += Math.Abs(Coefficients[index]) * sizes[index];
        }
    }

    public long[] Coefficients { get; }

    public int Decimals { get; }

    public long Error { get; }

    /// <summary>The most that the scaled sum can be while the true one is at most this.</summary>
    public long AtMost(decimal? upper)
    {
        if (upper is not decimal value)
        {
            return reach + 1;
        }

        BigInteger whole = BigInteger.DivRem(Widen(value), unit, out BigInteger rest);
        return (long)BigInteger.Clamp(whole - (rest.Sign < 0 ? 1 : 0) + Error, -reach - 1, reach + 1);
    }

    /// <summary>The least that the scaled sum can be while the true one is at least this.</summary>
    public long AtLeast(decimal? lower) => -AtMost(-lower);

    /// <summary>The least that the true sum can be while the scaled one is at least this.</summary>
    public decimal LeastTrue(long scaled)
    {
        long least = Math.Clamp(scaled, -reach, reach) - Error;
        return Decimals >= 0 ? new WeightScale(Decimals, true).ToDecimal(least) : least * (decimal)BigInteger.Pow(10, -Decimals);
    }

    private static BigInteger Widen(decimal value)
    {
        decimal whole = decimal.Truncate(value);
        return (new BigInteger(whole) * One) + new BigInteger((value - whole) * 1e28m);
    }
}
