using HpcLop.Kernels;

namespace HpcLop.Testing;

internal static class TestIsas
{
    /// <summary>Every kernel that can run here. The 512-bit and 128-bit ones fall back to software; AVX2 cannot.</summary>
    public static Isa[] Runnable { get; } = [.. IsaSupport.All.Where(isa => isa != Isa.Avx2 || IsaSupport.InHardware(isa))];
}
