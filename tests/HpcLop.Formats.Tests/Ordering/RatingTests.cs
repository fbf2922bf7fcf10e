namespace HpcLop.Formats.Tests;

/// <summary>Two voters prefer Oak to Elm to Ash, and one Ash to Oak to Elm.</summary>
public sealed class RatingTests
{
    private const string Vote = "Ash>Elm 1, Ash>Oak 1, Elm>Ash 2, Oak>Ash 2, Oak>Elm 3";
    private const string Reversed = "Ash>Elm 2, Ash>Oak 2, Elm>Ash 1, Elm>Oak 3, Oak>Ash 1";

    [Theory]
    [InlineData("Voter,Oak,Elm,Ash|a,90,40,0|b,70,60,-5|c,20,10,80")]
    [InlineData("Voter;Oak;Elm;Ash|a;9,5;4;0|b;7;6,25;1|c;2;1;8")]
    [InlineData("item,judge1,judge2,judge3|Oak,9.5,8,7|Elm,5,6,4|Ash,0,3,9")]
    [InlineData("item,rank1,rank2,rank3|Oak,0.9,0.8,0.5|Elm,0.5,0.6,0.1|Ash,0.2,0.3,0.7")]
    [InlineData("dataset,model,score|a,Oak,9|a,Elm,4|a,Ash,0|b,Oak,7|b,Elm,6|b,Ash,1|c,Oak,2|c,Elm,1|c,Ash,8")]
    public void EitherEndOfRatingsMayBeTheBest(string text)
    {
        Assert.Equal(Vote, Sample.Typed(text, "--best highest").Arcs());
        Assert.Contains(Vote, Sample.Suggested(Sample.Refusal(text), text));
    }

    [Theory]
    [InlineData("user,movie,rating|1,Oak,5|1,Elm,4|1,Ash,0|2,Oak,3|2,Elm,2|2,Ash,1|3,Oak,2|3,Elm,1|3,Ash,5", "")]
    [InlineData("Rate these [Oak],Rate these [Elm],Rate these [Ash]|3,2,1|3,2,1|2,1,3", "")]
    [InlineData("gene,list0,list1,list2|Oak,1,1,2|Elm,2,2,3|Ash,3,3,1", "")]
    [InlineData("item,judge0,judge1,judge2|Oak,0,0,1|Elm,1,1,2|Ash,2,2,0", "")]
    [InlineData("item,judge1,judge2,judge3,check|Oak,1,1,2,|Elm,2,2,3,|Ash,3,3,1,|Total,6,6,6,18", "")]
    [InlineData("run,doc|a,Oak|a,Elm|a,Ash|b,Oak|b,Elm|b,Ash|c,Ash|c,Oak|c,Elm", "--voter 1 --item 2")]
    [InlineData("race,runner,time|a,Oak,0|a,Elm,1.25|a,Ash,3|b,Oak,1|b,Elm,2|b,Ash,3|c,Ash,1|c,Oak,2|c,Elm,3", "--best lowest")]
    [InlineData("Oak > Elm > Ash ^2|Ash > Oak > Elm", "")]
    [InlineData("Oak > Elm > Ash ^1 * 2|Ash > Oak > Elm * 1 ^1", "")]
    [InlineData("#/Weight Allowed: false|Oak > Elm > Ash * 2|Ash > Oak > Elm ^7", "")]
    public void ReadsTheVote(string text, string options) => Assert.Equal(Vote, Sample.Typed(text, options).Arcs());

    [Fact]
    public void TheOptionOverwritesWhatRanksSuggest() =>
        Assert.Equal(Reversed, Sample.Typed("Voter,Oak,Elm,Ash|a,1,2,3|b,1,2,3|c,2,3,1", "--best highest").Arcs());

    [Fact]
    public void TheOrderOfTheRowsIsSuggested()
    {
        const string Text = "run,doc|a,Oak|a,Elm|a,Ash|b,Oak|b,Elm|b,Ash|c,Ash|c,Oak|c,Elm";
        Assert.Contains(Vote, Sample.Suggested(Sample.Refusal(Text), Text));
    }

    [Fact]
    public void TheOptionIsRefusedWhereNothingIsRated() => Assert.Contains(
        "--best applies only", Sample.Refusal("A > B", new() { HighestIsBest = true }), StringComparison.Ordinal);

    [Theory]
    [InlineData("s\tA\tB|t\tB\tC\tA|u\tC\tA", "--places 2:4", "A>B 1, B>A 1, B>C 1, C>A 2")]
    [InlineData(",P0,P1,P2,P3,P4,P5,P6|A,1,1,3,1,1,2,1|B,1,3,1,1,2,2,3|C,1,1,1,3,2,1,2", "",
        "A>B 3, A>C 3, B>A 1, B>C 1, C>A 2, C>B 3")]
    [InlineData("A, B|B|C, A|A|B, C", "", "A>B 1, B>C 1, C>A 1")]
    [InlineData("Entry,M1,M2,M3,M4,M5|A,1,1,2,1,3|B,2,1,1,3,2|C,3,3,2,2,1", "", "A>B 2, A>C 3, B>A 2, B>C 3, C>A 1, C>B 2")]
    public void ReadsUnevenBallots(string text, string options, string arcs) =>
        Assert.Equal(arcs, Sample.Typed(text, options).Arcs());
}
