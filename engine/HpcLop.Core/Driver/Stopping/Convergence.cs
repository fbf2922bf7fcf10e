namespace HpcLop.Driver;

/// <summary>The stop rule of a run without a limit: it ends after two epochs in a row have gained next to nothing.</summary>
internal static class Convergence
{
    private const int IdleEpochsBeforeStop = 2;

    /// <summary>The epoch that follows, or null if more time has stopped paying.</summary>
    public static Epoch? Next(Epoch ended, long bestScore, long worthwhileGain)
    {
        int idle = (Int128)bestScore - ended.ScoreBefore >= worthwhileGain ? 0 : ended.IdleEpochs + 1;
        return idle < IdleEpochsBeforeStop ? new(ended.Index + 1, 0, bestScore, idle) : null;
    }
}
