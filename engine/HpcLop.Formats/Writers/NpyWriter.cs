using System.Runtime.InteropServices;

namespace HpcLop.Formats;

/// <summary>Writes an ordering problem's weights as a NumPy .npy matrix.</summary>
public static class NpyWriter
{
    /// <summary>Writes whole weights as integers, and others as doubles. The format has no place for labels or a sense.</summary>
    public static void Write(LinearOrdering problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        bool isWhole = problem.Scale == WeightScale.Integers;
        int cellBytes = isWhole ? problem.Weights.CellBytes : sizeof(double);
        stream.Write(NpyHeader.Format(problem.Count, $"{(isWhole ? 'i' : 'f')}{cellBytes}"));
        long[] buffer = new long[problem.Count];
        Span<byte> bytes = MemoryMarshal.AsBytes(buffer.AsSpan())[..(problem.Count * cellBytes)];
        for (int row = 0; row < problem.Count; row++)
        {
            if (isWhole)
            {
                problem.Weights.CopyRow(row, buffer, 8 * cellBytes);
            }

            for (int column = 0; !isWhole && column < buffer.Length; column++)
            {
                buffer[column] = BitConverter.DoubleToInt64Bits((double)problem[row, column]);
            }

            stream.Write(bytes);
        }
    }
}
