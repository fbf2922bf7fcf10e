using System.Globalization;
using System.Runtime.InteropServices;

namespace HpcLop.Native;

/// <summary>Checks what C passes in.</summary>
internal static unsafe class Arguments
{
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
    public static T[,] Square<T>(int n, int most, T* cells, long length)
        where T : unmanaged
    {
        Count(n, most);
        Require(length == (long)n * n, $"the length is {length}, but a matrix of n = {n} has {(long)n * n} entries");
        Span<T> source = Items(cells, length, "the matrix");
        MemoryBudget.Require(2.0 * length * sizeof(T), $"a matrix of n = {n}", "check n");
        T[,] matrix = new T[n, n];
        source.CopyTo(MemoryMarshal.CreateSpan(ref matrix[0, 0], source.Length));
        return matrix;
    }

    /// <summary>The shortest decimal that stands for a double.</summary>
    public static decimal Shortest(double number)
    {
        string text = number.ToString("R", CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            ? value
            : throw new InputException($"a weight is {text}, which is not finite or too large");
    }

    public static Sense SenseOf(int sense) => sense switch
    {
        0 => Sense.Maximize,
        1 => Sense.Minimize,
        _ => throw new CallException(ReturnCode.Argument, $"the sense is {sense}, not HPCLOP_MAXIMIZE or HPCLOP_MINIMIZE"),
    };
}
