using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Grains.Workers;

/// <summary>
/// Shares a silo's cores and memory between all that wants to compute. Work that runs long is paused where it stands,
/// on its own thread, whenever other work has the better claim. When the silo begins to stop, everything is cancelled,
/// and so goes back to its owners.
/// </summary>
internal sealed class ComputePool(IOptions<ComputeOptions> options, CpuMeter meter, IHostApplicationLifetime lifetime)
{
    /// <summary>Milliseconds between two looks at the queue, and so the longest that a newcomer waits.</summary>
    private const int LookInterval = 20;

    /// <summary>Seconds of CPU that a look at a study may take.</summary>
    private const double GlanceSeconds = 1.5;

    /// <summary>Twice an ordinary chunk, so that those are seldom paused.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(0.5);

    /// <summary>Work that has held its memory for longer is not expected to give it back soon.</summary>
    private static readonly TimeSpan LongHeld = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();

    /// <summary>The work that has started and holds memory, each with its start.</summary>
    private readonly List<(Work Work, long Since)> holders = [];
    private readonly FairQueue<Work> queue = new();
    private readonly ComputeThreads threads = new(options.Value.LowersPriority, lifetime.ApplicationStopping);
    private readonly CancellationToken stopping = lifetime.ApplicationStopping;
    private int busy;

    public int Busy => Volatile.Read(ref busy);

    public int Waiting => queue.Count;

    public bool IsStopping => stopping.IsCancellationRequested;

    /// <summary>Runs a one-off step, such as validating or summarising, ahead of its study's chunks.</summary>
    public Task<T> Step<T>(
        Claim claim,
        int megabytes,
        Func<CancellationToken, T> step,
        CancellationToken cancellation
    ) => Run(claim, megabytes, first: true, step, cancellation);

    public Task<T> Chunk<T>(
        Claim claim,
        int megabytes,
        Func<CancellationToken, T> chunk,
        CancellationToken cancellation
    ) => Run(claim, megabytes, first: false, chunk, cancellation);

    /// <summary>Runs a step that only shows something. Returns null if it takes more than a moment.</summary>
    public async Task<T?> Glance<T>(
        Claim claim,
        int megabytes,
        Func<CancellationToken, T?> step,
        CancellationToken cancellation
    )
        where T : class
    {
        try
        {
            return await Run(claim, megabytes, first: true, step, cancellation, GlanceSeconds);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested && !IsStopping)
        {
            return null;
        }
    }

    private async Task<T> Run<T>(
        Claim claim,
        int size,
        bool first,
        Func<CancellationToken, T> compute,
        CancellationToken cancellation,
        double mostSeconds = double.PositiveInfinity
    )
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        CancellationToken token = either.Token;
        var outcome = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var work = new Work(claim, size >= Allowance.LargeMegabytes ? size : 0, mostSeconds, Attempt, token);
        lock (gate)
        {
            queue.Enqueue(claim.Owner, claim.StudyId, work, first);
            Dispatch();
        }

        return await outcome.Task.WaitAsync(token).ConfigureAwait(false);

        Action Attempt()
        {
            try
            {
                T value = compute(token);
                return () => outcome.SetResult(value);
            }
            catch (OperationCanceledException)
            {
                return outcome.SetCanceled;
            }
            catch (Exception thrown)
            {
                return () => outcome.SetException(thrown);
            }
        }
    }

    /// <summary>Gives each free core to the work with the best claim. Call it under the lock.</summary>
    private void Dispatch()
    {
        // Once work with the better claim lacks memory that will soon be free, no other may take that memory first.
        bool reserved = false;
        bool CanStart(Work work)
        {
            if (work.HasStarted || work.Megabytes == 0 || work.Cancellation.IsCancellationRequested)
            {
                return true;
            }

            bool fits = !reserved && Fits(work, heldFor: TimeSpan.Zero);
            reserved |= !fits && Fits(work, LongHeld);
            return fits;
        }

        while (busy < options.Value.Threads && queue.Dequeue(CanStart) is ({ } work, var done))
        {
            if (work.Cancellation.IsCancellationRequested)
            {
                done(0);
                continue;
            }

            (work.Done, work.ResumedAt) = (done, Stopwatch.GetTimestamp());
            busy++;
            if (work.HasStarted)
            {
                work.Resume.Set();
                continue;
            }

            work.HasStarted = true;
            holders.AddRange(work.Megabytes > 0 ? [(work, work.ResumedAt)] : []);
            threads.Start(becomeIdle => Perform(work, becomeIdle));
        }
    }

    /// <summary>Whether there is room beside what has been held for so long. Alone, any work fits.</summary>
    private bool Fits(Work work, TimeSpan heldFor)
    {
        int held = holders
            .Where(each => Stopwatch.GetElapsedTime(each.Since) >= heldFor)
            .Sum(each => each.Work.Megabytes);
        return held == 0 || held + work.Megabytes <= options.Value.WorkingMegabytes;
    }

    private void Perform(Work work, Action becomeIdle)
    {
        (work.Metered, work.NextLook) = (NativeThread.Seconds, Environment.TickCount64 + LookInterval);
        Action outcome;
        using (Interruption.By(() => AtPoint(work)))
        {
            outcome = work.Attempt();
        }

        Meter(work);
        becomeIdle();
        lock (gate)
        {
            holders.RemoveAll(each => ReferenceEquals(each.Work, work));
            Release(work);
        }

        threads.Deliver(outcome);
    }

    private void AtPoint(Work work)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (Environment.TickCount64 < work.NextLook)
        {
            return;
        }

        Meter(work);
        if (work.SecondsLeft < 0)
        {
            throw new OperationCanceledException("This takes too long to be worth a look.");
        }

        lock (gate)
        {
            if (queue.HasNewcomer || (queue.Count > 0 && Stopwatch.GetElapsedTime(work.ResumedAt) > Slice))
            {
                // It goes back to the head of its study's line, and often wins its core straight back.
                work.Resume.Reset();
                queue.Enqueue(work.Claim.Owner, work.Claim.StudyId, work, first: true);
                Release(work);
            }
        }

        long paused = Stopwatch.GetTimestamp();
        work.Resume.Wait(work.Cancellation);
        NativeThread.Waited(Stopwatch.GetElapsedTime(paused));
        work.NextLook = Environment.TickCount64 + LookInterval;
    }

    /// <summary>Frees the work's core. It has none if it was cancelled while it was paused.</summary>
    private void Release(Work work)
    {
        if (work.Done is { } done)
        {
            done(Stopwatch.GetElapsedTime(work.ResumedAt).TotalSeconds);
            work.Done = null;
            busy--;
        }

        Dispatch();
    }

    private void Meter(Work work)
    {
        double now = NativeThread.Seconds;
        meter.Add(work.Claim, now - work.Metered);
        work.SecondsLeft -= now - work.Metered;
        work.Metered = now;
    }

    /// <param name="Claim">Whose it is.</param>
    /// <param name="Megabytes">What it holds from its start to its end, or 0 if that is too little to count.</param>
    /// <param name="MostSeconds">The CPU time after which it is cancelled.</param>
    /// <param name="Attempt">Does it, and returns what hands its outcome on.</param>
    /// <param name="Cancellation">Ends it, started or not.</param>
    private sealed record Work(
        Claim Claim,
        int Megabytes,
        double MostSeconds,
        Func<Action> Attempt,
        CancellationToken Cancellation
    )
    {
        public ManualResetEventSlim Resume { get; } = new(initialState: true, spinCount: 0);

        public bool HasStarted { get; set; }

        /// <summary>While it has a core, what to tell when it gives that up.</summary>
        public Action<double>? Done { get; set; }

        public long ResumedAt { get; set; }

        public long NextLook { get; set; }

        public double Metered { get; set; }

        public double SecondsLeft { get; set; } = MostSeconds;
    }
}
