using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>How a round of tabu search adapts its penalties. None suits all programs, so each round draws one.</summary>
/// <param name="Compounding">The share by which a broken row's weight grows at a local optimum.</param>
/// <param name="Increment">What it grows by on top of that, in mean profits.</param>
/// <param name="Forgetting">The share by which that increment grows at each local optimum.</param>
/// <param name="Pressure">The share by which the objective's weight grows while it is no better than the round's best.</param>
/// <param name="Tenure">The most steps for which a move may not be undone.</param>
/// <param name="Waiting">The chance of only raising weights at a local optimum, and not forcing a repair.</param>
internal readonly record struct TabuStyle(
    double Compounding, double Increment, double Forgetting, double Pressure, int Tenure, double Waiting)
{
    public static TabuStyle Middling => new(0.05, 0.02, 0.001, 0.02, 5, 0);

    public static TabuStyle Draw(ref Rng rng)
    {
        double compounding = Pick<double>([0.01, 0.05, 0.1, 0.25], ref rng);
        double pressure = compounding * Pick<double>([0.05, 0.2, 0.5], ref rng);
        return new(
            compounding,
            Pick<double>([0.002, 0.02, 0.1], ref rng),
            pressure * Pick<double>([0.03, 0.3], ref rng),
            pressure,
            Pick<int>([2, 5, 10, 20], ref rng),
            Pick<double>([0, 0.5, 0.95], ref rng));
    }

    private static T Pick<T>(ReadOnlySpan<T> choices, ref Rng rng) => choices[rng.Next(choices.Length)];
}
