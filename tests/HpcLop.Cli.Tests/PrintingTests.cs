using System.Text;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Progress;
using HpcLop.Cli.Results;

namespace HpcLop.Cli.Tests;

public sealed class PrintingTests : CommandTest
{
    [Fact]
    public void LabelsCannotSteerTheTerminal()
    {
        string file = Write(
            "wins.csv", "winner,loser\n\e[2JAda,[red]Ben\n[red]Ben,Cy\u009b1m\u202e\nCy\u009b1m\u202e,\e[2JAda\n");

        Outcome text = RunWith("", onTerminal: true, "solve", file, "--top", "2").Succeeded();

        Assert.Contains(@"\u001b[2JAda", text.Output, StringComparison.Ordinal);
        Assert.Contains("[red]Ben", text.Output, StringComparison.Ordinal);
        Assert.DoesNotContain(text.Output, letter => letter is '\e' or '\u009b' or '\u202e');
        Assert.DoesNotContain(Run("solve", file, "--json").Output, letter => letter is '\e' or '\u009b');
    }

    [Fact]
    public void ErrorsCannotSteerTheTerminal() => Assert.DoesNotContain('\e', Run("solve", Paper, "--time", "\e[2J").Error);

    [Theory]
    [InlineData("Ada", "Ada")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2", "'-2")]
    [InlineData(" =1", "' =1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"hi\", Ben", "\"say \"\"hi\"\", Ben\"")]
    public void CsvCellsStayText(string label, string cell) => Assert.Equal(cell, ResultCsv.Text(label));

    [Fact]
    public void LongListsAreCutOnATerminalOnly()
    {
        string chain = Write(
            "chain.csv", "winner,loser\n" + string.Concat(Enumerable.Range(1, 99).Select(i => $"t{i},t{i + 1}\n")));

        string cut = RunWith("", onTerminal: true, "solve", chain).Succeeded().Output;

        Assert.Contains("60 more", cut, StringComparison.Ordinal);
        Assert.Contains("100  t100\n", cut, StringComparison.Ordinal);
        Assert.DoesNotContain("t50", cut, StringComparison.Ordinal);
        Assert.Contains("50  t50\n", Run("solve", chain).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void LongAlternativesShowOnlyWhatDiffers()
    {
        IEnumerable<string> wins = Enumerable.Range(1, 13).Select(i => $"t{i},t{i + 1},{(i == 6 ? 1 : 9)}\n");
        IEnumerable<string> anchors = ["t5,t7,9\n", "t6,t8,9\n"];
        string chain = Write("chain.csv", "winner,loser,weight\n" + string.Concat(wins.Concat(anchors)));

        Assert.Contains("126: ranks 6 to 7 become t7 > t6\n", Run("solve", chain, "--top", "2").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void QuietLeavesStandardErrorEmpty()
    {
        Assert.NotEmpty(Run("solve", Paper).Error);
        Assert.Empty(Run("solve", Paper, "--quiet").Error);
    }

    [Fact]
    public void PlainProgressThinsOut()
    {
        using MemoryStream error = new();
        ProgressDisplay display = new(new Messages(error), () => false);

        for (int tenths = 0; tenths <= 1000; tenths++)
        {
            display.Report(new SolveProgress(TimeSpan.FromMilliseconds(100 * tenths), 40, 50, tenths));
        }

        string lines = Encoding.UTF8.GetString(error.ToArray());
        Assert.Equal(7, lines.Count(letter => letter == '\n'));
        Assert.Contains("best 40", lines, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', lines);
    }

    [Fact]
    public void LiveProgressKeepsToOneLineAndErasesIt()
    {
        using MemoryStream error = new();
        Messages messages = new(error);
        ProgressDisplay display = new(messages, () => true);

        SpinWait.SpinUntil(
            () =>
            {
                display.Report(new SolveProgress(TimeSpan.FromSeconds(1), 40, 50, 1000));
                return error.Length > 0;
            },
            TimeSpan.FromMinutes(1));
        messages.Warning("disk full");

        Assert.Matches(@"^[^\n]*best 40[^\n]*\r\e\[Kwarning: disk full\n$", Encoding.UTF8.GetString(error.ToArray()));
    }

    [Fact]
    public void CommandsAreQuotedForTheShell() =>
        Assert.Equal(@"solve 'Ada'\''s $file' --time=1.5s ''", ShellWords.Join(["solve", "Ada's $file", "--time=1.5s", ""]));
}
