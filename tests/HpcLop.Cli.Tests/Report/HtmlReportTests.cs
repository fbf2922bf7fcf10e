using System.Collections.Concurrent;
using HpcLop.Cli.Report;
using PuppeteerSharp;

namespace HpcLop.Cli.Tests.Report;

public sealed class HtmlReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Hostile = "</script><img src=x onerror=\"console.error(1)\"><!-- & '{0}'";

    // The best orders are Delta, Hostile, then Alpha and Gamma either way round.
    private static readonly decimal[,] Weights = { { 0, 1.5m, 2, 0 }, { 40.25m, 0, 30, 3 }, { 2, 0, 0, 0 }, { 20, 50, 10, 0 } };

    private readonly ScratchFolder folder = new();
    private readonly ConcurrentQueue<string> trouble = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task ShowsTheRankingAndKeepsLabelsAsText()
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(Weights, ["Alpha", Hostile, "Gamma", "Delta"]);
        ReportContent content = Solved(problem) with { Title = Hostile, Reading = Hostile, Command = Hostile };
        await using IPage page = await OpenAsync(content);

        Assert.Equal(content.Result.Order.Select(item => problem.Labels[item]), await TextsAsync(page, "#ranking .label"));
        Assert.Equal(["", "", "3–4", "3–4"], await TextsAsync(page, "#ranking td:nth-child(3)"));
        Assert.Equal(["152.25", "95.9%", "6.5", "2"], await TextsAsync(page, ".figure"));
        Assert.Equal([Hostile, Hostile], await TextsAsync(page, "h1, #command"));
        Assert.Equal([$"Delta over {Hostile}: 50", $"{Hostile} over Delta: 3"], await HoverAsync(page, "#after", 0.1m, 0.4m));
        Assert.Equal(
            [$"{Hostile} over Alpha: 40.25", $"Alpha over {Hostile}: 1.5"], await HoverAsync(page, "#before", 0.4m, 0.1m));
        Assert.Empty(await TextsAsync(page, "img"));

        // The heaviest cell is the darkest blue once ranked, and was the darkest orange in the file's order.
        Assert.Equal("10,85,158", await ColourAsync(page, "#after", 0.1m, 0.4m));
        Assert.Equal("200,82,0", await ColourAsync(page, "#before", 0.9m, 0.4m));
        Assert.NotEqual("255,255,255", await ColourAsync(page, "#after", 0.4m, 0.1m));
        await page.ClickAsync("input[value=margins]");
        Assert.Equal("255,255,255", await ColourAsync(page, "#after", 0.4m, 0.1m));

        await page.SetViewportAsync(new() { Width = 340, Height = 700 });
        Assert.False(await page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth > innerWidth"));
        Assert.Empty(trouble);
    }

    [SkippableFact]
    public async Task ShowsTheUsersOwnWeightsWhenMinimising()
    {
        await using IPage page = await OpenAsync(Solved(LinearOrdering.FromMatrix(Weights).WithSense(Sense.Minimize)));

        Assert.Equal(["6.5"], await TextsAsync(page, "#value"));
        Assert.Equal(["2 over 4: 3", "4 over 2: 50"], await HoverAsync(page, "#after", 0.6m, 0.9m));
        Assert.Empty(trouble);
    }

    [SkippableFact]
    public async Task SumsBlocksOfALargeMatrixAndFindsAnItem()
    {
        const int Count = HeatMapSection.MostItemsInFull + 2;
        int[,] weights = new int[Count, Count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[cell / Count, cell % Count] = cell / Count < cell % Count ? 2 : 1;
        }

        await using IPage page = await OpenAsync(Solved(LinearOrdering.FromMatrix(weights)));

        Assert.Equal(Count, (await TextsAsync(page, "#ranking .label")).Length);
        Assert.Matches(@"^\d+ … \d+ over \d+ … \d+: 18$", (await HoverAsync(page, "#after", 0.1m, 0.9m))[0]);
        await page.TypeAsync("#find", "1025");
        Assert.Equal(["1025"], await TextsAsync(page, "#ranking tr:not([hidden]) .label"));
        Assert.Empty(trouble);
    }

    [SkippableFact]
    public async Task CopesWithOneItem()
    {
        await using IPage page = await OpenAsync(Solved(LinearOrdering.FromMatrix(new int[1, 1])));

        Assert.Equal(["1"], await HoverAsync(page, "#after", 0.5m, 0.5m));
        Assert.Empty(trouble);
    }

    private static ReportContent Solved(LinearOrdering problem) =>
        new(problem, Solver.Solve(problem, new() { Iterations = 2000, Threads = 1, Seed = 1 }));

    private static Task<string[]> TextsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);

    private static Task<string> ColourAsync(
        IPage page, string canvas, decimal down, decimal across) => page.EvaluateFunctionAsync<string>(
        """
        (selector, down, across) => {
          const canvas = document.querySelector(selector);
          const copy = new OffscreenCanvas(1, 1).getContext("2d");
          copy.drawImage(canvas, -Math.round(across * canvas.width), -Math.round(down * canvas.height));
          return copy.getImageData(0, 0, 1, 1).data.slice(0, 3).join();
        }
        """,
        canvas,
        down,
        across);

    private static async Task<string[]> HoverAsync(IPage page, string canvas, decimal down, decimal across)
    {
        BoundingBox box = await (await page.QuerySelectorAsync(canvas)).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (across * box.Width), box.Y + (down * box.Height));
        return await TextsAsync(page, "#tooltip:not([hidden]) div");
    }

    private async Task<IPage> OpenAsync(ReportContent content)
    {
        IPage page = await chromium.NewPageAsync();
        using (FileStream file = File.Create(folder.PathOf("report.html")))
        {
            HtmlReport.Write(file, content);
        }

        string address = new Uri(folder.PathOf("report.html")).AbsoluteUri;
        page.Console += (_, logged) => trouble.Enqueue($"console: {logged.Message.Text}");
        page.PageError += (_, error) => trouble.Enqueue($"error: {error.Message}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address)
            {
                trouble.Enqueue($"request: {sent.Request.Url}");
            }
        };
        await page.SetViewportAsync(new() { Width = 1100, Height = 1500 });

        // Only a hang should fail the test, not a busy machine.
        page.DefaultNavigationTimeout = 300_000;
        await page.GoToAsync(address);
        return page;
    }
}
