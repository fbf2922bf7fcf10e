namespace HpcLop.Formats.Tests;

public sealed class ExportedTableTests
{
    [Theory]
    [InlineData(",A,B|A,,60%|B,12.5 %,", "A>B 0.6, B>A 0.125")]
    [InlineData("from;to;weight|A;B;12,5%|B;A;100%", "A>B 0.125, B>A 1")]
    [InlineData("p1,p2,score|A,B,6-7(5) 6-3 6-2|B,C,\"6-4, 3-6, 2-6\"", "A>B 1, C>B 1")]
    [InlineData("away_goals,home_goals,away,home|1,2,B,A|3,1,C,A|0,0,B,C", "A>B 1, C>A 1")]
    [InlineData("home.team,away.team,away.wins,home.wins|A,B,3,4|B,C,0,2", "A>B 4, B>A 3, B>C 2")]
    [InlineData("player,opponent,wins,losses|A,B,4,3|B,C,2,0", "A>B 4, B>A 3, B>C 2")]
    [InlineData("model_a,model_b,wins_a,wins_b,ties|A,B,4,3,9|B,C,2,0,1", "A>B 4, B>A 3, B>C 2")]
    [InlineData("winner,b,c|a,2,1|b,0,3|c,1,0", "a>b 2, a>c 1, b>c 3, c>b 1")]
    [InlineData("winner,a,b,c|a,0,2,1|b,1,0,3", "a>b 2, a>c 1, b>a 1, b>c 3")]
    [InlineData("winner,ash,elm,oak|ash,0,2,1|fir,1,4,0|oak,3,1,0",
        "ash>elm 2, ash>oak 1, fir>ash 1, fir>elm 4, oak>ash 3, oak>elm 1")]
    [InlineData("\"\",\"b\",\"c\",\"d\"|\"a\",2,1,0|\"b\",0,3,1|\"c\",1,0,5", "a>b 2, a>c 1, b>c 3, b>d 1, c>b 1, c>d 5")]
    [InlineData("winner,b,c,All|a,2,1,3|b,0,3,3|c,1,0,1|All,3,4,7", "a>b 2, a>c 1, b>c 3, c>b 1")]
    [InlineData("region,,N,N,S,S|sector,,a,b,a,b|region,sector,,,,|N,a,9,1,0,0|N,b,0,9,2,0|S,a,0,0,9,3|S,b,4,0,0,9",
        "N a>N b 1, N b>S a 2, S a>S b 3, S b>N a 4")]
    [InlineData(",,N,,S,,Final|,,a,b,a,b,use|N,a,9,1,0,0,5|,b,0,9,2,0,6|S,a,0,0,9,3,7|,b,4,0,0,9,8|Value added,,1,2,3,4,",
        "N a>N b 1, N b>S a 2, S a>S b 3, S b>N a 4")]
    [InlineData("row,col,value|A,A,5|A,B,1|A,C,2|B,A,3|B,B,5|B,C,4|C,A,6|C,B,7|C,C,5|A,P3,9|B,P3,9|C,P3,9|B1G,A,8|B1G,B,8",
        "A>B 1, A>C 2, B>A 3, B>C 4, C>A 6, C>B 7")]
    [InlineData("from,to,value|A,B,1|B,A,2|A,Exports,9|B,Exports,9|Wages,A,8|Wages,B,8", "A>B 1, B>A 2")]
    [InlineData("from,to,weight|input,A,1|A,B,2|B,output,3", "A>B 2, B>output 3, input>A 1")]
    [InlineData("winner,1,2,4|1,0,2,0|2,1,0,3|3,1,0,0|4,0,2,0", "1>2 2, 2>1 1, 2>4 3, 3>1 1, 4>2 2")]
    [InlineData("image_A,image_B,is_B_selected|p,q,0|q,r,1|r,p,0", "p>q 1, r>p 1, r>q 1")]
    [InlineData("1 2|2 3|3 1", "1>2 1, 2>3 1, 3>1 1")]
    [InlineData("A beats B|B beats C|C beats A", "A>B 1, B>C 1, C>A 1")]
    [InlineData("level_0,level_1,0|A,B,2|B,C,1|C,A,4", null)]
    [InlineData("[|{\"model_a\": \"A\", \"model_b\": \"B\", \"winner\": \"model_b\", \"turns\": [{}]},|"
        + "{\"model_a\": \"A\", \"model_b\": \"C\", \"winner\": \"tie\"}|]", "B>A 1")]
    public void ReadsTheTable(string text, string? arcs) => Assert.Equal(
        arcs ?? "A>B 2, B>C 1, C>A 4",
        Sample.Read(text, arcs is null ? new() { WinnerColumn = "1", LoserColumn = "2", WeightColumn = "3" } : null).Arcs());

    [Theory]
    [InlineData("winner,loser,weight|A,B,high|B,A,low", "'weight' is the weight")]
    [InlineData("winner,loser,weight|A,B,|B,A,|A,C,|C,A,|B,C,|C,B,1", "no weight")]
    [InlineData("winner,loser,weight|,B,3|,C,1", "'winner' is empty")]
    [InlineData("source,target,weight|A,,3|B,,1", "'target' is empty")]
    [InlineData("home,away,score|A,B,02:01:00|B,C,00:03:00", "times of day")]
    [InlineData("p1,p2,score|A,B,6-4 2-1 RET|B,C,6-1 1-0 RET", "not a score")]
    [InlineData("A vs B|B vs C|C vs A", "who won")]
    [InlineData("item,judge1,judge2,judge3|A,9.5,8,7|B,5,6,4|C,7,7,9", "--best highest")]
    [InlineData("A < B < C|B < C < A", "found no")]
    [InlineData("The quick brown fox|jumps over the dog|and then runs home", "found no")]
    [InlineData("name,city,job|Ann,Oslo,cook|Bo,Rome,clerk|Cy,Lima,nurse", "found no")]
    [InlineData("2024-01-01,2024-01-02|2024-01-02,2024-01-03", "dates")]
    [InlineData("id,Likes|1,x;y;z|2,x;z|3,y;z|4,x;y", "may hold rankings")]
    [InlineData("id,A,B,C|1,5,5,4|2,3,5,5|3,4,4,2|4,1,5,3|5,4,3,4|6,5,2,2|7,3,3,5", "--format")]
    [InlineData("Maximize| obj: x + y|Subject To| c: x + y <= 1|Binaries| x y|End", "hpclop ilp")]
    [InlineData("1|3 4|1 1 -2|1 2 3|2 3 1|3 3 -1", "hpclop qubo")]
    public void NamesTheCauseOfARefusal(string text, string cause) =>
        Assert.Contains(cause, Sample.Refusal(text), StringComparison.Ordinal);

    [Fact]
    public void WarnsWhenAFurtherKeyIsAddedUp() => Assert.Contains(
        "'year'",
        Assert.Single(Sample.Read("year,from,to,value|2019,A,B,1|2019,B,A,2|2020,A,B,3|2020,B,A,4").Warnings),
        StringComparison.Ordinal);

    [Fact]
    public void ShowsTheFirstRows()
    {
        Assert.Equal(
            ["line 2: B over A", "line 3: A draws with C"], Sample.Read("home,away,score|A,B,0-1|A,C,1-1").Preview);
        Assert.Equal(["A before B: 1", "B before A: 2.5"], Sample.Read(",A,B|A,0,1|B,2.5,0").Preview);
    }
}
