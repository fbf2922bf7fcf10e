namespace HpcLop.Cli.Tests.Released;

/// <summary>A test against what versions 0.1 and 0.2 offered and wrote. They made the records here, which only grow.</summary>
public abstract class ReleasedTest : CommandTest
{
    private static readonly string Records = Path.Combine(Repository.Root, "tests", "HpcLop.Cli.Tests", "Released");

    protected static string[] LinesOf(string record) => File.ReadAllLines(Path.Combine(Records, record));

    protected static string Stored(string name) => Path.Combine(Records, "Files", name);

    /// <summary>Runs a command line in which a word may name a stored file.</summary>
    private protected static Outcome Call(string line, params string[] more) => Run(
    [
        .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => File.Exists(Stored(word)) ? Stored(word) : word),
        .. more,
    ]);
}
