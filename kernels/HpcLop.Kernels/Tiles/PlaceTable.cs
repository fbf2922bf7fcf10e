using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// Each item's place on each ballot, ballot by ballot, so that a run of weights costs one vector comparison for each ballot.
/// Places count from 1, and an item at <see cref="Absent"/> is not compared. Once it is filled, any thread may read it.
/// </summary>
internal abstract class PlaceTable(int count, long[] voters, int bits)
{
    public const int Absent = 0;

    /// <summary>The most ballots × items, which lie in one array.</summary>
    public const long MaxPlaces = 2_000_000_000;

    public int Count { get; } = count;

    /// <summary>How many voters cast each ballot.</summary>
    public long[] Voters { get; } = voters;

    /// <summary>The width of a place, which also holds the number of all voters: 16, 32 or 64.</summary>
    public int Bits { get; } = bits;

    /// <summary>A table in which every item is absent.</summary>
    public static PlaceTable Create(int count, long[] voters, int bits, Isa isa)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)count * voters.Length, MaxPlaces);
        return SimdDispatch.Create<Factory, PlaceTable>(new Factory(count, voters, bits), isa, bits);
    }

    public abstract void SetPlaces(int ballot, ReadOnlySpan<int> places);

    /// <summary>Gives the places of some items on a ballot.</summary>
    public abstract void GetPlaces(int ballot, ReadOnlySpan<int> items, Span<int> places);

    /// <summary>The voters who rank one item strictly above another.</summary>
    public abstract long Weight(int above, int below);

    /// <summary>Writes an item's weights over a run of items, at a width that holds the number of all voters.</summary>
    public abstract void WriteWeights(int item, int first, Span<byte> target, int targetBits);

    /// <summary>As <see cref="WriteWeights"/>, less the weights of the others over the item.</summary>
    public abstract void WriteMargins(int item, int first, Span<byte> target, int targetBits);

    private readonly struct Factory(int count, long[] voters, int bits) : ISimdFactory<PlaceTable>
    {
        public PlaceTable Create<TSimd, TVector, T>()
            where TSimd : struct, ISimd<TVector, T>
            where TVector : unmanaged
            where T : unmanaged, IBinaryInteger<T> => new Vectors<TSimd, TVector, T>(count, voters, bits);
    }

    [SkipLocalsInit]
    private sealed unsafe class Vectors<TSimd, TVector, T> : PlaceTable
        where TSimd : struct, ISimd<TVector, T>
        where TVector : unmanaged
        where T : unmanaged, IBinaryInteger<T>
    {
        private const int RunItems = 1024;
        private const int BlockVectors = 4;

        // A run is rounded up to whole blocks, so it reads into the next ballot, or into this padding after the last.
        private const int Padding = BlockVectors * 32;

        // So many ballots are summed in registers.
        private const int BatchBallots = 32;

        private const int LineBytes = 64;

        private readonly T[] table;
        private readonly int origin;
        private readonly int stride;

        public Vectors(int count, long[] voters, int bits)
            : base(count, voters, bits)
        {
            // Long ballots start on cache lines, so that no load of a whole row straddles two.
            int lineItems = LineBytes / sizeof(T);
            bool isAligned = count >= RunItems;
            stride = isAligned ? (count + lineItems - 1) & -lineItems : count;
            table = GC.AllocateArray<T>((stride * voters.Length) + Padding + lineItems, pinned: isAligned);
            fixed (T* start = table)
            {
                origin = isAligned ? (int)(-(nint)start & (LineBytes - 1)) / sizeof(T) : 0;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void SetPlaces(int ballot, ReadOnlySpan<int> places)
        {
            Span<T> row = table.AsSpan(origin + (ballot * stride), Count);
            for (int item = 0; item < row.Length; item++)
            {
                row[item] = Lane.From<T>(places[item]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void GetPlaces(int ballot, ReadOnlySpan<int> items, Span<int> places)
        {
            ReadOnlySpan<T> row = table.AsSpan(origin + (ballot * stride), Count);
            for (int index = 0; index < items.Length; index++)
            {
                places[index] = (int)Lane.ToLong(row[items[index]]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override long Weight(int above, int below)
        {
            long weight = 0;
            for (int ballot = 0; ballot < Voters.Length; ballot++)
            {
                long own = Lane.ToLong(table[origin + (ballot * stride) + above]);
                long other = Lane.ToLong(table[origin + (ballot * stride) + below]);
                weight += own == Absent ? 0 : Voters[ballot] & ((own - other) >> 63);
            }

            return weight;
        }

        public override void WriteWeights(int item, int first, Span<byte> target, int targetBits) =>
            Write<Off>(item, first, target, targetBits);

        public override void WriteMargins(int item, int first, Span<byte> target, int targetBits) =>
            Write<On>(item, first, target, targetBits);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Convert<TTarget>(T* sums, Span<byte> bytes)
            where TTarget : unmanaged
        {
            Span<TTarget> target = MemoryMarshal.Cast<byte, TTarget>(bytes);
            if (sizeof(TTarget) == sizeof(T))
            {
                new Span<TTarget>(sums, target.Length).CopyTo(target);
                return;
            }

            for (int index = 0; index < target.Length; index++)
            {
                target[index] = Lane.From<TTarget>(Lane.ToLong(sums[index]));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static TVector Tally<TMargins>(TVector sum, T* others, TVector own, TVector cast)
            where TMargins : struct, ISwitch
        {
            TVector places = TSimd.Load(others);
            sum = TSimd.Add(sum, TSimd.And(TSimd.GreaterThan(places, own), cast));
            if (!TMargins.IsOn)
            {
                return sum;
            }

            TVector isAbove = TSimd.And(TSimd.GreaterThan(own, places), TSimd.GreaterThan(places, default));
            return TSimd.Subtract(sum, TSimd.And(isAbove, cast));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddBatch<TMargins>(Vote* votes, Vote* end, T* sums, int length)
            where TMargins : struct, ISwitch
        {
            for (nint column = 0; column < length; column += BlockVectors * TSimd.Count)
            {
                T* block = sums + column;
                TVector first = TSimd.Load(block);
                TVector second = TSimd.Load(block + TSimd.Count);
                TVector third = TSimd.Load(block + (2 * TSimd.Count));
                TVector fourth = TSimd.Load(block + (3 * TSimd.Count));
                for (Vote* vote = votes; vote < end; vote++)
                {
                    T* others = vote->Places + column;
                    TVector own = TSimd.Create(vote->Own);
                    TVector cast = TSimd.Create(vote->Cast);
                    first = Tally<TMargins>(first, others, own, cast);
                    second = Tally<TMargins>(second, others + TSimd.Count, own, cast);
                    third = Tally<TMargins>(third, others + (2 * TSimd.Count), own, cast);
                    fourth = Tally<TMargins>(fourth, others + (3 * TSimd.Count), own, cast);
                }

                TSimd.Store(first, block);
                TSimd.Store(second, block + TSimd.Count);
                TSimd.Store(third, block + (2 * TSimd.Count));
                TSimd.Store(fourth, block + (3 * TSimd.Count));
            }
        }

        private void Write<TMargins>(int item, int first, Span<byte> target, int targetBits)
            where TMargins : struct, ISwitch
        {
            int cellBytes = targetBits / 8;
            int length = target.Length / cellBytes;
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)item, (uint)Count);
            ArgumentOutOfRangeException.ThrowIfGreaterThan((long)(uint)first + length, Count);
            T* sums = stackalloc T[RunItems];
            for (int done = 0; done < length; done += RunItems)
            {
                int run = Math.Min(RunItems, length - done);
                Sum<TMargins>(item, first + done, sums, run);
                Span<byte> bytes = target.Slice(done * cellBytes, run * cellBytes);
                switch (targetBits)
                {
                    case 8:
                        Convert<sbyte>(sums, bytes);
                        break;
                    case 16:
                        Convert<short>(sums, bytes);
                        break;
                    case 32:
                        Convert<int>(sums, bytes);
                        break;
                    default:
                        Convert<long>(sums, bytes);
                        break;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Sum<TMargins>(int item, int first, T* sums, int length)
            where TMargins : struct, ISwitch
        {
            new Span<T>(sums, Math.Min(RunItems, length + Padding)).Clear();
            Vote* votes = stackalloc Vote[BatchBallots];
            Vote* next = votes;
            fixed (T* start = table)
            {
                T* row = start + origin;
                foreach (long cast in Voters)
                {
                    *next = new Vote { Places = row + first, Own = row[item], Cast = Lane.From<T>(cast) };
                    next += Lane.ToLong(row[item]) == Absent ? 0 : 1;
                    row += stride;
                    if (next == votes + BatchBallots)
                    {
                        AddBatch<TMargins>(votes, next, sums, length);
                        next = votes;
                    }
                }

                AddBatch<TMargins>(votes, next, sums, length);
            }
        }

        /// <summary>A ballot that ranks the item: the run's places, the item's own, and the voters who cast it.</summary>
        private struct Vote
        {
            public T* Places;
            public T Own;
            public T Cast;
        }
    }
}
