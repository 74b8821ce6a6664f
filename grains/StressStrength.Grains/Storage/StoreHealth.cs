namespace StressStrength.Grains.Storage;

/// <summary>Whether this silo's latest regular write went through. A silo that makes none has no complaint.</summary>
internal sealed class StoreHealth(TimeProvider clock)
{
    /// <summary>A write that has hung for this long counts as failed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private volatile Outcome? latest;

    /// <summary>Why nothing can be stored, in words fit for any user.</summary>
    public string? Fault =>
        latest is not { } outcome
            ? null
            : outcome.Fault ?? (clock.GetElapsedTime(outcome.At) > Patience ? "The database does not answer" : null);

    public void Record(string? fault) => latest = new(fault, clock.GetTimestamp());

    private sealed record Outcome(string? Fault, long At);
}
