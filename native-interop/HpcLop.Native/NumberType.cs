using System.Numerics;

namespace HpcLop.Native;

/// <summary>One of HPCLOP_INT8 to HPCLOP_FLOAT64, and the problems that arrays of it make.</summary>
internal abstract unsafe class NumberType
{
    private static readonly NumberType[] All =
    [
        new Typed<sbyte>(), new Typed<short>(), new Typed<int>(), new Typed<long>(),
        new Typed<byte>(), new Typed<ushort>(), new Typed<uint>(), new Typed<ulong>(),
        new Typed<Half>(), new Typed<float>(), new Typed<double>(),
    ];

    public static NumberType Float64 => All[^1];

    public static NumberType Of(int type) => (uint)type < (uint)All.Length
        ? All[type]
        : throw new CallException(ReturnCode.Argument, $"the type is {type}, which is none of HPCLOP_INT8 to HPCLOP_FLOAT64");

    public abstract LinearOrdering Borrow(int n, nint weights, long stride);

    public abstract Qubo BorrowQubo(int n, nint q, long stride, Sense sense);

    public LinearOrdering Graph(int n, Entries arcs) => LinearOrdering.FromArcs(n, Read(arcs));

    public Qubo Qubo(int n, Sense sense, Entries terms, decimal constant, bool spins)
    {
        Arguments.Count(n, HpcLop.Qubo.MaxVariables);
        QuboBuilder builder = new QuboBuilder(n, sense).AddConstant(constant);
        foreach ((int row, int column, decimal weight) in Read(terms))
        {
            _ = spins ? builder.AddSpins(row, column, weight) : builder.Add(row, column, weight);
        }

        return builder.Build();
    }

    protected abstract IEnumerable<(int Row, int Column, decimal Weight)> Read(Entries entries);

    private sealed class Typed<T> : NumberType
        where T : unmanaged, INumber<T>
    {
        public override LinearOrdering Borrow(int n, nint weights, long stride) =>
            LinearOrdering.FromRows(n, Rows(n, LinearOrdering.MaxItems, weights, stride));

        public override Qubo BorrowQubo(int n, nint q, long stride, Sense sense) =>
            HpcLop.Qubo.FromRows(n, Rows(n, HpcLop.Qubo.MaxVariables, q, stride), sense);

        protected override IEnumerable<(int Row, int Column, decimal Weight)> Read(Entries entries) => entries.Read<T>();

        private static Func<int, ReadOnlySpan<T>> Rows(int n, int most, nint cells, long stride)
        {
            Arguments.Count(n, most);
            Arguments.Require(cells != 0, "the matrix is null");
            Arguments.Require(stride >= n && stride <= int.MaxValue, $"the stride is {stride}, but must be from n to 2^31 - 1");
            return row => new ReadOnlySpan<T>((T*)cells + (row * stride), n);
        }
    }
}
