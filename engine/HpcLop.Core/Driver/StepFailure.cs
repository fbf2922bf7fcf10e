namespace HpcLop.Driver;

/// <summary>Whatever goes wrong in a later step must not cost the solution that has been found.</summary>
internal static class StepFailure
{
    /// <summary>Runs a step, such as "the proof", and returns what went wrong, or null.</summary>
    public static string? Catch(string step, Action work, Func<Exception, bool>? mustPass = null)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception failure) when (mustPass?.Invoke(failure) != true)
        {
            return failure.GetBaseException() switch
            {
                // The step was told to stop, and gave up half-built work.
                OperationCanceledException => null,
                OutOfMemoryException => $"{step} ran out of memory",
                InputException refusal => $"{step} cannot go on ({refusal.Message})",
                Exception cause => $"{step} failed ({cause.GetType().Name}: {cause.Message})",
            };
        }
    }
}
