using System.Buffers.Text;
using System.Text;

namespace HpcLop.Formats.Quadratic;

/// <summary>Writes lines of "i j value" through a buffer, with indexes from 1.</summary>
internal sealed class EntryWriter(Stream stream)
{
    private const int LongestEntry = 64;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    public static byte[] Format(decimal value) => Encoding.ASCII.GetBytes(Text(value));

    public static string Text(decimal value) => FormattableString.Invariant($"{WeightScale.Trim(value)}");

    public void Line(string text)
    {
        Flush();
        stream.Write(Encoding.UTF8.GetBytes(text + "\n"));
    }

    public void Entry(int i, int j, decimal value)
    {
        Indexes(i, j);
        Utf8Formatter.TryFormat(WeightScale.Trim(value), buffer.AsSpan(used), out int length);
        EndWord(length, '\n');
    }

    /// <summary>For a value that recurs, already passed through <see cref="Format"/>.</summary>
    public void Entry(int i, int j, ReadOnlySpan<byte> value)
    {
        Indexes(i, j);
        value.CopyTo(buffer.AsSpan(used));
        EndWord(value.Length, '\n');
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    private void Indexes(int i, int j)
    {
        if (used > buffer.Length - LongestEntry)
        {
            Flush();
        }

        Number(i + 1, ' ');
        Number(j + 1, ' ');
    }

    private void Number(long value, char after)
    {
        Utf8Formatter.TryFormat(value, buffer.AsSpan(used), out int length);
        EndWord(length, after);
    }

    private void EndWord(int length, char after)
    {
        buffer[used + length] = (byte)after;
        used += length + 1;
    }
}
