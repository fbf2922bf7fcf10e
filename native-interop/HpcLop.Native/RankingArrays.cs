namespace HpcLop.Native;

/// <summary>The arrays of hpclop_load_ordering_rankings.</summary>
internal readonly unsafe record struct RankingArrays(int Ballots, nint Starts, nint Items, nint Ranks, nint Voters)
{
    public IEnumerable<Ranking> Read()
    {
        Arguments.Require(Ballots >= 0, $"the number of ballots is {Ballots}, but cannot be negative");
        ReadOnlySpan<long> starts = Arguments.Items((long*)Starts, Ballots + 1L, "starts");
        Arguments.Require(starts[0] == 0, $"starts[0] is {starts[0]}, but must be 0");
        for (int ballot = 0; ballot < Ballots; ballot++)
        {
            Arguments.Require(starts[ballot] <= starts[ballot + 1], "starts must not fall");
        }

        _ = Arguments.Items((int*)Items, starts[^1], "items");
        return Enumerable.Range(0, Ballots).Select(At);
    }

    private Ranking At(int ballot)
    {
        long start = ((long*)Starts)[ballot];
        int length = (int)(((long*)Starts)[ballot + 1] - start);
        return new(new Span<int>((int*)Items + start, length).ToArray())
        {
            Ranks = Ranks == 0 ? null : new Span<int>((int*)Ranks + start, length).ToArray(),
            Voters = Voters == 0 ? 1 : ((long*)Voters)[ballot],
        };
    }
}
