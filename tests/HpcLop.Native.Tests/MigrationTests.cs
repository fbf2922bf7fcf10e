using HpcLop.Driver;
using HpcLop.Mpi;
using HpcLop.Ordering;

namespace HpcLop.Native.Tests;

/// <summary>The parts of an island that need no MPI. The command's tests run whole jobs.</summary>
public sealed class MigrationTests
{
    private const int Items = 12;
    private const int FirstScoreWord = 1;
    private const int FirstGeneWord = 3;

    private readonly OrderSpace space = new(LinearOrdering.FromMatrix(SeededMatrix.Create(Items, 1)));

    [Fact]
    public void TheWholePoolTravelsOnceAndTheBestFirst()
    {
        (SearchRun source, SearchRun destination) = (RunWith(10), RunWith(0));
        (Migrants sender, Migrants receiver) = (new(source), new(destination));
        int[] parcel = sender.NewParcel();

        sender.Pack(parcel, 1);
        receiver.Unpack(parcel);
        Assert.Equal(source.Best.Score, destination.Best.Score);

        while (sender.Pack(parcel, 1) > 1)
        {
            receiver.Unpack(parcel);
        }

        Assert.Equal(source.Pool.Members.Select(member => member.Score), destination.Pool.Members.Select(member => member.Score));
        Assert.Equal((11, 0), (receiver.Received, receiver.Rejected));

        // Another rank still gets the best, which is how it spreads.
        sender.Pack(parcel, 2);
        Assert.Equal(1, parcel[0]);
    }

    [Theory]
    [InlineData(FirstScoreWord, 1)]
    [InlineData(FirstGeneWord, 1)]
    [InlineData(FirstGeneWord, -1000)]
    public void ADamagedMigrantIsDropped(int word, int change)
    {
        (SearchRun source, SearchRun destination) = (RunWith(10), RunWith(0));
        (Migrants sender, Migrants receiver) = (new(source), new(destination));
        int[] parcel = sender.NewParcel();
        sender.Pack(parcel, 1);
        parcel[word] += change;

        receiver.Unpack(parcel);

        Assert.Equal((3, 1), (receiver.Received, receiver.Rejected));
        Assert.True(destination.Best.Score < source.Best.Score);
    }

    [Theory]
    [InlineData(new long[] { 5, 5, 5 }, 8, new[] { 3, 3, 2 })]
    [InlineData(new long[] { 5, 6, 5 }, 8, new[] { 4, 8, 4 })]
    [InlineData(new long[] { 5, 5, 5 }, 2, new[] { 1, 1, 1 })]
    public void RanksOnTheSameCoresDivideThem(long[] keys, int cores, int[] expected) =>
        Assert.Equal(expected, keys.Select((_, rank) => CoreShare.Threads(keys, rank, cores)));

    private SearchRun RunWith(int extraMembers)
    {
        int[] places = Permutation.Identity(Items);
        SearchRun run = new(space, null!, new RunSettings(new(), null, default), new Elite(places, space.Evaluate(places)));
        Random random = new(2);
        for (int member = 0; member < extraMembers; member++)
        {
            random.Shuffle(places);
            run.Offer(new Elite(places, space.Evaluate(places)));
        }

        return run;
    }
}
