namespace HpcLop.Quadratic;

/// <summary>
/// Turns a builder's decimal terms into the search's integers: exactly if they fit, else with the most digits that do.
/// </summary>
internal static class QuboScaler
{
    /// <summary>Takes over the arrays.</summary>
    public static Qubo Build(Sense sense, decimal constant, decimal[] linear, PairList pairs, Pace pace)
    {
        int[] starts;
        try
        {
            starts = pairs.Compress(linear.Length, pace);
        }
        catch (OverflowException)
        {
            throw QuboScale.TooLarge();
        }

        (int needed, double total) = (pairs.Wide is null ? pairs.Decimals : 0, 0);
        Survey(linear, ref needed, ref total, pace);
        int sign = sense == Sense.Maximize ? 1 : -1;

        // The usual case: the pairs are already 32-bit integers, and at most a power of ten short.
        if (pairs.Wide is null && needed <= 18 && FitsTotal(total + NarrowTotal(pairs), needed))
        {
            long factor = new QuboScale(needed - pairs.Decimals).ToInteger(sign);
            return Assemble(new QuboScale(needed), pairs.Narrow, factor, null);
        }

        decimal[] wide = pairs.Widen(pace);
        ReadOnlySpan<decimal> values = wide.AsSpan(0, pairs.Count);
        double largest = Survey(values, ref needed, ref total, pace);
        QuboScale.CheckTotal(total);
        if (FitsTotal(total, needed) && TryDivide(values, new QuboScale(needed), pace, out int[] quotients, out long divisor))
        {
            return Assemble(new QuboScale(needed), quotients, sign * divisor, null);
        }

        double power = Math.Pow(10, needed);
        QuboScale rounded = new(needed - Math.Max(1, QuboScale.DigitsToDrop(total * power, largest * power)));
        quotients = new int[values.Length];
        for (int term = 0; term < values.Length; term++)
        {
            pace.Visit();
            quotients[term] = checked((int)rounded.ToInteger(values[term]));
        }

        return Assemble(rounded, quotients, sign, new StoredOriginals(linear, starts, pairs.Columns, wide));

        Qubo Assemble(QuboScale scale, int[] pairQuotients, long pairFactor, IOriginalTerms? originals)
        {
            long[] integers = new long[linear.Length];
            for (int i = 0; i < linear.Length; i++)
            {
                integers[i] = sign * scale.ToInteger(linear[i]);
            }

            StoredPairs stored = new(starts, pairs.Columns, pairQuotients, pairFactor);
            return new(sense, constant, scale, integers, stored, PairTotals.Measure(integers.Length, stored, 1), originals);
        }
    }

    private static bool FitsTotal(double total, int decimals) => QuboScale.DigitsToDrop(total * Math.Pow(10, decimals), 0) == 0;

    /// <summary>Updates the decimals needed and the absolute total, and returns the largest absolute value.</summary>
    private static double Survey(ReadOnlySpan<decimal> values, ref int needed, ref double total, Pace pace)
    {
        double largest = 0;
        foreach (decimal value in values)
        {
            pace.Visit();
            needed = QuboScale.DecimalsOf(value, needed);
            double size = Math.Abs((double)value);
            total += size;
            largest = Math.Max(largest, size);
        }

        return largest;
    }

    private static double NarrowTotal(PairList pairs)
    {
        long total = 0;
        foreach (int value in pairs.Narrow.AsSpan(0, pairs.Count))
        {
            total += Math.Abs(value);
        }

        return total / Math.Pow(10, pairs.Decimals);
    }

    // Large coefficients are still exact if a common divisor brings them down to 32 bits.
    private static bool TryDivide(
        ReadOnlySpan<decimal> values, QuboScale scale, Pace pace, out int[] quotients, out long divisor)
    {
        (ulong common, ulong largest) = (0, 0);
        (quotients, divisor) = ([], 1);
        foreach (decimal value in values)
        {
            pace.Visit();
            ulong size = (ulong)Math.Abs(scale.ToInteger(value));
            (common, largest) = (PairTotals.Gcd(common, size), Math.Max(largest, size));
            if (largest / common > int.MaxValue)
            {
                return false;
            }
        }

        (quotients, divisor) = (new int[values.Length], (long)Math.Max(1, common));
        for (int term = 0; term < values.Length; term++)
        {
            pace.Visit();
            quotients[term] = (int)(scale.ToInteger(values[term]) / divisor);
        }

        return true;
    }
}
