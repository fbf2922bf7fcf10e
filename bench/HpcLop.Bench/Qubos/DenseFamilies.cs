using System.Numerics;
using System.Runtime.CompilerServices;
using HpcLop.Driver;

namespace HpcLop.Bench.Qubos;

/// <summary>Seeded dense QUBOs of any size, to be maximised. Their entries are hashed, so that no matrix is needed.</summary>
internal static class DenseFamilies
{
    /// <summary>The standard deviation of the whole numbers from −100 to 100.</summary>
    public static readonly double UniformSpread = Math.Sqrt(100 * 101 / 3.0);

    /// <summary>Kinds that no constant of the search was fitted on.</summary>
    public static IReadOnlyList<(string Name, Func<int, Qubo> Create)> Untuned { get; } =
    [
        ("Strong fields: bell-shaped couplings", StrongFields),
        ("Low rank: 192 stored patterns", StoredPatterns),
        ("Penalties: the most diverse tenth", Diversity),
    ];

    /// <summary>A coupling from −100 to 100.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Uniform(int i, int j, int seed) => (long)((Hash(i, j, seed) >> 32) * 201 >> 32) - 100;

    public static Qubo Glass(int count, int seed) =>
        Qubo.FromFunction(count, (i, j) => i == j ? 0 : Uniform(i, j, seed), Sense.Maximize).AsSpins();

    public static Qubo GlassOfSigns(int count, int seed) =>
        Qubo.FromFunction(count, (i, j) => i == j ? 0 : ((long)Hash(i, j, seed) >> 63) | 1, Sense.Maximize).AsSpins();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(int i, int j, int seed) => Rng.Mix(((ulong)seed << 56) + ((ulong)i << 28) + (uint)j);

    private static Qubo StrongFields(int count)
    {
        long fieldUnit = (long)Math.Sqrt(count);
        long Bell(int i, int j) => (Uniform(i, j, 1) + Uniform(i, j, 2)) / 2;
        return Qubo.FromFunction(count, (i, j) => Bell(i, j) * (i == j ? fieldUnit : 1), Sense.Maximize).AsSpins();
    }

    /// <summary>Hopfield's couplings: the patterns in which two spins agree, less half of all.</summary>
    private static Qubo StoredPatterns(int count)
    {
        const int Words = 3;
        ulong[] patterns = [.. Enumerable.Range(0, Words * count).Select(word => Hash(word, 0, 3))];
        long Agreement(int i, int j)
        {
            long sum = 32 * Words;
            for (int word = 0; word < Words; word++)
            {
                sum -= BitOperations.PopCount(patterns[(Words * i) + word] ^ patterns[(Words * j) + word]);
            }

            return sum;
        }

        return Qubo.FromFunction(count, (i, j) => i == j ? 0 : Agreement(i, j), Sense.Maximize).AsSpins();
    }

    /// <summary>
    /// The sum of the chosen words' Hamming distances, less a penalty on the square of the error in their number.
    /// </summary>
    private static Qubo Diversity(int count)
    {
        const long Penalty = 50;
        const long UsualDistance = 32;
        ulong[] words = [.. Enumerable.Range(0, count).Select(word => Hash(word, 0, 4) & (Hash(word, 1, 4) | Hash(word, 2, 4)))];
        long own = Penalty * ((2 * (count / 10)) - 1);
        return Qubo.FromFunction(
            count,
            (i, j) => i == j ? own : BitOperations.PopCount(words[i] ^ words[j]) - UsualDistance - (2 * Penalty),
            Sense.Maximize);
    }
}
