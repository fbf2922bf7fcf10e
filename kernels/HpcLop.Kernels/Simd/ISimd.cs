namespace HpcLop.Kernels;

/// <summary>
/// The operations that the kernels need from one vector width. A kernel is written once against this, and the JIT compiles
/// it anew for each implementing struct. Lanes are 16, 32 or 64-bit integers and wrap silently. The scalar form
/// has none of the operations that work on bytes.
/// </summary>
internal unsafe interface ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector Create(T value);

    static abstract TVector Load(T* source);

    /// <summary>Loads <see cref="Count"/> integers no wider than a lane, and extends their signs.</summary>
    static abstract TVector Widen<TNarrow>(TNarrow* source)
        where TNarrow : unmanaged;

    static abstract void Store(TVector value, T* target);

    static abstract TVector Add(TVector left, TVector right);

    static abstract TVector Subtract(TVector left, TVector right);

    /// <summary>Adds byte by byte, whatever the lanes.</summary>
    static abstract TVector AddBytes(TVector left, TVector right);

    /// <summary>Takes the vector as 16-bit sums, whatever the lanes, and adds one byte to each or subtracts it.</summary>
    static abstract TVector AddToHalves<TNegated>(TVector sums, sbyte* source)
        where TNegated : struct, ISwitch;

    static abstract TVector Multiply(TVector left, TVector right);

    /// <summary>For 64-bit lanes: the product of two values that fit 32 bits.</summary>
    static abstract TVector MultiplyInts(TVector left, TVector right);

    /// <summary>For 32-bit lanes: the product of a value that fits 16 bits and one held in the low 16 bits alone.</summary>
    static abstract TVector MultiplyHalves(TVector value, TVector lowHalf);

    /// <summary>Multiplies by the top two bits of each lane of the codes, which hold −1, 0 or 1.</summary>
    static abstract TVector MultiplyByTopField(TVector value, TVector codes);

    /// <summary>Replaces each byte, which must be below 16, by that byte of a table that repeats every 16 bytes.</summary>
    static abstract TVector LookUpBytes(TVector table, TVector indexes);

    /// <summary>For 16-bit lanes: multiplies unsigned bytes by signed ones, and adds each lane's two products.</summary>
    static abstract TVector MultiplyBytes(TVector unsignedBytes, TVector signedBytes);

    static abstract TVector Max(TVector left, TVector right);

    /// <summary>Grouped as suits the width: vectors want a short dependency chain, and scalars predictable branches.</summary>
    static abstract TVector MaxOfThree(TVector running, TVector first, TVector second);

    static abstract TVector And(TVector left, TVector right);

    static abstract TVector Xor(TVector left, TVector right);

    static abstract TVector ShiftLeft(TVector value, int bits);

    /// <summary>The bits that come in at the top of a lane are undefined.</summary>
    static abstract TVector ShiftRight(TVector value, int bits);

    /// <summary>−1 in the lanes where left is greater, else 0.</summary>
    static abstract TVector GreaterThan(TVector left, TVector right);

    /// <summary>One bit a lane, set where left is greater.</summary>
    static abstract ulong GreaterBits(TVector left, TVector right);

    /// <summary>Takes the first value in the lanes where left is greater, and the second elsewhere.</summary>
    static abstract TVector SelectIfGreater(TVector left, TVector right, TVector first, TVector second);

    static abstract T MaxAcross(TVector value);
}
