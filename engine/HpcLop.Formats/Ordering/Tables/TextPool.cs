using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Formats;

/// <summary>Keeps each distinct text of a table once, with its cell. It is the hot path of a long list of names.</summary>
internal sealed class TextPool
{
    // Drawn afresh so that no file is slow every time. Indexes follow first appearance and do not depend on it.
    private readonly ulong seed = (ulong)Random.Shared.NextInt64();
    private Slot[] slots = new Slot[256];
    private int used;

    /// <summary>The cell that was added for this spelling, or a blank one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell Find(ReadOnlySpan<char> text)
    {
        Slot[] table = slots;
        Key key = KeyOf(text);
        for (int at = key.Hash & (table.Length - 1); ; at = (at + 1) & (table.Length - 1))
        {
            ref Slot slot = ref table[at];
            if (slot.Text is null || (slot.Key.First == key.First && slot.Key.Last == key.Last && slot.Key.Length == key.Length
                && (text.Length <= 8 || text.SequenceEqual(slot.Text))))
            {
                return slot.Cell;
            }
        }
    }

    public void Add(string text, Cell cell)
    {
        if (++used > slots.Length / (slots.Length < 1 << 14 ? 8 : 2))
        {
            Slot[] old = slots;
            slots = new Slot[2 * old.Length];
            Array.ForEach(Array.FindAll(old, slot => slot.Text is not null), Place);
        }

        Place(new(KeyOf(text), text, cell));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ulong word) => BitOperations.RotateLeft((hash ^ word) * 0x9E3779B97F4A7C15, 29);

    /// <summary>The first and last four characters, which are all of a short text, and a hash of the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Key KeyOf(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(text);
        ulong first = 0;
        ulong last = 0;
        ulong hash = seed;
        if (bytes.Length >= 8)
        {
            first = MemoryMarshal.Read<ulong>(bytes);
            last = MemoryMarshal.Read<ulong>(bytes[^8..]);
            for (int at = 8; at < bytes.Length - 8; at += 8)
            {
                hash = Mix(hash, MemoryMarshal.Read<ulong>(bytes[at..]));
            }
        }
        else if (!text.IsEmpty)
        {
            first = text[0] | ((ulong)text[text.Length >> 1] << 16) | ((ulong)text[^1] << 32);
        }

        return new(first, last, text.Length, (int)Mix(Mix(Mix(hash, first), last), 0));
    }

    private void Place(Slot slot)
    {
        int at = slot.Key.Hash & (slots.Length - 1);
        while (slots[at].Text is not null)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        slots[at] = slot;
    }

    private readonly record struct Key(ulong First, ulong Last, int Length, int Hash);

    private readonly record struct Slot(Key Key, string? Text, Cell Cell);
}
