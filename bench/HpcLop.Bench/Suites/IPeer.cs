using System.Diagnostics;

namespace HpcLop.Bench.Suites;

/// <summary>Another one-thread solver, run as a program.</summary>
internal interface IPeer
{
    string Name { get; }

    RunLog Run(Instance instance, string file, double seconds, int seed);

    /// <summary>Runs a program to its end and returns what it printed.</summary>
    static string Execute(string program, params object[] arguments)
    {
        ProcessStartInfo start = new(program, arguments.Select(argument => FormattableString.Invariant($"{argument}")))
        {
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start) ?? throw new InputException($"{program} did not start");
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InputException($"{program} ended with code {process.ExitCode}: {output}");
    }
}
