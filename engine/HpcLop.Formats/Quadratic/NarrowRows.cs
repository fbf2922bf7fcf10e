using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Formats.Quadratic;

/// <summary>A matrix as it is read, row by row, in the narrowest type that has held every number so far.</summary>
internal abstract class NarrowRows
{
    public static NarrowRows Empty() =>
        new Typed<sbyte>(() => new Typed<short>(() => new Typed<int>(() => new Typed<double>(null))));

    /// <summary>Returns these rows or, if the new one needs that, wider ones.</summary>
    public abstract NarrowRows Add(double[] row);

    public abstract Qubo ToQubo(Sense sense);

    private sealed class Typed<T>(Func<NarrowRows>? wider) : NarrowRows
        where T : unmanaged, INumber<T>
    {
        private readonly List<T[]> rows = [];

        public override NarrowRows Add(double[] row)
        {
            if (rows.Count == 0)
            {
                double bytes = (double)row.Length * row.Length * Unsafe.SizeOf<T>();
                MemoryBudget.Require(bytes, $"a matrix of {row.Length} rows", "save it as .npy, which is not copied");
            }

            T[] narrow = new T[row.Length];
            for (int column = 0; column < row.Length; column++)
            {
                narrow[column] = T.CreateTruncating(row[column]);
                if (double.CreateTruncating(narrow[column]) != row[column])
                {
                    return Widen().Add(row);
                }
            }

            rows.Add(narrow);
            return this;
        }

        public override Qubo ToQubo(Sense sense) => Qubo.FromRows<T>(rows.Count, row => rows[row], sense);

        private NarrowRows Widen() =>
            rows.Aggregate(wider!(), (all, row) => all.Add(Array.ConvertAll(row, double.CreateTruncating)));
    }
}
