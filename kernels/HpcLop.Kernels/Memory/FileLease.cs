using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace HpcLop.Kernels;

/// <summary>
/// Linux's leases, which make a writer wait until a file's reader lets go, and the way to part a mapping from its file.
/// Elsewhere nothing here has any effect.
/// </summary>
internal static unsafe partial class FileLease
{
    private const int SetSignal = 10, SetLease = 1024, GetLease = 1025, Duplicate = 1030;
    private const int ReadLease = 0, NoLease = 2;

    // The signal that tells of a waiting writer would end the process. This one is ignored.
    private const int UrgentSignal = 23;
    private const int Readable = 1, Writable = 2, PrivateAndAnonymous = 0x22, MoveToAddress = 3;

    /// <summary>A handle on the same file that outlives the stream, and holds no lock against .NET's writers.</summary>
    public static SafeFileHandle OwnHandle(FileStream file) =>
        OperatingSystem.IsLinux() && Control(file.SafeFileHandle, Duplicate, 0) is int own and >= 0
            ? new(own, ownsHandle: true)
            : File.OpenHandle(file.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>False if the file is another user's, is open for writing, or lies on a file system without leases.</summary>
    public static bool TryTake(SafeFileHandle file) =>
        OperatingSystem.IsLinux() && Control(file, SetSignal, UrgentSignal) == 0 && Control(file, SetLease, ReadLease) == 0;

    /// <summary>Whether a writer waits for a lease that was taken.</summary>
    public static bool IsWanted(SafeFileHandle file) => Control(file, GetLease, 0) != ReadLease;

    public static void Release(SafeFileHandle file)
    {
        if (OperatingSystem.IsLinux() && !file.IsClosed)
        {
            _ = Control(file, SetLease, NoLease);
        }
    }

    /// <summary>Puts pages of the process's own under a mapping, with its bytes or with zeros, while others read it.</summary>
    public static bool TryReplacePages(byte* start, long length, bool keepsBytes)
    {
        nint own = OperatingSystem.IsLinux()
            ? Map(0, (nuint)length, keepsBytes ? Readable | Writable : Readable, PrivateAndAnonymous, -1, 0)
            : -1;
        if (own != -1 && keepsBytes)
        {
            NativeMemory.Copy(start, (void*)own, (nuint)length);
        }

        return own != -1 && Remap(own, (nuint)length, (nuint)length, MoveToAddress, (nint)start) != -1;
    }

    private static int Control(SafeFileHandle file, int command, int argument)
    {
        int answer = Control((int)file.DangerousGetHandle(), command, argument);
        GC.KeepAlive(file);
        return answer;
    }

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int file, int command, nint argument);

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial nint Map(nint address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc", EntryPoint = "mremap")]
    private static partial nint Remap(nint address, nuint length, nuint newLength, int flags, nint newAddress);
}
