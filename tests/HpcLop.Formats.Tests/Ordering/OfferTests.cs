namespace HpcLop.Formats.Tests;

/// <summary>Every option that a refusal offers is run, and must give the reading that the message says it gives.</summary>
public sealed class OfferTests
{
    [Theory]
    [InlineData("1 2 1500000000|2 3 1500000007|1 2 1500000019|3 1 1500000020|3 1 1500000021", "1>2 2, 2>3 1, 3>1 2",
        "1>2 3000000019, 2>3 1500000007, 3>1 3000000041")]
    [InlineData("A,B,2019|B,C,2020|C,A,2020", "A>B 1, B>C 1, C>A 1", "A>B 2019, B>C 2020, C>A 2020")]
    [InlineData("winner,loser,rating|A,B,3|B,C,4", "A>B 1, B>C 1", "A>B 3, B>C 4")]
    [InlineData("winner,loser,weight|A,B,high|B,C,low", "A>B 1, B>C 1")]
    [InlineData("GEO;PROD;IND;value|N;A;B;1|N;B;C;2|N;C;A;3", "A>B 1, B>C 2, C>A 3", "A>C 3, B>A 1, C>B 2")]
    [InlineData("p,q,m,k|A,B,4,3|B,C,0,2|C,A,1,0", "A>B 1, C>A 1, C>B 1", "A>B 4, B>A 3, C>A 1, C>B 2", "A>B 1, B>C 1, C>A 1",
        "A>C 1, B>A 1, C>B 1")]
    [InlineData("left,right,winner|A,B,0|B,C,1", "B>A 1, B>C 1", "A>B 1, C>B 1")]
    [InlineData("winner,loser,note|A,B|B,C,x", "A>B 1, B>C 1")]
    [InlineData(",A,B,C|A,0,5,3|B,2|C,4,1,0", "A>B 5, A>C 3, B>A 2, C>A 4, C>B 1")]
    [InlineData(",A,B,C|A,0|B,2,0|C,4,1,0", "B>A 2, C>A 4, C>B 1")]
    [InlineData("0,5,3|0,7|0")]
    [InlineData("A B C|A 0 5 3|B 0 7|C 4 1 0")]
    [InlineData(",A,B,C|A,5,3|B,2,7|C,4,1")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7|C,4,1")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7,5|C,4,1,0")]
    [InlineData("0,5,3,1|2,0,7,1|4,1,0,1")]
    [InlineData(",A,B,C|A,0,5,3|B,2,0,7", "A>B 5, A>C 3, B>A 2, B>C 7", "A>B 5, B>A 2")]
    [InlineData(",A,B,X|A,0,5,3|B,2,0,7|C,4,1,0", "A>B 5, A>C 3, B>A 2, B>C 7, C>A 4, C>B 1",
        "A>B 5, A>X 3, B>A 2, B>X 7, C>A 4, C>B 1", "A>B 5, B>A 2")]
    [InlineData(",B,A,X|A,5,0,3|B,0,2,7|C,1,4,0", "A>B 5, A>X 3, B>A 2, B>X 7, C>A 4, C>B 1", "A>B 5, B>A 2")]
    [InlineData(",A,B,A|A,0,5,3|B,2,0,0|A,4,0,0", "A (2)>A 4, A>A (2) 3, A>B 5, B>A 2")]
    [InlineData(",B,A,A|A,5,0,3|B,0,2,0|A,0,4,0")]
    [InlineData("0,1,2,3|1,0,5,0|2,0,0,7|3,4,0,0", "1>2 5, 2>3 7, 3>1 4",
        "1>2 1, 1>3 2, 1>4 3, 2>1 1, 2>3 5, 3>1 2, 3>4 7, 4>1 3, 4>2 4")]
    [InlineData("1,2,5|2,3,1|3,1,2", "1>2 5, 2>3 1, 3>1 2", "1>2 2, 1>3 5, 2>1 2, 2>3 1, 3>1 3, 3>2 1")]
    [InlineData(",P,Q,R|A,1,2,3|B,2,3,1|C,3,1,2", "P>Q 2, P>R 1, Q>P 1, Q>R 2, R>P 2, R>Q 1",
        "A>B 2, A>C 1, B>A 1, B>C 2, C>A 2, C>B 1", "A>B 2, A>C 3, B>A 2, B>C 1, C>A 3, C>B 1")]
    [InlineData("Mayor rank 1,Mayor rank 2,Clerk rank 1,Clerk rank 2|A,B,X,Y|B,A,X,Y|A,B,Y,X", "A>B 2, B>A 1", "X>Y 2, Y>X 1")]
    [InlineData("P [A],P [B],Q [X],Q [Y]|1,2,1,2|2,1,1,2|1,2,2,1", "A>B 2, B>A 1", "X>Y 2, Y>X 1")]
    [InlineData("N,A,B,C|S,B,A,C|N,C,A,B", "A>B 2, A>C 2, B>A 1, B>C 2, C>A 1, C>B 1",
        "A>B 2, A>C 2, B>A 1, B>C 2, C>A 1, C>B 1, N>A 2, N>B 2, N>C 2, S>A 1, S>B 1, S>C 1")]
    [InlineData("1: A > B|2: B > A|3: A > B", "A>B 2, B>A 1", "A>B 4, B>A 2")]
    [InlineData("race,driver,position,rank|r,A,1,2|r,B,2,1|s,A,1,1|s,B,2,2", "A>B 2", "A>B 1, B>A 1")]
    [InlineData("r,A,1|r,B,2|s,B,1|s,C,2", "r>A 1, r>B 2, s>B 1, s>C 2", "A>B 1, B>C 1")]
    [InlineData("id,Likes|1,x;y|2,x;z|3,x;y", "x>y 2, x>z 1")]
    [InlineData("a -> b -> c|b -> a -> c", "a>b 1, a>c 1, b>a 1, b>c 1", "a>b 1, a>c 2, b>a 1, b>c 2")]
    [InlineData("p x 2 1|a 1 2 5 7", "1>2 1", "1>2 5", "1>2 7")]
    [InlineData("A,B,1|B,C,-1|C,A,0|A,C,1", "A>B 1, A>C 1, C>B 1", "B>A 1, B>C 1, C>A 1", "A>B 1, A>C 1, B>C -1")]
    [InlineData("winner;loser;size|A;B;1,500|B;C;2", "A>B 1, B>C 1", "A>B 1.5, B>C 2", "A>B 1500, B>C 2")]
    public void EachOfferGivesItsReading(string text, params string[] readings)
    {
        string message = Sample.Refusal(text);
        Assert.True(readings.SequenceEqual(Sample.Suggested(message, text)), message);
    }
}
