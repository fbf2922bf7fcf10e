using System.Diagnostics.Metrics;

namespace HpcLop.Driver;

/// <summary>Publishes a run through the meter "HpcLop", which tools such as dotnet-counters read when they please.</summary>
internal sealed class MetricsPublisher : ISearchObserver, IDisposable
{
    public const string MeterName = "HpcLop";

    // Setting up a meter costs more than a small solve does, and nobody can watch one.
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);

    private Meter? meter;

    public void Tick(SearchRun run)
    {
        if (meter is null && run.Settings.Elapsed >= Delay)
        {
            meter = Publish(run);
        }
    }

    public void Dispose() => meter?.Dispose();

    private static Meter Publish(SearchRun run)
    {
        Meter meter = new(MeterName);
        KeyValuePair<string, object?>[] tags = [new("kind", run.Space.Kind), new("seed", run.Settings.Seed)];
        Measurement<double>[] Known(decimal? value) => value is decimal known ? [new((double)known, tags)] : [];
        meter.CreateObservableCounter("hpclop.iterations", () => new Measurement<long>(run.Iterations, tags), "{iteration}");
        meter.CreateObservableGauge("hpclop.value", () => Known(run.Space.ValueOf(run.Best.Score)));
        meter.CreateObservableGauge("hpclop.bound", () => Known(run.Bound));
        meter.CreateObservableGauge("hpclop.progress", () => new Measurement<double>(run.Progress, tags));
        meter.CreateObservableGauge("hpclop.pool.size", () => new Measurement<int>(run.Pool.Members.Length, tags), "{solution}");
        return meter;
    }
}
