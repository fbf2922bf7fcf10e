using System.Diagnostics;
using System.Globalization;
using HpcLop.Bench.Reports;
using HpcLop.Formats;
using HpcLop.Testing;
using nietras.SeparatedValues;

namespace HpcLop.Bench.Operations;

/// <summary>Times the readers against a bare pass of the CSV library, and on ten times the input.</summary>
internal static class ReadingReport
{
    private const int Repeats = 9;

    public static void Run(ReportContext context, TextWriter markdown)
    {
        markdown.Section(
            "Reading large files", "The readers against a bare pass of the CSV library, and against a tenth of the input.\n");
        using ScratchFolder folder = new();
        string path = folder.PathOf("input.csv");
        markdown.WriteLine(
            "| Input | Read, ms | Bare pass, ms | Ratio | Time, against a tenth | Bytes allocated, against a tenth |");
        markdown.WriteLine("|---|--:|--:|--:|--:|--:|");
        Report(markdown, "2,000 × 2,000 integers", path, 1, small => WriteMatrix(path, small ? 632 : 2_000, 1));
        Report(markdown, "2,000 × 2,000 decimals", path, 1, small => WriteMatrix(path, small ? 632 : 2_000, 100));
        Report(markdown, "1,000,000 comparisons", path, 2, small => WriteComparisons(path, small ? 100_000 : 1_000_000));
        markdown.WriteLine();
        markdown.WriteLine(
            $"Each time is the least of {Repeats} runs. The bare pass is Sep parsing each weight as a double.");
    }

    private static void Report(TextWriter markdown, string name, string path, int firstNumber, Action<bool> write)
    {
        write(false);
        double bare = Measure(() => BarePass(path, firstNumber)).Milliseconds;
        (double time, long bytes) = Measure(() => OrderingFile.Read(path));
        write(true);
        (double smallTime, long smallBytes) = Measure(() => OrderingFile.Read(path));
        double growth = (double)bytes / smallBytes;
        markdown.WriteLine(string.Create(
            CultureInfo.InvariantCulture,
            $"| {name} | {time:0} | {bare:0} | {time / bare:0.00} | {time / smallTime:0.0} | {growth:0.0} |"));
    }

    private static (double Milliseconds, long Bytes) Measure(Func<object> read)
    {
        double least = double.MaxValue;
        long bytes = 0;
        for (int run = 0; run < Repeats; run++)
        {
            GC.Collect();
            long before = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            GC.KeepAlive(read());
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        return (least, bytes);
    }

    private static double BarePass(string path, int firstNumber)
    {
        double sum = 0;
        using SepReader reader = Sep.New(',').Reader().FromFile(path);
        foreach (SepReader.Row row in reader)
        {
            for (int column = firstNumber; column < row.ColCount; column++)
            {
                sum += row[column].Parse<double>();
            }
        }

        return sum;
    }

    private static void WriteMatrix(string path, int count, int divisor)
    {
        Random random = new(1);
        using StreamWriter file = new(path);
        file.WriteLine(string.Concat(Enumerable.Range(0, count).Select(item => $",sector {item}")));
        for (int row = 0; row < count; row++)
        {
            file.Write($"sector {row}");
            for (int column = 0; column < count; column++)
            {
                file.Write(',');
                file.Write(((decimal)random.Next(1_000 * divisor) / divisor).ToString(CultureInfo.InvariantCulture));
            }

            file.WriteLine();
        }
    }

    private static void WriteComparisons(string path, int rows)
    {
        Random random = new(1);
        using StreamWriter file = new(path);
        file.WriteLine("winner,loser,weight");
        for (int row = 0; row < rows; row++)
        {
            file.WriteLine($"team {random.Next(500)},team {random.Next(500)},{random.Next(1, 100)}");
        }
    }
}
