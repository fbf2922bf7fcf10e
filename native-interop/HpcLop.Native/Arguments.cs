using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace HpcLop.Native;

/// <summary>Checks what C passes in.</summary>
internal static unsafe class Arguments
{
    private const int MostInOneArray = 46_340;

    public static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new CallException(ReturnCode.Argument, message);
        }
    }

    public static ref T Target<T>(T* pointer, string name)
        where T : unmanaged
    {
        Require(pointer is not null, $"{name} is null");
        return ref *pointer;
    }

    public static string Text(byte* text, string name) => Marshal.PtrToStringUTF8((nint)text)
        ?? throw new CallException(ReturnCode.Argument, $"{name} is null");

    public static Span<T> Items<T>(T* first, long length, string name)
        where T : unmanaged
    {
        Require(
            length >= 0 && length <= Array.MaxLength,
            $"the length of {name} is {length}, but must be from 0 to {Array.MaxLength}");
        Require(first is not null || length == 0, $"{name} is null");
        return new Span<T>(first, (int)length);
    }

    public static void Count(int n, int most) => Require(n >= 1 && n <= most, $"n is {n}, but must be from 1 to {most}");

    /// <summary>A copy of an n × n matrix.</summary>
    public static T[,] Square<T>(int n, T* cells, long length)
        where T : unmanaged
    {
        CheckSquare(n, MostInOneArray, cells, length, copies: 2);
        T[,] matrix = new T[n, n];
        new Span<T>(cells, (int)length).CopyTo(MemoryMarshal.CreateSpan(ref matrix[0, 0], (int)length));
        return matrix;
    }

    /// <summary>An ordering that owns its weights. A matrix that no array holds is copied row by row.</summary>
    public static LinearOrdering Ordering<T>(int n, T* cells, long length, Func<T[,], LinearOrdering> fromMatrix)
        where T : unmanaged, INumber<T>
    {
        CheckSquare(n, LinearOrdering.MaxItems, cells, length, copies: 1);
        if (n <= MostInOneArray)
        {
            return fromMatrix(Square(n, cells, length));
        }

        T[][] rows = [.. Enumerable.Range(0, n).Select(row => new Span<T>(cells + ((long)row * n), n).ToArray())];
        return LinearOrdering.FromRows<T>(n, row => rows[row]);
    }

    /// <summary>The shortest decimal that stands for a number.</summary>
    public static decimal Shortest<T>(T number)
        where T : INumber<T>
    {
        const double Small = 2048;
        bool isFloat = typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half);
        if (!isFloat || (T.IsInteger(number) && Math.Abs(double.CreateTruncating(number)) <= Small))
        {
            return decimal.CreateTruncating(number);
        }

        Span<char> text = stackalloc char[32];
        number.TryFormat(text, out int length, "R", CultureInfo.InvariantCulture);
        return decimal.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw new InputException($"a weight is {text[..length]}, which is not finite or too large");
    }

    /// <summary>Room for so many results.</summary>
    public static Span<T> Room<T>(T* first, long capacity, long needed, string name)
        where T : unmanaged
    {
        Span<T> room = Items(first, capacity, name);
        Require(capacity >= needed, $"the capacity is {capacity}, but must be {needed}");
        return room;
    }

    /// <summary>Null for HPCLOP_SENSE_OF_FILE.</summary>
    public static Sense? StatedSense(int sense) => sense == 2 ? null : SenseOf(sense);

    public static Sense SenseOf(int sense) => sense switch
    {
        0 => Sense.Maximize,
        1 => Sense.Minimize,
        _ => throw new CallException(ReturnCode.Argument, $"the sense is {sense}, not HPCLOP_MAXIMIZE or HPCLOP_MINIMIZE"),
    };

    private static void CheckSquare<T>(int n, int most, T* cells, long length, double copies)
        where T : unmanaged
    {
        Count(n, Qubo.MaxVariables);
        Require(length == (long)n * n, $"the length is {length}, but a matrix of n = {n} has {(long)n * n} entries");
        Require(n <= most, $"the length is {length}, but such a matrix has at most {most} rows");
        Require(cells is not null, "the matrix is null");
        MemoryBudget.Require(copies * length * sizeof(T), $"a matrix of n = {n}", "check n");
    }
}
