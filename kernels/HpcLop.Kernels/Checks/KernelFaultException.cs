namespace HpcLop.Kernels.Checks;

/// <summary>A kernel and a plain recomputation disagree.</summary>
internal sealed class KernelFaultException(string message) : Exception(message)
{
    public static void ThrowIfDifferent(long plain, long kernel, string what, string where)
    {
        if (plain != kernel)
        {
            throw new KernelFaultException($"{where}: {what} is {kernel}, but should be {plain}");
        }
    }
}
