namespace StressStrength.Silo.Cluster;

/// <summary>
/// The finding that a silo is no longer a member of the cluster that it joined. It then drops all that it holds, and
/// joins afresh. Orleans' own answer would be to abort the process.
/// </summary>
internal sealed class Departure : IFatalErrorHandler
{
    private readonly TaskCompletionSource<string> cause = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes with the first reason given.</summary>
    public Task<string> Cause => cause.Task;

    public void Begin(string reason) => cause.TrySetResult(reason);

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
        Begin(
            exception is null
                ? "the other silos have given up on it"
                : $"Orleans failed in {context}: {exception.Message}"
        );
}
