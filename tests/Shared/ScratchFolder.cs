namespace HpcLop.Testing;

/// <summary>A temporary folder that goes, with all that it holds, when the test or measurement ends.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("hpclop-").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Writes a matrix as its size and then its rows, and returns the path.</summary>
    public string WriteMatrix(string name, long[,] matrix)
    {
        int side = matrix.GetLength(0);
        File.WriteAllLines(PathOf(name), [$"{side}", .. matrix.Cast<long>().Chunk(side).Select(row => string.Join(' ', row))]);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
