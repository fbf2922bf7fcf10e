namespace HpcLop.Driver;

/// <summary>One reason for work to end. Rules hold no clock and no state of their own, so any thread may ask them.</summary>
internal abstract class StopRule
{
    /// <summary>The first of the rules that is met gives the reason.</summary>
    public static StopRule Any(params StopRule[] rules) => new AnyOf(rules);

    /// <summary>Met once the token is cancelled.</summary>
    public static StopRule OnCancel(CancellationToken token) => When(StopReason.Interrupted, () => token.IsCancellationRequested);

    /// <summary>Met once the solve has lasted this long; never, without a limit.</summary>
    public static StopRule After(TimeSpan? limit) => new Deadline(limit ?? TimeSpan.MaxValue);

    /// <summary>Met once the best solution reaches the target; never, without one.</summary>
    public static StopRule AtTarget(decimal? target, Func<decimal, bool> isReached) =>
        When(StopReason.Target, () => target is decimal wanted && isReached(wanted));

    /// <summary>Met once the best score meets a proven bound.</summary>
    public static StopRule AtBound(Func<long> score, Func<long?> bound) => When(StopReason.Proved, () => score() >= bound());

    public static StopRule When(StopReason reason, Func<bool> condition) => new Condition(reason, condition);

    /// <summary>Why the work must end at this time since the solve began, or null if it may go on.</summary>
    public abstract StopReason? Check(TimeSpan elapsed);

    private sealed class AnyOf(StopRule[] rules) : StopRule
    {
        public override StopReason? Check(TimeSpan elapsed)
        {
            foreach (StopRule rule in rules)
            {
                if (rule.Check(elapsed) is StopReason reason)
                {
                    return reason;
                }
            }

            return null;
        }
    }

    private sealed class Deadline(TimeSpan limit) : StopRule
    {
        public override StopReason? Check(TimeSpan elapsed) => elapsed >= limit ? StopReason.Time : null;
    }

    private sealed class Condition(StopReason reason, Func<bool> isMet) : StopRule
    {
        public override StopReason? Check(TimeSpan elapsed) => isMet() ? reason : null;
    }
}
