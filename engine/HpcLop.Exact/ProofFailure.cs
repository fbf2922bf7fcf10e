namespace HpcLop.Exact;

/// <summary>A proof is an extra: whatever goes wrong in it must not cost the solution that has been found.</summary>
internal static class ProofFailure
{
    /// <summary>Runs a proof, and returns what went wrong, or null.</summary>
    public static string? Catch(Action proof)
    {
        try
        {
            proof();
            return null;
        }
        catch (Exception failure)
        {
            Exception cause = failure.GetBaseException();
            return cause is OutOfMemoryException
                ? "the proof ran out of memory"
                : $"the proof failed ({cause.GetType().Name}: {cause.Message})";
        }
    }
}
