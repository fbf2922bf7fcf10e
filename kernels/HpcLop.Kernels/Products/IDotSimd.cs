using System.Runtime.Intrinsics;

namespace HpcLop.Kernels;

/// <summary>
/// The short dot products that one vector width offers. A vector is a row of 128-bit parts, which no operation but
/// <see cref="Fold"/> crosses. Lanes are 32 bits wide unless a member says otherwise.
/// </summary>
internal unsafe interface IDotSimd<TVector>
    where TVector : unmanaged
{
    /// <summary>Whether <see cref="DotBytes"/> is one instruction.</summary>
    static abstract bool HasVnni { get; }

    static abstract TVector Load(byte* source);

    static abstract void Store(TVector value, byte* target);

    static abstract TVector Repeat(int value);

    static abstract TVector Repeat(long value);

    static abstract TVector Repeat(Vector128<byte> value);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    /// <summary>Adds in 16-bit lanes.</summary>
    static abstract TVector AddShorts(TVector left, TVector right);

    static abstract TVector And(TVector left, TVector right);

    /// <summary>Keeps the sign.</summary>
    static abstract TVector ShiftRight(TVector value, int bits);

    /// <summary>Picks bytes within each part. Every index must be below 16.</summary>
    static abstract TVector Shuffle(TVector bytes, TVector indexes);

    /// <summary>Multiplies levels, which are below 128, by signed bytes, and adds neighbours into 16-bit lanes.</summary>
    static abstract TVector MultiplyBytes(TVector levels, TVector entries);

    /// <summary>Multiplies 16-bit lanes, and adds neighbours.</summary>
    static abstract TVector MultiplyShorts(TVector left, TVector right);

    /// <summary>Adds to each lane its four products of a level and a signed byte.</summary>
    static abstract TVector DotBytes(TVector sums, TVector levels, TVector entries);

    /// <summary>Adds up the parts, and adds their four lanes to four sums.</summary>
    static abstract void Fold(TVector value, long* sums);
}
