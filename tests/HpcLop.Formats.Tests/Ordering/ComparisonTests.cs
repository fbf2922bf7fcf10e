namespace HpcLop.Formats.Tests;

public sealed class ComparisonTests
{
    [Theory]
    [InlineData("winner,loser|A,B|B,C|C,A|A,B")]
    [InlineData("A,B|B,C|C,A|A,B")]
    [InlineData("A B 2|B C 1|C A 1")]
    [InlineData("Loser;Winner;Count|B;A;2|C;B;1|A;C;1")]
    [InlineData("from,to,weight|A,B,1.5|B,C,1|C,A,1|A,B,0.5|A,A,9")]
    [InlineData("source,target,trade|A,B,2|B,C,1|C,A,1|Total,,4")]
    [InlineData("Results||date,winner,loser,draw|d1,A,B,no|d1,B,C,no|d2,C,A,no|d2,A,B,no|d3,B,A,yes|Source: ours")]
    [InlineData("home,away,home_score,away_score|A,B,1,0|B,C,3,2|A,C,0,1|B,A,0,2|A,C,1,1|B,C,,")]
    [InlineData(
        "Date,Time,HomeTeam,AwayTeam,FTHG,FTAG,FTR,HTHG,HTAG|d,15:00,A,B,1,0,H,0,1|d,15:00,B,C,3,2,H,0,0|"
        + "d,15:00,A,C,0,1,A,0,0|d,15:00,B,A,0,2,A,1,0")]
    [InlineData("Visitor/Neutral,PTS,Home/Neutral,PTS|B,90,A,99|B,80,C,70|A,1,C,2|B,3,A,4")]
    [InlineData("team1,team2,score2,score1|A,B,0,1|B,C,2,3|A,C,1,0|B,A,2,0")]
    [InlineData("Round,Team 1,HT,FT,Team 2|1,A,0-1,2-1,B|1,B,0-0,1:0,C|2,A,0-0,0 - 1,C|2,B,1-0,1-2 aet,A|3,A,,P-P,B")]
    [InlineData("A,2-1,B|B,1-0,C|A,0-1,C|B,1-2,A")]
    [InlineData("A,B,2,1|B,C,1,0|A,C,0,1|B,A,1,2")]
    [InlineData("model_a,model_b,winner|A,B,model_a|B,C,model_a|A,C,model_b|B,A,model_b|A,B,tie (bothbad)")]
    [InlineData("left,right,winner|A,B,A|B,C,B|A,C,C|B,A,A|A,B,draw")]
    [InlineData("home,away,result|A,B,H|B,C,H|A,C,A|B,A,A|A,B,D")]
    [InlineData("White,Black,Result|A,B,1-0|B,C,1-0|A,C,0-1|B,A,0-1|A,B,1/2-1/2")]
    [InlineData("player1,player2,outcome|A,B,1|B,C,1|A,C,0|B,A,0|A,B,0.5")]
    [InlineData("p1,p2,winner|A,B,1|B,C,1|A,C,2|B,A,2|A,B,0")]
    [InlineData("A,B,A|B,C,B|A,C,C|B,A,A|A,B,tie")]
    [InlineData(
        "winner_id,winner_name,winner_age,loser_id,loser_name,loser_age|1,A,20,2,B,21|2,B,21,3,C,22|3,C,22,1,A,20|"
        + "1,A,20,2,B,21")]
    [InlineData("\"winner\",\"loser\"|\"1\",\"A\",\"B\"|\"2\",\"B\",\"C\"|\"3\",\"C\",\"A\"|\"4\",\"A\",\"B\"")]
    [InlineData("winner,loser|A,B|B,C|winner,loser|C,A|A,B")]
    [InlineData("a,b,winner|A,B,A|B,C,B|A,C,C|B,A,A")]
    [InlineData("Opponent,Result,Team|B,W 3-1,A|C,W 1-0,B|C,L 2-0,A|A,\"L, 0-2\",B|B,D 1-1,A")]
    [InlineData("Opponent,School,W/L,Score|B,A,W,9-1|C,B,W,7-0|C,A,L,5-4|A,B,L,6-2")]
    [InlineData("model,baseline,n_win,n_tie,n_loss|A,B,2,9,0|B,C,1,0,0|A,C,0,3,1")]
    [InlineData("team,venue,result,opponent|A,Home,W,B|B,Away,W,C|A,Home,L,C|B,Away,L,A|A,Home,D,B")]
    [InlineData("model_a,model_b,win,tie,loss|A,B,2,9,0|B,C,1,0,0|A,C,0,3,1")]
    [InlineData("model_a,model_b,winner_a,winner_b,winner_tie|A,B,1,0,0|B,C,1,0,0|A,C,0,1,0|B,A,0,1,0|A,B,0,0,1")]
    [InlineData("who,image_A,image_B,is_A_selected|p,A,B,1|q,B,C,1|p,A,C,0|q,B,A,0")]
    [InlineData("left,right,left_won|A,B,True|B,C,True|A,C,False|B,A,False")]
    [InlineData("team1,team2,toss_winner,result,winner|A,B,B,normal,A|B,C,B,normal,B|A,C,A,normal,C|B,A,B,normal,A")]
    [InlineData("{\"name\": \"Cup\", \"rounds\": [{\"matches\": [|"
        + "{\"team1\": \"A\", \"team2\": \"B\", \"score\": {\"ht\": [0, 1], \"ft\": [2, 1]}},|"
        + "{\"team1\": \"B\", \"team2\": \"C\", \"score\": {\"ft\": [1, 0]}}]}, {\"matches\": [|"
        + "{\"team1\": \"A\", \"team2\": \"C\", \"score\": {\"ft\": [0, 3]}}, {\"team1\": \"C\", \"team2\": \"B\"},|"
        + "{\"team1\": \"B\", \"team2\": \"A\", \"score\": {\"ft\": [0, 1]}}]}]}")]
    public void CountsWins(string text) =>
        Assert.Equal("A,B,C: 0 2 0/0 0 1/1 0 0", Sample.Read(text).Show());

    [Theory]
    [InlineData("# arcs|3 1 1|1 2 2|2 3 1|1 1 5|2 2 1", "1,2,3: 0 2 0/0 0 1/1 0 0")]
    [InlineData("3 4|1 2 1|2 3 1|3 1 1|1 2 1", "1,2,3: 0 2 0/0 0 1/1 0 0")]
    [InlineData("from,to|10,7|7.0,10|10,7", "7,10: 0 1/2 0")]
    [InlineData("winner,loser|A,B", "A,B: 0 1/0 0")]
    [InlineData("winner,loser|A a,B|A\u00A0a,B", "A a,B: 0 2/0 0")]
    [InlineData("from,to|NA,ZA|ZA,BW", "NA,ZA,BW: 0 1 0/0 0 1/0 0 0")]
    [InlineData("Day,WTeamID,WScore,LTeamID,LScore|1,17,80,30,56|2,30,76,17,53|2,17,9,30,1", "17,30: 0 2/1 0")]
    [InlineData("date,W,L|2024-01-01,17,30|2024-01-02,30,17|2024-01-02,17,30", "17,30: 0 2/1 0")]
    [InlineData("A B,_x|B,_x C|A C|C A|A B,_x", "A,B,_x,C: 0 2 1/0 0 1/1 0 0")]
    public void NamesTheItems(string text, string expected) =>
        Assert.Equal(expected, Sample.Read(text).Show());

    [Theory]
    [InlineData("winner,loser", "no comparisons")]
    [InlineData("winner,loser|A,B|B,|C,A", "line 3")]
    [InlineData("winner,loser|A,B|B|C,A", "line 3: the row is ragged")]
    [InlineData("winner,loser,weight|A,B,1,5|B,C,2|C,A,1", "line 2: the row is ragged")]
    [InlineData("winner,loser,weight|A,B,1|B,C,lots", "'lots' is not a number")]
    [InlineData("winner,loser,rating|A,B,3|B,C,4", "--weight rating")]
    [InlineData("p,q|A,B|B,C|C,A|A,B|A,C|B,A", "--winner")]
    [InlineData("home,away,score|A,B,2-1|B,C,1-0|C,A,rain", "'rain' is not a score")]
    [InlineData("left,right,winner|A,B,A|B,C,A1|C,A,C", "'A1' names neither side")]
    [InlineData("left,right,winner|A,B,0|B,C,1", "--scores")]
    [InlineData("home,away|A,B|B,C", "who won")]
    public void NamesTheCauseOfARefusal(string text, string cause) =>
        Assert.Contains(cause, Sample.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void OptionsNameTheColumns()
    {
        Assert.Equal(
            "A,B,C: 0 2 0/0 0 1/1 0 0",
            Sample.Read("p,q,r|B,A,2|C,B,1|A,C,1", new() { WinnerColumn = "q", LoserColumn = "1", WeightColumn = "C" }).Show());
        Assert.Equal(
            "A,B,C: 0 2 0/0 0 1/1 0 0",
            Sample.Read("p,q,r,s|A,B,1,0|B,C,1,0|A,C,0,1|B,A,0,1", new() { SideColumns = ["p", "q"], ScoreColumns = ["r", "s"] })
                .Show());
        Assert.Equal(
            "A,B: 0 1/0 0",
            Sample.Read("winner,loser,rating|A,B,3", new() { WeightColumn = "none" }).Show());
    }

    [Fact]
    public void WarnsOfNamesThatNearlyAgree()
    {
        Assert.Contains("different items", Sample.Read("winner,loser|Zoé,B|Zoe\u0301,B").Summary, StringComparison.Ordinal);
        Assert.Contains("'Bob' and 'BOB'", Sample.Read("winner,loser|Bob,Al|Al,BOB").Summary, StringComparison.Ordinal);
    }
}
