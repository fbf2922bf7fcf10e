using System.Globalization;

namespace HpcLop.Mpi;

/// <summary>Tells from a launcher's variables that a lone rank was meant to be one of several.</summary>
internal static class Launcher
{
    // Slurm's is that of the step: a batch script that starts one process on its own has the job's count too.
    private static readonly (string Variable, string Advice)[] Launchers =
    [
        ("SLURM_STEP_NUM_TASKS", "start them with srun --mpi=pmix, or with Open MPI's mpirun"),
        ("PMI_SIZE", "this launcher is MPICH's or Intel's; use Open MPI's mpirun"),
        ("MV2_COMM_WORLD_SIZE", "this launcher is MVAPICH's; use Open MPI's mpirun"),
    ];

    /// <summary>What to tell a process that MPI says is alone, or null if it was started alone.</summary>
    public static string? Complaint(Func<string, string?> environment)
    {
        // Open MPI's own launcher knows best, though it may itself run within a step of many tasks.
        foreach ((string variable, string advice) in environment("OMPI_COMM_WORLD_SIZE") is null ? Launchers : [])
        {
            if (int.TryParse(environment(variable), CultureInfo.InvariantCulture, out int tasks) && tasks > 1)
            {
                return $"{tasks} tasks were started ({variable}), but MPI reports one rank, so each would search alone; {advice}";
            }
        }

        return null;
    }
}
