using FsCheck.Xunit;
using HpcLop;
using Xunit;

namespace KernelChecks;

/// <summary>The product kernel against plain arithmetic, on every instruction set of this CPU.</summary>
[Properties(MaxTest = 10, EndSize = 10_000, Replay = "2005,1943", QuietOnSuccess = true)]
public sealed class ProductProperties
{
    [Property]
    public void AProductIsThePlainSumOfEachRow(Sense sense, int seed, bool isShared)
    {
        int count = Matrix.Ordering.Count;
        Random random = new(seed);
        byte[] levels = [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(QuboProduct.MaxLevel + 1))];
        foreach (decimal scale in Matrix.Scales)
        {
            decimal[,] q = Matrix.Weights(count, scale);
            decimal[] plain = [.. Enumerable.Range(0, count)
                .Select(i => Enumerable.Range(0, count).Sum(j => i == j ? 0 : (q[i, j] + q[j, i]) * levels[j]))];
            foreach (Isa isa in MachineProbe.Isas)
            {
                using QuboProduct product = new(Matrix.AsQubo(sense, scale), isa, threads: isShared ? 3 : 1);
                long[] sums = new long[count];
                product.Multiply(levels, sums);
                Assert.Equal(plain, sums.Select(sum => sum * product.Unit));
            }
        }
    }
}
