using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>Which instruction sets this CPU runs in hardware.</summary>
internal static class IsaSupport
{
    /// <summary>Every concrete instruction set, widest first.</summary>
    public static IReadOnlyList<Isa> All { get; } = [Isa.Avx512, Isa.Avx2, Isa.Vec128, Isa.Scalar];

    /// <summary>The default. The runtime does not favour 512 bits on CPUs that slow their clock for them.</summary>
    public static Isa Preferred =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? Isa.Avx512
        : Avx2.IsSupported ? Isa.Avx2
        : Vector128.IsHardwareAccelerated ? Isa.Vec128
        : Isa.Scalar;

    /// <summary>For passes that wait on memory, and gain nothing from 512 bits.</summary>
    public static Isa ForSetUp => Preferred == Isa.Avx512 ? Isa.Avx2 : Preferred;

    public static bool InHardware(Isa isa) => isa switch
    {
        Isa.Avx512 => Avx512BW.IsSupported,
        Isa.Avx2 => Avx2.IsSupported,
        Isa.Vec128 => Vector128.IsHardwareAccelerated,
        _ => true,
    };
}
