using System.Text;
using HpcLop.Cli.Hosting;

namespace HpcLop.Cli.Tests;

/// <summary>Runs the command in this process, with a scratch folder for each test.</summary>
public abstract class CommandTest : IDisposable
{
    private readonly ScratchFolder folder = new();

    protected static string Paper => Repository.Example("paper4.txt");

    protected string Folder => folder.Root;

    public void Dispose()
    {
        folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static Outcome Run(params string[] words) => RunWith("", onTerminal: false, words);

    /// <summary>Every command that a refusal suggests is run too, and must read its file.</summary>
    private protected static Outcome RunWith(string input, bool onTerminal, params string[] words)
    {
        using MemoryStream output = new();
        using MemoryStream error = new();
        using Interruption interruption = new();
        int code = Application.Run(words, new CommandContext(output, error, interruption)
        {
            OpenInput = () => new MemoryStream(Encoding.UTF8.GetBytes(input)),
            OutputIsTerminal = () => onTerminal,
            ErrorIsTerminal = () => onTerminal,
        });
        Outcome outcome = new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
        foreach (string[] command in SuggestedCommands.In(outcome.Error))
        {
            RunWith(input, onTerminal: false, [.. command, "--iterations", "1", "--threads", "1"]).Succeeded();
        }

        return outcome;
    }

    protected string PathOf(string name) => folder.PathOf(name);

    protected string Write(string name, string content)
    {
        File.WriteAllText(PathOf(name), content);
        return PathOf(name);
    }

    /// <summary>A random matrix; from 60 items on, too hard to prove at once.</summary>
    protected string RandomMatrix(int items) =>
        Write($"lak{items}.txt", Run("generate", "lak", "--n", $"{items}", "--seed", "1").Succeeded().Output);
}
