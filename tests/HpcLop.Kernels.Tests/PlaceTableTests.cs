using System.Runtime.InteropServices;

namespace HpcLop.Kernels.Tests;

public sealed class PlaceTableTests
{
    [SeededProperty(MaxTest = 30)]
    public void EveryKernelCountsTheVotersOfAnyRun(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, random.Next(2) == 0 ? 40 : 2300);
        int bits = random.GetItems([16, 32, 64], 1)[0];
        long[] voters = [.. Enumerable.Range(0, random.Next(80)).Select(_ => random.NextInt64(Lane.MaxValue(bits) / 80))];
        int[][] places = Array.ConvertAll(voters, _ => random.GetItems([PlaceTable.Absent, 1, 2, 3, short.MaxValue], count));
        int item = random.Next(count);
        int first = random.Next(count);
        int[] others = [.. Enumerable.Range(first, random.Next(2) == 0 ? count - first : random.Next(count - first))];
        long Weight(int above, int below) => voters.Where(
            (_, ballot) => places[ballot][above] != PlaceTable.Absent && places[ballot][above] < places[ballot][below]).Sum();
        long[] weights = Array.ConvertAll(others, other => Weight(item, other));
        long[] margins = Array.ConvertAll(others, other => Weight(item, other) - Weight(other, item));

        foreach (Isa isa in TestIsas.Runnable)
        {
            PlaceTable table = PlaceTable.Create(count, voters, bits, isa);
            for (int ballot = 0; ballot < voters.Length; ballot++)
            {
                table.SetPlaces(ballot, places[ballot]);
            }

            long[] run = new long[others.Length];
            table.WriteWeights(item, first, MemoryMarshal.AsBytes(run.AsSpan()), 64);
            Assert.Equal(weights, run);
            table.WriteMargins(item, first, MemoryMarshal.AsBytes(run.AsSpan()), 64);
            Assert.Equal(margins, run);
            Assert.Equal(weights, others.Select(other => table.Weight(item, other)));
        }
    }
}
