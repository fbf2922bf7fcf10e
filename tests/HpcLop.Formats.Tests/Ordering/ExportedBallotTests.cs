namespace HpcLop.Formats.Tests;

/// <summary>One vote, as many tools export it: twice Oak > Elm > Ash, once Elm > Ash > Oak, and once Ash > Oak > Elm.</summary>
public sealed class ExportedBallotTests
{
    private const string Vote = "Ash>Elm 1, Ash>Oak 2, Elm>Ash 3, Elm>Oak 1, Oak>Ash 2, Oak>Elm 3";

    [Theory]
    [InlineData("Timestamp,Q [Oak],Q [Elm],Q [Ash],Age|3/1/2024 9:00:00,1,2,3,3|3/1/2024 9:01:00,1,2,3,1|"
        + "3/1/2024 9:02:00,3,1,2,2|3/1/2024 9:03:00,2,3,1,2")]
    [InlineData("Name,Tree [Oak],Tree [Elm],Tree [Ash]|a,First,Second,Third|b,First,Second,Third|c,Third,First,Second|"
        + "d,Second,Third,First")]
    [InlineData("Oak,Elm,Ash|1 (best),2,3 (worst)|1 (best),2,3 (worst)|3 (worst),1 (best),2|2,3 (worst),1 (best)")]
    [InlineData("Oak,Elm,Ash,n|1st,2nd,3rd,2|3rd,1st,2nd,1|2nd,3rd,1st,1")]
    [InlineData("StartDate,Progress,Q1_1,Q1_2,Q1_3|Start Date,Progress,Rank them - Oak,Rank them - Elm,Rank them - Ash|"
        + "\"{\"\"ImportId\"\":\"\"a\"\"}\",\"{\"\"ImportId\"\":\"\"b\"\"}\",x,y,z|2024-03-01 09:00:00,100,1,2,3|"
        + "2024-03-01 09:01:00,100,1,2,3|2024-03-01 09:02:00,100,3,1,2|2024-03-01 09:03:00,100,2,3,1")]
    [InlineData("Respondent ID,Email,Rank the trees,,|,,Oak,Elm,Ash|1181,,1,2,3|1195,,1,2,3|1203,,3,1,2|1288,,2,3,1")]
    [InlineData(",Oak,Elm,Ash|0,1.0,2.0,3.0|1,1.0,2.0,3.0|2,3.0,1.0,2.0|3,2.0,3.0,1.0")]
    [InlineData("id,Oak,Elm,Ash,Satisfaction|1,1,2,3,2|2,1,2,3,1|3,3,1,2,3|4,2,3,1,2")]
    [InlineData("Ballot,Ward,Mayor 1st Choice,Mayor 2nd Choice,Mayor 3rd Choice,Count|1,W1,Oak,Elm,Ash,2|2,W1,Elm,Ash,Oak,1|"
        + "3,W2,Ash,Oak,Elm,1")]
    [InlineData("Precinct,Choice,Choice.1,Choice.2|N,Oak,Elm,Ash|N,Oak,Elm,Ash|S,Elm,Ash,Oak|S,Ash,Oak,Elm")]
    [InlineData("Cast Vote Record,Precinct,Mayor,,|1,N,Oak,Elm,Ash|2,N,Oak,Elm,Ash|3,S,Elm,Ash,Oak|4,S,Ash,Oak,Elm")]
    [InlineData("rank1,rank2,rank3,rank4,rank5|Oak,skipped,Elm,Oak,Ash|Oak,Elm,Ash,UNDERVOTE,UNDERVOTE|overvote,Elm,Ash,Oak,|"
        + "Ash,Oak,Elm,,")]
    [InlineData("First name,Last name,Your first choice,Second choice (optional),Third choice|a,b,Oak,Elm,Ash|c,d,Oak,Elm,Ash|"
        + "e,f,Elm,Ash,Oak|g,h,Ash,Oak,Elm")]
    [InlineData("voter,1,2,3|a,Oak,Elm,Ash|b,Oak,Elm,Ash|c,Elm,Ash,Oak|d,Ash,Oak,Elm")]
    [InlineData(",0,1,2|0,Oak,Elm,Ash|1,Oak,Elm,Ash|2,Elm,Ash,Oak|3,Ash,Oak,Elm")]
    [InlineData("0,1,2|Oak,Elm,Ash|Oak,Elm,Ash|Elm,Ash,Oak|Ash,Oak,Elm")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"|\"1\",Oak,Elm,Ash|\"2\",Oak,Elm,Ash|\"3\",Elm,Ash,Oak|\"4\",Ash,Oak,Elm")]
    [InlineData("Year,Bronze,Gold,Silver|2001,Ash,Oak,Elm|2002,Ash,Oak,Elm|2003,Oak,Elm,Ash|2004,Elm,Ash,Oak")]
    [InlineData("2024-03-01,Ann,Oak,Elm,Ash|2024-03-01,Bo,Oak,Elm,Ash|2024-03-02,Cy,Elm,Ash,Oak|2024-03-02,Di,Ash,Oak,Elm")]
    [InlineData("Place,Ann,Bo,Cy,Di|1,Oak,Oak,Elm,Ash|2,Elm,Elm,Ash,Oak|3,Ash,Ash,Oak,Elm")]
    [InlineData("judge1,judge2,judge3,judge4|Oak,Oak,Elm,Ash|Elm,Elm,Ash,Oak|Ash,Ash,Oak,Elm")]
    [InlineData("Tree,2019,2020,2021,2022|Oak,1,1,3,2|Elm,2,2,1,3|Ash,3,3,2,1")]
    [InlineData("\"Oak > Elm > Ash\",2|\"Elm > Ash > Oak\",1|\"Ash > Oak > Elm\",1")]
    [InlineData("Entry,Ranks,,,|Tree,J1,J2,J3,J4|Oak,1,1,3,2|Elm,2,2,1,3|Ash,3,3,2,1|Total,6,6,6,6")]
    [InlineData("Oak > Elm > Ash\u00A0*\u00A02|Elm > Ash > Oak|Ash > Oak > Elm")]
    [InlineData("No,Skater,J1,J2,J3,J4,Final|1,Oak,1,1,3,2,1|2,Elm,2,2,1,3,2|3,Ash,3,3,2,1,3")]
    [InlineData(",Ann,Bo,Cy,Di|Oak,1,1,3,2|Elm,2,2,1,3|Ash,3,3,2,1")]
    [InlineData("voter,item,rank|1,Oak,1|1,Elm,2|1,Ash,3|2,Oak,1|2,Elm,2|2,Ash,3|"
        + "3,Oak,3|3,Elm,1|3,Ash,2|4,Oak,2|4,Elm,3|4,Ash,1")]
    [InlineData("season,round,driver,points,position|1,1,Oak,9,1|1,1,Elm,6,2|1,1,Ash,4,3|1,2,Oak,9,1|1,2,Elm,6,2|1,2,Ash,4,3|"
        + "2,1,Elm,9,1|2,1,Ash,6,2|2,1,Oak,4,3|2,2,Ash,9,1|2,2,Oak,6,2|2,2,Elm,4,3")]
    [InlineData("Place;Tree;Who|1;Oak;a|1;Oak;b|1;Elm;c|1;Ash;d|2;Elm;a|2;Elm;b|2;Ash;c|2;Oak;d|3;Ash;a|3;Ash;b|3;Oak;c|3;Elm;d")]
    [InlineData("Id,Likes,Trees|1,x;y;,Oak;Elm;Ash;|2,y;z;,Oak;Elm;Ash;|3,x;y;z;,Elm;Ash;Oak;|4,x;z;,Ash;Oak;Elm;")]
    [InlineData("id,ranking|1,Oak > Elm > Ash|2,Oak > Elm > Ash|3,Elm > Ash > Oak|4,Ash > Oak > Elm")]
    [InlineData("votes,order|2,\"Oak, Elm, Ash\"|1,\"Elm, Ash, Oak\"|1,\"Ash, Oak, Elm\"")]
    [InlineData("user,list|a,\"['Oak', 'Elm', 'Ash']\"|b,\"['Oak', 'Elm', 'Ash']\"|c,\"['Elm', 'Ash', 'Oak']\"|"
        + "d,\"['Ash', 'Oak', 'Elm']\"")]
    [InlineData("{\"count\":2,\"ranking\":[\"Oak\",\"Elm\",\"Ash\"]}|{\"count\":1,\"ranking\":[\"Elm\",\"Ash\",\"Oak\"]}|"
        + "{\"count\":1,\"ranking\":[\"Ash\",\"Oak\",\"Elm\"]}")]
    [InlineData("Voter 1: Oak > Elm > Ash|Voter 2: Oak > Elm > Ash|Voter 3: Elm > Ash > Oak|Voter 4: Ash > Oak > Elm")]
    [InlineData("Ann: Oak, Elm, Ash|Bo: Oak, Elm, Ash|Cy: Elm, Ash, Oak|Di: Ash, Oak, Elm")]
    [InlineData("Ann,Oak > Elm > Ash|Bo,Oak > Elm > Ash|Cy,Elm > Ash > Oak|Di,Ash > Oak > Elm")]
    [InlineData("1. Oak > Elm > Ash|2. Oak > Elm > Ash|3. Elm > Ash > Oak|4) Ash > Oak > Elm")]
    [InlineData("1. Oak, Elm, Ash|2. Oak, Elm, Ash|3. Elm, Ash, Oak|4. Ash, Oak, Elm")]
    [InlineData("2 Oak > Elm > Ash|1 Elm > Ash > Oak|1 Ash > Oak > Elm")]
    [InlineData("2x Oak > Elm > Ash|Elm > Ash > Oak|Ash > Oak > Elm")]
    [InlineData("2 voters: Oak > Elm > Ash|1 voter: Elm > Ash > Oak|1 voter: Ash > Oak > Elm")]
    [InlineData("#/Candidates: Oak;Elm;Ash|Oak>Elm>Ash*2 # two|Elm > Ash > Oak|//|Ash > Oak > Elm")]
    [InlineData("Oak > Elm > Ash (2)|Elm > Ash > Oak (1 vote)|-----|Ash > Oak > Elm x1")]
    [InlineData("Oak > Elm > Ash: 2|#a note|Elm > Ash > Oak: 1|Ash > Oak > Elm: 1")]
    [InlineData("['Oak', 'Elm', 'Ash']|['Oak', 'Elm', 'Ash']|['Elm', 'Ash', 'Oak']|['Ash', 'Oak', 'Elm']")]
    [InlineData("r1 := [[Oak],[Elm],[Ash]]|r2 := [[Oak],[Elm],[Ash]]|r3 := [[Elm],[Ash],[Oak]]|r4 := [[Ash],[Oak],[Elm]]")]
    [InlineData("(Oak > Elm > Ash)|(Oak > Elm > Ash)|(Elm > Ash > Oak)|(Ash > Oak > Elm)")]
    [InlineData("# a vote|{\"title\": \"Trees\"}|=O:[Oak]|=E:[Elm]|2:O/5>E/3>[Ash]/0 # two|1:E>Ash>O|1:Ash>O>E")]
    [InlineData("2:Oak/5,Elm/3,Ash/1|1:Oak/0,Elm/5,Ash/4|1:Oak/4,Elm/1,Ash/5")]
    [InlineData("4 1|-4|2 1 2 4 3 0|(b) 1 2 - 3 1 0|1 3 1 2 0 # last|0|\"Oak\"|\"Elm\"|\"Ash\"|\"Yew\"|\"Trees\"")]
    public void ReadsTheVote(string text) => Assert.Equal(Vote, Sample.Read(text).Arcs());

    [Theory]
    [InlineData("Alien: Covenant > Dune (2021) > 3 Idiots|3 Idiots > Alien: Covenant > Dune (2021)|"
        + "Dune (2021) > 3 Idiots > Alien: Covenant", "Alien: Covenant,Dune (2021),3 Idiots")]
    [InlineData("(500) Days > Up|Up > (500) Days", "(500) Days,Up")]
    [InlineData("[{5}, {3, 4}]|[{3}, {5}, {4}]", "3,4,5")]
    [InlineData("id,Rank these [Room 1],Rank these [Room 2],Rank these [Room 3]|7,2,3,1|8,1,3,2", "Room 1,Room 2,Room 3")]
    [InlineData("Rank1,Rank2,Rank3|A,,|A,B,|C,,|B,A,D", "A,B,C,D")]
    [InlineData("Choice 1 of 2,Choice 2 of 2|2175,2177|2194,undervote|2175,2175|2177,undervote", "2175,2177,2194")]
    [InlineData("A,B,C|A,C,B|A,B,C", "A,B,C")]
    [InlineData("A,B,C,D|B,A|C,D,A|D", "A,B,C,D")]
    public void FindsTheItems(string text, string labels) =>
        Assert.Equal(labels, string.Join(',', Sample.Read(text).Problem.Labels));

    [Fact]
    public void CountsEmptyPlacesAndRepeats()
    {
        OrderingInput input = Sample.Read("Rank1,Rank2,Rank3|A,A,B|B,undervote,overvote|C,B,A");
        Assert.Equal("A>B 1, B>A 1, C>A 1, C>B 1", input.Arcs());
        Assert.Contains("2 places marked as empty", input.Summary, StringComparison.Ordinal);
        Assert.Contains("1 repeated mention", input.Summary, StringComparison.Ordinal);
    }

    [Fact]
    public void ShowsTheFirstRowsAndWhatWasLeftOut()
    {
        OrderingInput input = Sample.Read("Ward,2nd,1st,n|N,A,B=C,3|S,B,A,1");
        Assert.Equal(["line 2: 3 times B = C > A", "line 3: A > B"], input.Preview);
        Assert.Contains("left out column 'Ward'", input.Summary, StringComparison.Ordinal);
        Assert.Empty(input.Warnings);
    }

    [Fact]
    public void WarnsOfAColumnThatMayNotBeAPlace() => Assert.Contains(
        "'North' is in no other", Assert.Single(Sample.Read("North,A,B,C|North,B,C,A|North,C,A,B").Warnings),
            StringComparison.Ordinal);
}
