namespace StressStrength.Statistics.Numerics;

/// <summary>
/// Lets whoever runs a computation pause or cancel it. Every loop that can run long passes a <see cref="Point"/> at
/// least every few milliseconds. There the thread's handlers are called, and one may wait, or throw. No number depends
/// on them, so a computation that is paused gives the same bytes.
/// </summary>
internal static class Interruption
{
    [ThreadStatic]
    private static Action? handlers;

    [MethodImpl(AggressiveInlining)]
    public static void Point() => handlers?.Invoke();

    /// <summary>Adds a handler for this thread, until the scope ends.</summary>
    public static Scope By(Action handler)
    {
        var scope = new Scope(handlers);
        handlers += handler;
        return scope;
    }

    public static Scope By(CancellationToken cancellation) => By(cancellation.ThrowIfCancellationRequested);

    public readonly ref struct Scope(Action? before)
    {
        public void Dispose() => handlers = before;
    }
}
