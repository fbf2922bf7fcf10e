using System.IO.MemoryMappedFiles;

namespace HpcLop.Kernels;

/// <summary>A whole file, mapped for reading until this object is collected. Keep it alive while its bytes are in use.</summary>
internal sealed unsafe class MappedFile : IDisposable
{
    private readonly MemoryMappedViewAccessor view;
    private readonly byte* start;

    /// <summary>The mapping outlives the stream.</summary>
    public MappedFile(FileStream file)
    {
        Length = file.Length;
        using MemoryMappedFile map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        start = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle() + view.PointerOffset;
    }

    public long Length { get; private set; }

    public ReadOnlySpan<byte> Slice(long offset, int length) => offset >= 0 && length >= 0 && offset + length <= Length
        ? new(start + offset, length)
        : throw new ArgumentOutOfRangeException(nameof(offset));

    /// <summary>Gives the pages back at once. No slice may be in use.</summary>
    public void Dispose()
    {
        Length = -1;
        view.Dispose();
    }
}
