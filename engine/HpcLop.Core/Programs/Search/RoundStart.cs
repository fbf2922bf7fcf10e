using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>Where rounds of tabu search begin. A value may lie outside its bounds, since the search clamps it.</summary>
internal static class RoundStart
{
    /// <summary>The caller's or the checkpoint's solution if there may be one, and otherwise zero.</summary>
    public static void First(SearchRun run, Span<int> x)
    {
        x.Clear();
        if (run.Settings.Options is not { Start: null, CheckpointPath: null })
        {
            run.Best.Genes.CopyTo(x);
        }
    }

    /// <summary>A point between elite solutions, or a fresh one: the relaxation rounded at random, or one near zero.</summary>
    public static void Draw(PoolSnapshot pool, Guide? guide, Span<int> x, ref Rng rng)
    {
        if (pool.Members.Length >= 2 && rng.Next(5) < 3)
        {
            Relink(pool, x, ref rng);
        }
        else if (guide is not null)
        {
            guide.Round(x, ref rng);
        }
        else
        {
            x.Clear();
            for (int kick = 1 + rng.Next(8); kick > 0; kick--)
            {
                x[rng.Next(x.Length)] = rng.Next(2) == 0 ? int.MaxValue : int.MinValue;
            }
        }
    }

    /// <summary>A point on a random path from a good member towards another, at most half way.</summary>
    private static void Relink(PoolSnapshot pool, Span<int> x, ref Rng rng)
    {
        int count = pool.Members.Length;
        pool.Members[Math.Min(rng.Next(count), rng.Next(count))].Genes.CopyTo(x);
        ReadOnlySpan<int> goal = pool.Members[rng.Next(count)].Genes;
        int percent = rng.Next(50);
        for (int variable = 0; variable < x.Length; variable++)
        {
            x[variable] = x[variable] != goal[variable] && rng.Next(100) < percent ? goal[variable] : x[variable];
        }
    }
}
