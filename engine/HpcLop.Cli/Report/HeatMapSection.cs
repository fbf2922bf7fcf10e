using System.Globalization;
using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Report;

/// <summary>The matrix before and after ordering. The page's script draws it from the weights that are written here.</summary>
internal sealed class HeatMapSection
{
    /// <summary>Up to this many items, the page holds every weight. Past it, a cell is the sum of a square block.</summary>
    public const int MostItemsInFull = 1024;

    private const int MostBlocks = 500;

    private readonly ReportContent content;
    private readonly int block = 1;
    private readonly List<(string Map, decimal[,] Sums)> blocks = [];

    /// <exception cref="OperationCanceledException">The sums were not ready in time.</exception>
    public HeatMapSection(ReportContent content)
    {
        this.content = content;
        int count = content.Problem.Count;
        if (count > MostItemsInFull)
        {
            block = (count + MostBlocks - 1) / MostBlocks;
            blocks.Add(("before", WeightBlocks.Sum(content.InTime, [.. Enumerable.Range(0, count)], block)));
            blocks.Add(("after", WeightBlocks.Sum(content.InTime, content.Result.Order, block)));
        }
    }

    public void Write(Html html)
    {
        LinearOrdering problem = content.Problem;
        string cells = block == 1
            ? "A cell is the weight of its row over its column"
            : $"A cell sums a block of {block} × {block} weights";
        html.Line($"""
            <section id="heat" data-block="{block}" data-items="{problem.Count}"><h2>The matrix, before and after</h2>
            <p class="note">{cells}, and darker is heavier. A margin is what is left after taking off the weight the other way.
            <span class="screen">Point at a cell, or tap it, to see its items.</span></p>
            <div class="legend"><span><i class="above"></i>above the diagonal: agrees with the order</span>
            <span><i class="below"></i>below: goes against it</span>
            <span id="negative" hidden><i class="negative"></i>negative</span>
            <fieldset aria-label="What the cells show">
            <label><input type="radio" name="cells" value="weights"{(content.IsBallots ? "" : " checked")}>Weights</label>
            <label><input type="radio" name="cells" value="margins"{(content.IsBallots ? " checked" : "")}>Margins</label>
            </fieldset></div>
            <noscript><p>The heat maps need JavaScript.</p></noscript>
            <div class="pair">
            <figure><figcaption>Before: as in the file</figcaption><div class="map">
            <canvas id="before" role="img" aria-label="Heat map of the weights in the file's order"></canvas></div></figure>
            <figure><figcaption>After: as ranked</figcaption><div class="map">
            <canvas id="after" role="img" aria-label="Heat map of the weights in the ranking's order"></canvas></div></figure>
            </div></section>
            """);
        if (block == 1)
        {
            WriteCells(html, "before", problem.Count, (row, column) => problem[row, column]);
        }

        foreach ((string map, decimal[,] sums) in blocks)
        {
            WriteCells(html, map, sums.GetLength(0), (row, column) => sums[row, column]);
        }
    }

    /// <summary>Row by row, each cell ending in a comma. A zero is left empty.</summary>
    private static void WriteCells(Html html, string map, int side, Func<int, int, decimal> cell)
    {
        html.Markup($"""<script type="text/plain" id="cells-{map}">""");
        Span<char> text = stackalloc char[40];
        for (int row = 0; row < side; row++)
        {
            for (int column = 0; column < side; column++)
            {
                int length = 0;
                if (cell(row, column) is decimal weight and not 0)
                {
                    Figures.Trim(weight).TryFormat(text, out length, default, CultureInfo.InvariantCulture);
                }

                text[length] = ',';
                html.Markup(text[..(length + 1)]);
            }
        }

        html.Markup("</script>\n");
    }
}
