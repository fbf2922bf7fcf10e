namespace HpcLop.Driver;

/// <summary>A 64-bit hash that tells one instance from another. Checkpoints store it, so it must never change.</summary>
/// <param name="stop">Ends the hashing with an <see cref="OperationCanceledException"/>.</param>
internal sealed class Fingerprint(CancellationToken stop = default)
{
    public ulong Value { get; private set; }

    public CancellationToken Stop => stop;

    public void Add(long number)
    {
        stop.ThrowIfCancellationRequested();
        Value = Rng.Mix(Value + (ulong)number + 0x9E3779B97F4A7C15);
    }

    public void Add(ReadOnlySpan<long> numbers)
    {
        foreach (long number in numbers)
        {
            Add(number);
        }
    }
}
