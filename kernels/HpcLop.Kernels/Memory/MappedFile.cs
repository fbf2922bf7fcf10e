using System.IO.MemoryMappedFiles;
using Microsoft.Win32.SafeHandles;

namespace HpcLop.Kernels;

/// <summary>A whole file, mapped for reading until this object is collected. Keep it alive while its bytes are in use.</summary>
/// <remarks>
/// A mapping shows whatever is written to the file, and reading past a new end kills the process. So a lease holds a writer
/// back until the bytes have been copied in place. If there is no room for them, or no lease and the file has changed, they
/// are lost, and reading them throws.
/// </remarks>
internal sealed unsafe class MappedFile : IDisposable
{
    private const int PollMilliseconds = 20;

    // Where no lease can be had, a file of up to this size is copied at once.
    private const long MostBytesCopiedAtOnce = 1L << 30;

    private readonly Lock gate = new();
    private readonly MemoryMappedViewAccessor view;
    private readonly byte* start;
    private readonly SafeFileHandle handle;
    private readonly DateTime written;
    private readonly Timer watch;
    private readonly Func<long, bool> fits;
    private readonly bool isLeased;
    private bool followsFile = true;
    private volatile bool isLost;

    /// <summary>The mapping outlives the stream.</summary>
    /// <param name="file">A file that is open for reading only.</param>
    /// <param name="fits">Whether a copy of so many bytes can be had; by default, up to a quarter of the memory.</param>
    public MappedFile(FileStream file, Func<long, bool>? fits = null)
    {
        this.fits = fits ?? (bytes => bytes <= GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
        Name = file.Name;
        Length = file.Length;
        handle = FileLease.OwnHandle(file);
        isLeased = FileLease.TryTake(handle);
        written = File.GetLastWriteTimeUtc(handle);
        using MemoryMappedFile map = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        start = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle() + view.PointerOffset;
        followsFile = isLeased || Length > MostBytesCopiedAtOnce || !TryCopy();
        watch = new(CheckIfAlive, new WeakReference<MappedFile>(this), PollMilliseconds, PollMilliseconds);
    }

    public string Name { get; }

    public long Length { get; private set; }

    /// <summary>Whether the file on disk is no longer the one that was mapped.</summary>
    public bool HasChanged => RandomAccess.GetLength(handle) != Length || File.GetLastWriteTimeUtc(handle) != written;

    /// <summary>Whether the bytes that were mapped can no longer be read.</summary>
    public bool IsLost
    {
        get
        {
            Check();
            return isLost;
        }
    }

    /// <exception cref="OperationCanceledException">The bytes are lost, which ends all work on them.</exception>
    public ReadOnlySpan<byte> Slice(long offset, int length) =>
        isLost ? throw new OperationCanceledException($"{Name}: the file changed while it was in use")
        : offset >= 0 && length >= 0 && offset + length <= Length ? new(start + offset, length)
        : throw new ArgumentOutOfRangeException(nameof(offset));

    /// <summary>Gives the pages back at once. No slice may be in use.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            followsFile = false;
            Length = -1;
            watch.Dispose();
            view.Dispose();
            FileLease.Release(handle);
            handle.Dispose();
        }
    }

    private static void CheckIfAlive(object? state)
    {
        if (((WeakReference<MappedFile>)state!).TryGetTarget(out MappedFile? file))
        {
            file.Check();
        }
    }

    private bool TryCopy() => fits(Length) && FileLease.TryReplacePages(start, Length, keepsBytes: true);

    private void Check()
    {
        lock (gate)
        {
            if (!followsFile || !(HasChanged || (isLeased && FileLease.IsWanted(handle))))
            {
                return;
            }

            if (HasChanged || !TryCopy())
            {
                // Slices that are in use go on reading, so they get pages of zeros.
                isLost = true;
                FileLease.TryReplacePages(start, Length, keepsBytes: false);
            }

            followsFile = false;
            FileLease.Release(handle);
        }
    }
}
