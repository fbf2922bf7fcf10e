using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The limit that memory sets on each kernel: loops that move the same bytes from the same places, with one addition a
/// vector and none of the kernel's other work. Their results mean nothing.
/// </summary>
internal abstract class BareLoops : IDisposable
{
    public static BareLoops Create(Isa isa, int variables, int laneBits) =>
        SimdDispatch.Create<Factory, BareLoops>(new Factory(variables), isa, laneBits);

    /// <summary>Reads a ternary row and the signs, and reads and writes every gain. For 16-bit lanes only.</summary>
    public abstract void Flip<TRows>(TRows rows, int variable)
        where TRows : struct, IRows;

    /// <summary>Reads each block's rows in the sequence of the order.</summary>
    public abstract void Sweep(InsertionMatrix matrix, OrderBuffer order);

    /// <summary>Reads a triangle from end to end.</summary>
    public abstract void Stream(Triangle triangle);

    public abstract void Dispose();

    private readonly struct Factory(int variables) : ISimdFactory<BareLoops>
    {
        public BareLoops Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new Loops<TSimd, TVector, T>((int)DenseQ.Pad(variables, 2));
    }

    private sealed unsafe class Loops<TSimd, TVector, T>(int count) : BareLoops
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged, IBinaryInteger<T>
    {
        private const int Words = TernaryLayout.Words;
        private const int Lanes = InsertionMatrix.BlockLanes;

        private readonly AlignedMemory memory = AlignedMemory.Zeroed((long)(count + (count / 8)) * sizeof(T));

        public override void Flip<TRows>(TRows rows, int variable) => AddRow((T*)rows.Row(variable));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Sweep(InsertionMatrix matrix, OrderBuffer order)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.LaneBits, 8 * sizeof(T));
            for (int block = 0; block < matrix.Blocks; block++)
            {
                AddBlock((T*)matrix.Block(block), order.First, matrix.Count);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Stream(Triangle triangle)
        {
            const int LineBytes = 64;
            byte* lines = triangle.Block(triangle.FirstBlockRow, triangle.FirstBlockRow);
            TVector first = default, second = default, third = default, fourth = default;
            for (byte* end = lines + triangle.Bytes; lines < end; lines += 4 * LineBytes)
            {
                Prefetch.Four(lines + BlockProduct.BytesAhead, LineBytes);
                for (byte* part = lines; part < lines + LineBytes; part += sizeof(TVector))
                {
                    first = TSimd.Add(first, TSimd.Load((T*)part));
                    second = TSimd.Add(second, TSimd.Load((T*)(part + LineBytes)));
                    third = TSimd.Add(third, TSimd.Load((T*)(part + (2 * LineBytes))));
                    fourth = TSimd.Add(fourth, TSimd.Load((T*)(part + (3 * LineBytes))));
                }
            }

            TSimd.Store(TSimd.Add(TSimd.Add(first, second), TSimd.Add(third, fourth)), (T*)memory.Start);
            GC.KeepAlive(triangle);
        }

        public override void Dispose() => memory.Dispose();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector AddLanes(TVector sum, T* row)
        {
            TVector lanes = TSimd.Load(row);
            for (int lane = TSimd.Count; lane < Lanes; lane += TSimd.Count)
            {
                lanes = TSimd.Add(lanes, TSimd.Load(row + lane));
            }

            return TSimd.Add(sum, lanes);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void AddTwice(T* gains, TVector change)
        {
            TSimd.Store(TSimd.Add(change, TSimd.Load(gains)), gains);
            TSimd.Store(TSimd.Add(change, TSimd.Load(gains + Words)), gains + Words);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void AddBlock(T* columns, ushort* order, nint rows)
        {
            TVector first = default, second = default, third = default, fourth = default;
            for (ushort* end = order + rows; order < end; order += 4)
            {
                ulong items = *(ulong*)order;
                first = AddLanes(first, columns + ((nuint)(ushort)items * Lanes));
                second = AddLanes(second, columns + ((nuint)((uint)items >> 16) * Lanes));
                third = AddLanes(third, columns + ((nuint)(ushort)(items >> 32) * Lanes));
                fourth = AddLanes(fourth, columns + ((nuint)(items >> 48) * Lanes));
            }

            TSimd.Store(TSimd.Add(TSimd.Add(first, second), TSimd.Add(third, fourth)), (T*)memory.Start);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddRow(T* words)
        {
            T* gains = (T*)memory.Start, signs = gains + count;
            for (T* end = signs; gains < end; gains += DenseQ.Chunk, words += Words, signs += Words)
            {
                Prefetch.Soon(words + TernaryLayout.WordsAhead);
                for (nint word = 0; word < Words; word += TSimd.Count)
                {
                    TVector change = TSimd.Add(TSimd.Load(words + word), TSimd.Load(signs + word));
                    AddTwice(gains + word, change);
                    AddTwice(gains + word + (2 * Words), change);
                    AddTwice(gains + word + (4 * Words), change);
                    AddTwice(gains + word + (6 * Words), change);
                }
            }
        }
    }
}
