using System.Diagnostics.Metrics;
using HpcLop.Driver;
using HpcLop.Ordering;
using HpcLop.Solving;

namespace HpcLop.Tests.Search;

public sealed class DriverTests
{
    private static readonly LinearOrdering Problem = Instances.Uniform(60);

    public static TheoryData<QStorage> Methods => [QStorage.Auto, QStorage.Packed, QStorage.Implicit];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EachLimitGivesItsReason(QStorage storage)
    {
        SolveOptions options = new() { Storage = storage, Threads = 3, Seed = 5 };
        OrderingResult counted = Solver.Solve(Problem, options with { Iterations = 10_001 });
        Assert.Equal((StopReason.Iterations, 10_001, 5, 3), (counted.Stop, counted.Iterations, counted.Seed, counted.Threads));
        Assert.Equal(StopReason.Time, Solver.Solve(Problem, options with { TimeLimit = TimeSpan.FromMilliseconds(30) }).Stop);
        Assert.Equal(StopReason.Time, Solver.Solve(Problem, options with { TimeLimit = TimeSpan.Zero }).Stop);
        Assert.Equal(StopReason.Converged, Solver.Solve(Problem, options with { Threads = 1 }).Stop);
        OrderingResult aimed =
            Solver.Solve(Problem, options with { Target = counted.Value - 100, TimeLimit = TimeSpan.FromHours(1) });
        Assert.Equal(StopReason.Target, aimed.Stop);
        Assert.True(aimed.Value >= counted.Value - 100);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void CancellingReturnsTheBestSoFar(QStorage storage)
    {
        using CancellationTokenSource cancellation = new();
        decimal? reported = null;
        Callback progress = new(report =>
        {
            reported = report.Value;
            cancellation.Cancel();
        });
        OrderingResult result = Solver.Solve(
            Problem, new SolveOptions { Storage = storage, TimeLimit = TimeSpan.FromHours(1) }, progress, cancellation.Token);
        Assert.Equal((StopReason.Interrupted, reported), (result.Stop, result.Value));
        Assert.Equal(
            StopReason.Interrupted, Solver.Solve(Problem, new SolveOptions { Storage = storage }, null, cancellation.Token).Stop);
    }

    [Fact]
    public void SixtyFourWorkersGiveAValidResult()
    {
        OrderingResult result = Solver.Solve(Problem, new SolveOptions { Threads = 64, Iterations = 1_000_000 });
        Assert.Equal(result.Run.Best.Score, result.Value);
        Assert.All(result.Run.Elites, elite => Assert.Equal(Problem.ScorePlaces(elite.Genes), elite.Score));
    }

    [Fact]
    public void AWorkersFailureStopsTheOthersAndReachesTheCaller()
    {
        using FailingSearch search = new();
        RunSettings settings = new(new SolveOptions { Threads = 3, TimeLimit = TimeSpan.FromHours(1) }, null, default);
        Assert.Throws<ArithmeticException>(
            () => Runs.Drive(new OrderSpace(Problem), search, settings, Permutation.Identity(60)));
    }

    [Fact]
    public void ALiveRunPublishesItsCounters()
    {
        const long Seed = 987_654_321;
        using CancellationTokenSource cancellation = new();
        using MeterListener listener = new();
        double published = 0;
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument is { Meter.Name: MetricsPublisher.MeterName, Name: "hpclop.value" })
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, value, tags, _) =>
        {
            if (tags[1].Value is Seed)
            {
                published = value;
                cancellation.Cancel();
            }
        });
        listener.Start();
        SolveOptions options = new() { Seed = Seed, Threads = 1, TimeLimit = TimeSpan.FromSeconds(30) };
        OrderingResult result =
            Solver.Solve(Problem, options, new Callback(_ => listener.RecordObservableInstruments()), cancellation.Token);
        Assert.Equal((double)result.Value, published);
    }

    [Fact]
    public void ContradictoryOptionsAreRefused()
    {
        SolveOptions[] refused =
        [
            new() { Threads = 0 }, new() { Iterations = -1 }, new() { Penalty = 0 },
                new() { TimeLimit = TimeSpan.FromSeconds(-1) },
            new() { Method = SearchMethod.Insert, Storage = QStorage.Packed }, new() { Start = [0, 1] }, new() { Isa = (Isa)99 },
        ];
        Assert.All(refused, options => Assert.Throws<InputException>(() => Solver.Solve(Problem, options)));
    }

    private sealed class Callback(Action<SolveProgress> action) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => action(value);
    }

    private sealed class FailingSearch : ISearch
    {
        public SearchMethod Method => SearchMethod.Insert;

        public QStorage Storage => QStorage.Implicit;

        public long FirstEpochIterations => 1;

        public long WorthwhileGain(long bestScore) => 1;

        public void Prepare(SearchRun run)
        {
        }

        public void Work(Worker worker)
        {
            while (worker.Spend(1))
            {
                _ = worker.Index == 1 ? throw new ArithmeticException() : Thread.Yield();
            }
        }

        public void Dispose()
        {
        }
    }
}
