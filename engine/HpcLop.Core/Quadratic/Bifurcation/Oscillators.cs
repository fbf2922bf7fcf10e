using System.Runtime.CompilerServices;
using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>
/// Ballistic simulated bifurcation (Goto and others 2021). Each variable has a place between two walls at −1 and 1, and a speed.
/// The objective's slope pushes it, and a spring that is slowly let go holds it back. A wall stops it dead.
/// </summary>
internal sealed class Oscillators
{
    // The share of the longest stable step that is taken.
    private const double StepShare = 0.95;

    // The spring goes from 1 to this strength, slowly at first: little is decided once it is weak.
    private const double LastSpring = 0.1;

    // How far from its centre a variable starts, and how far that lies towards a given solution.
    private const double Noise = 0.1;
    private const double Lean = 0.5;

    // Stands for the greatest eigenvalue where there are no pairs. Any whole entry makes that at least 1.
    private const double LeastEigenvalue = 0.5;

    private const double HalfTop = TeamFields.TopLevel / 2;

    private readonly double[] places;
    private readonly double[] speeds;
    private readonly double[] ownForces;
    private readonly byte[] levels;
    private readonly double forceOfSum;
    private readonly double timeStep;

    public Oscillators(Qubo problem, Spectrum spectrum)
    {
        // At this scale the spring at its strongest just holds the most unstable direction.
        double greatest = Math.Max(spectrum.Most, LeastEigenvalue);
        forceOfSum = 1 / (HalfTop * greatest);
        ownForces = Array.ConvertAll(problem.Linear.ToArray(), own => 2.0 * own / problem.PairFactor / greatest);

        // The fastest oscillation is that of the most negative eigenvalue, and a step over 2 / its frequency would blow up.
        timeStep = StepShare * 2 / Math.Sqrt(1 + Math.Max(0, -spectrum.Least / greatest));
        places = new double[problem.Count];
        speeds = new double[problem.Count];
        levels = new byte[problem.Count];
    }

    /// <summary>The places, rounded to levels.</summary>
    public ReadOnlySpan<byte> Levels => levels;

    /// <summary>Starts near the middle or, given bits, some way towards those.</summary>
    public void Scatter(ref Rng rng, ReadOnlySpan<int> towards)
    {
        for (int variable = 0; variable < places.Length; variable++)
        {
            double centre = towards.IsEmpty ? 0 : Lean * ((2 * Bits.Get(towards, variable)) - 1);
            places[variable] = centre + (Noise * ((2 * rng.NextDouble()) - 1));
            speeds[variable] = Noise * ((2 * rng.NextDouble()) - 1);
            levels[variable] = LevelOf(places[variable]);
        }
    }

    /// <summary>Makes one step, given the sums for the present levels, at a stage from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(ReadOnlySpan<long> sums, double stage)
    {
        // The power 3/4 by roots, which unlike powers round alike on every system.
        double root = Math.Sqrt(1 - stage);
        double spring = LastSpring + ((1 - LastSpring) * root * Math.Sqrt(root));
        for (int variable = 0; variable < places.Length; variable++)
        {
            double force = ownForces[variable] + (forceOfSum * sums[variable]) - (spring * places[variable]);
            double speed = speeds[variable] + (force * timeStep);
            double free = places[variable] + (speed * timeStep);
            double place = double.MaxNative(-1, double.MinNative(1, free));
            places[variable] = place;
            speeds[variable] = place == free ? speed : 0;
            levels[variable] = LevelOf(place);
        }
    }

    /// <summary>The side that each variable is on.</summary>
    public int[] Sides()
    {
        int[] bits = new int[Bits.WordCount(places.Length)];
        for (int variable = 0; variable < places.Length; variable++)
        {
            bits[variable >> 5] |= places[variable] > 0 ? 1 << variable : 0;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte LevelOf(double place) => (byte)double.ConvertToIntegerNative<int>((place * HalfTop) + (HalfTop + 0.5));
}
