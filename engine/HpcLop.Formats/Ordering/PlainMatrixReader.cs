using System.Runtime.CompilerServices;
using HpcLop.Ordering;

namespace HpcLop.Formats;

/// <summary>
/// Parses a large matrix of plain numbers on all cores, straight into the narrowest cells. It gives up at anything else, and at
/// any fault, and leaves the file to a reader that can say what is wrong and where.
/// </summary>
internal sealed class PlainMatrixReader(int count, bool allowsPoint)
{
    private const int PieceBytes = 1 << 18;
    private const int MostDigits = 15;

    private readonly GrowingWeights weights = new(count);
    private readonly ParallelOptions threads = new() { MaxDegreeOfParallelism = ThreadLimit.Current };
    private long cells;

    /// <summary>Reads the rest of the stream, or returns null.</summary>
    /// <exception cref="InputException">The matrix does not fit in memory.</exception>
    public Weights? Read(Stream stream)
    {
        Piece[] pieces = [.. Enumerable.Range(0, 4 * Math.Min(Environment.ProcessorCount, 32)).Select(_ => new Piece())];
        byte[] rest = [];
        for (bool isLast = false; !isLast;)
        {
            int used = 0;
            while (used < pieces.Length && !isLast)
            {
                rest = pieces[used++].Fill(stream, rest, out isLast);
            }

            Parallel.For(0, used, threads, index => pieces[index].Parse(allowsPoint));
            if (!Store(pieces[..used]))
            {
                return null;
            }
        }

        return cells == (long)count * count ? weights.Finish() : null;
    }

    private bool Store(Piece[] pieces)
    {
        foreach (Piece piece in pieces)
        {
            (piece.FirstCell, cells) = (cells, cells + piece.Count);
            if (!piece.IsPlain || cells > (long)count * count)
            {
                return false;
            }
        }

        // The diagonal is ignored, so its decimals must not set the scale.
        int decimals = Math.Max(weights.Decimals, pieces.Max(piece => piece.ClearDiagonal(count)));
        if (decimals > 0)
        {
            Parallel.ForEach(pieces, threads, piece => piece.Rescale(decimals));
        }

        if (!pieces.All(piece => piece.IsPlain) || !weights.TryMakeRoom(pieces.Max(piece => piece.Largest), decimals))
        {
            return false;
        }

        Parallel.ForEach(pieces, threads, piece => weights.Write(piece.FirstCell, piece.Numbers));
        return true;
    }

    private sealed class Piece
    {
        private readonly byte[] text = new byte[PieceBytes + 1];
        private readonly long[] numbers = new long[(PieceBytes / 2) + 1];
        private readonly byte[] scales = new byte[(PieceBytes / 2) + 1];
        private int length;

        public bool IsPlain { get; private set; }

        public int Count { get; private set; }

        public long FirstCell { get; set; }

        /// <summary>At least the largest absolute number, and below the next power of two.</summary>
        public long Largest { get; private set; }

        public ReadOnlySpan<long> Numbers => numbers.AsSpan(0, Count);

        /// <summary>Takes text up to a blank, and returns the start of the word that was cut off.</summary>
        public byte[] Fill(Stream stream, byte[] rest, out bool isLast)
        {
            rest.CopyTo(text, 0);
            int filled = rest.Length + stream.ReadAtLeast(text.AsSpan(rest.Length..PieceBytes), PieceBytes - rest.Length, false);
            isLast = filled < PieceBytes;
            text[filled] = (byte)' ';
            length = isLast ? filled + 1 : text.AsSpan(0, filled).LastIndexOfAny(" \t\r\n"u8) + 1;
            IsPlain = length > 0;
            return isLast || !IsPlain ? [] : text[length..filled];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Parse(bool allowsPoint)
        {
            ReadOnlySpan<byte> block = text.AsSpan(0, length);
            (long[] found, int next, long largest) = (numbers, 0, 0);
            Array.Clear(scales);
            for (int at = 0; at < block.Length;)
            {
                uint letter = block[at++];
                if (letter - 1 < ' ')
                {
                    continue;
                }

                (bool isNegative, long value) = (letter == '-', 0);
                int first = isNegative ? at : at - 1;
                for (letter = isNegative ? block[at++] : letter; letter - '0' <= 9; letter = block[at++])
                {
                    value = (value * 10) + (letter - '0');
                }

                int digits = at - 1 - first;
                if (letter == '.' && allowsPoint && digits > 0)
                {
                    int scale = 0;
                    for (letter = block[at++]; letter - '0' <= 9; letter = block[at++], digits++, scale++)
                    {
                        value = (value * 10) + (letter - '0');
                    }

                    for (; scale > 0 && value % 10 == 0; scale--)
                    {
                        value /= 10;
                    }

                    scales[next] = (byte)scale;
                }

                if (letter - 1 >= ' ' || (uint)(digits - 1) >= MostDigits)
                {
                    IsPlain = false;
                    break;
                }

                largest |= value;
                found[next++] = isNegative ? -value : value;
            }

            (Count, Largest) = (next, largest);
        }

        /// <summary>Returns the most decimals of the other numbers.</summary>
        public int ClearDiagonal(int side)
        {
            for (long index = side - ((FirstCell + side) % (side + 1L)); index < Count; index += side + 1)
            {
                (numbers[index], scales[index]) = (0, 0);
            }

            int most = 0;
            while (scales.AsSpan(0, Count).ContainsAnyInRange((byte)(most + 1), byte.MaxValue))
            {
                most++;
            }

            return most;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Rescale(int decimals)
        {
            long[] factors = [.. Enumerable.Range(0, decimals + 1).Select(scale => (long)Math.Pow(10, decimals - scale))];
            long largest = 0;
            for (int index = 0; index < Count; index++)
            {
                IsPlain &= Math.Abs((double)numbers[index] * factors[scales[index]]) < WeightScale.MaxTotal;
                numbers[index] *= IsPlain ? factors[scales[index]] : 0;
                largest |= Math.Abs(numbers[index]);
            }

            Largest = largest;
        }
    }
}
