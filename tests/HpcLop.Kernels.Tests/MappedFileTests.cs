namespace HpcLop.Kernels.Tests;

public sealed class MappedFileTests
{
    [SkippableFact]
    public void BytesThatCannotBeCopiedAreLostWithoutACrash()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux parts a mapping from its file.");
        const int Length = 1 << 20;
        using ScratchFolder folder = new();
        string path = folder.PathOf("bytes");
        File.WriteAllBytes(path, new byte[Length]);
        using MappedFile file = Map(path);
        ReadOnlySpan<byte> inUse = file.Slice(0, Length);

        File.WriteAllBytes(path, [1]);

        Assert.True(file is { IsLost: true, HasChanged: true });
        Assert.Equal(0, inUse[^1]);
        Assert.Throws<OperationCanceledException>(() => file.Slice(0, 1).Length);
    }

    private static MappedFile Map(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return new(stream, fits: _ => false);
    }
}
