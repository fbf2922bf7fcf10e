namespace HpcLop.Formats.Tests;

public sealed class PaceTests
{
    [Theory]
    [InlineData("p ocr 3 3 4|1 5|2 4|3 4|3 5")]
    [InlineData("c made by hand\r|p  ocr\t3 3 4\r|5 1\r|c between\r|2\t4 \r|\r|3 4\r|3 5\r|")]
    [InlineData("p ocr 3 3 4 2|1|5|2|4|3|6|1 5|2 4|3 4|3 5")]
    public void TheItemsAreAllFreeVerticesAndTheWeightsCrossings(string text)
    {
        OrderingInput input = Sample.Read(text);

        Assert.Equal(("4,5,6: 0 2 0/1 0 0/0 0 0", Sense.Minimize), (input.Show(), input.Problem.Sense));
    }

    [Theory]
    [InlineData("p ocr 3 3 4|1 5|2 4", "line 3: the file is truncated: it ends after 2 of the 4")]
    [InlineData("p ocr 3 3 1|1 5|2 4", "line 3: the file goes on after the 1")]
    [InlineData("p ocr 3 3 1|1 2", "line 2: an edge must join")]
    [InlineData("p ocr 3 3 1|1 7", "line 2: the edge's second vertex is 7")]
    [InlineData("p ocr 3 3 1|0 4", "line 2: a vertex is 0")]
    [InlineData("p ocr 3 3 1|1 4 2", "line 2: '2' is one field too many")]
    [InlineData("p ocr 3 3 1|1", "line 2: the line ends before")]
    [InlineData("p ocr 3 x 1|1 4", "line 1: 'x' is not a number")]
    [InlineData("p ocr 3 99999999999 1|1 4", "line 1: the number of free vertices")]
    public void NamesTheCauseOfARefusal(string text, string cause) => Assert.Contains(cause, Sample.Refusal(text));
}
