using System.Runtime.InteropServices;

namespace HpcLop.Kernels.Tests;

/// <summary>
/// Gives each part of a block pages of its own between two inaccessible ones, and lays it against the first or the last. A
/// kernel that touches one byte more than it asked for ends the test run. Unwritten bytes are not zero.
/// </summary>
internal sealed class GuardedAllocator(bool againstEnd) : Allocator
{
    private const int ReadAndWrite = 3;
    private const int PrivateAndAnonymous = 0x22;
    private const int BadAddress = 14;

    private static readonly int Page = Environment.SystemPageSize;

    private readonly Dictionary<nint, (nint Start, nint Bytes)> mappings = [];

    /// <summary>Runs a test once for each edge, and requires that it frees all that it allocates.</summary>
    public static void AtBothEdges(Action test)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Guard pages are set up for Linux only.");
        Allocator usual = Current;
        foreach (GuardedAllocator guarded in (GuardedAllocator[])[new(true), new(false)])
        {
            Current = guarded;
            try
            {
                test();
            }
            finally
            {
                Current = usual;
            }

            Assert.Empty(guarded.mappings);
        }
    }

    /// <summary>Asks the system to read a file name there, which has an error of its own for a bad address.</summary>
    public static bool IsInaccessible(nint address) => Access(address, 0) != 0 && Marshal.GetLastPInvokeError() == BadAddress;

    public override void Allocate(ReadOnlySpan<long> partBytes, nint[] parts)
    {
        for (int part = 0; part < parts.Length; part++)
        {
            int usable = (int)((partBytes[part] + Page - 1) / Page * Page);
            nint start = Map(0, usable + (2 * Page), 0, PrivateAndAnonymous, -1, 0);
            Assert.Equal(0, Protect(start + Page, usable, ReadAndWrite));
            _ = Fill(start + Page, 0xA5, usable);
            parts[part] = start + Page + (againstEnd ? usable - (nint)partBytes[part] : 0);
            mappings.Add(parts[part], (start, usable + (2 * Page)));
        }
    }

    public override void Free(nint[] parts)
    {
        foreach (nint part in parts)
        {
            Assert.True(mappings.Remove(part, out (nint Start, nint Bytes) mapping));
            Assert.Equal(0, Unmap(mapping.Start, mapping.Bytes));
        }
    }

    [DllImport("libc", EntryPoint = "mmap")]
    private static extern nint Map(nint address, nint bytes, int protection, int flags, int file, nint offset);

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(nint address, nint bytes, int protection);

    [DllImport("libc", EntryPoint = "munmap")]
    private static extern int Unmap(nint address, nint bytes);

    [DllImport("libc", EntryPoint = "memset")]
    private static extern nint Fill(nint address, int value, nint bytes);

    [DllImport("libc", EntryPoint = "access", SetLastError = true)]
    private static extern int Access(nint name, int mode);
}
