namespace HpcLop.Testing;

/// <summary>Finds files of the checkout, and the third-party data.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>A path under $HPCLOP_DATA. Skips the calling [SkippableFact] where that is not a folder.</summary>
    public static string SharedData(string relativePath)
    {
        string? folder = Environment.GetEnvironmentVariable("HPCLOP_DATA");
        Skip.IfNot(folder is { Length: > 0 } && Directory.Exists(Path.Combine(Root, folder)),
            "HPCLOP_DATA does not name the benchmark data; see docs/benchmarks.md.");
        return Path.GetFullPath(Path.Combine(Root, folder, relativePath));
    }

    private static string FindRoot()
    {
        DirectoryInfo? folder = new(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "HpcLop.sln")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
