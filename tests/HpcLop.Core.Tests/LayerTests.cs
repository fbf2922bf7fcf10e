using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace HpcLop.Tests;

public sealed partial class LayerTests
{
    private static readonly string Core = Path.Combine(Repository.Root, "engine", "HpcLop.Core");

    /// <summary>The public types share one namespace, so a type's folder is found from the sources.</summary>
    [Fact]
    public void AFolderOfCoreUsesOnlyThoseThatTheManualListsAboveIt()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md"));
        List<string> layers = [".", .. FolderRow().Matches(manual.Split("## ")[1]).Select(row => row.Groups[1].Value)];
        Dictionary<string, string> folders = FoldersOfTypes();
        string? FolderOf(IType type) => folders.GetValueOrDefault(type.FullName.Split('+', '`', '<', '[', '&')[0]);

        (IType User, IType Used)[] uses = [.. new ArchLoader().LoadAssembly(typeof(Solver).Assembly).Build().Types
            .SelectMany(type => type.Dependencies, (type, dependency) => (User: type, Used: dependency.Target))
            .Where(use => !use.Used.IsGenericParameter)
            .Where(use => FolderOf(use.User) is not null && FolderOf(use.Used) is not null)];

        Assert.Equal(layers.Order(), folders.Values.Distinct().Order());
        Assert.Contains(uses, use => (FolderOf(use.User), FolderOf(use.Used)) is ("Ordering", "Driver"));
        Assert.Empty(uses.Where(use => layers.IndexOf(FolderOf(use.Used)!) > layers.IndexOf(FolderOf(use.User)!))
            .Select(use => $"{use.User.Name} uses {use.Used.Name}").Distinct().ToList());
    }

    [Fact]
    public void TheCommandAndTheCLibraryAreNobodysFriends()
    {
        IEnumerable<string> friends = Directory.EnumerateFiles(Repository.Root, "HpcLop.*.csproj", SearchOption.AllDirectories)
            .SelectMany(project => Friends().Matches(File.ReadAllText(project))).SelectMany(
                match => match.Groups[1].Value.Split(';'));

        Assert.Subset(
            friends.ToHashSet(),
            typeof(Solver).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>().Select(
                friend => friend.AssemblyName).ToHashSet());
        Assert.DoesNotContain(friends, friend => friend is "hpclop" or "HpcLop.Native");
    }

    private static Dictionary<string, string> FoldersOfTypes()
    {
        Dictionary<string, string> folders = [];
        foreach (string file in Directory.EnumerateFiles(Core, "*.cs", SearchOption.AllDirectories))
        {
            string source = File.ReadAllText(file);
            string folder = Path.GetRelativePath(Core, Path.GetDirectoryName(file)!).Split(Path.DirectorySeparatorChar)[0];
            foreach (Match type in TopLevelType().Matches(source).Where(_ => folder is not ("obj" or "bin")))
            {
                folders[$"{Namespace().Match(source).Groups[1].Value}.{type.Groups[1].Value}"] = folder;
            }
        }

        return folders;
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|record|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex("InternalsVisibleTo Include=\"([^\"]*)\"")]
    private static partial Regex Friends();
}
