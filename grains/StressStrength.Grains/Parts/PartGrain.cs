using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Parts;

/// <summary>The silo's services that every part needs.</summary>
internal sealed record PartServices(
    Database Database,
    ComputePool Pool,
    JobCache Jobs,
    Worker Worker,
    CpuMeter Meter,
    Telemetry Telemetry,
    IOptions<ComputeOptions> Options,
    TimeProvider Clock,
    ILogger<PartGrain> Logger
);

/// <summary>What scenario and dataset grains have in common: they fan out chunks, and merge the answers.</summary>
internal abstract class PartGrain(PartServices services) : Grain, IPartGrain, IDisposable
{
    /// <summary>The time between two answers to the study, and so between checkpoints.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stopped = new();
    private readonly Dictionary<string, long> silos = [];
    private Checkpoint? stored;
    private Dispatcher? dispatcher;
    private Task<Job>? preparing;
    private Task<PartReport>? concluding;
    private long reported;

    protected Database Database => services.Database;

    protected ComputePool Pool => services.Pool;

    public async Task<PartProgress> Advance(PartOrder order)
    {
        if (order.Job.Engine != services.Options.Value.Engine)
        {
            this.DeactivateOnIdle();
            throw new NotSupportedException("This part was placed on a silo with another engine.");
        }

        if (stored is null)
        {
            stored = await Restore(order) ?? new Checkpoint(order.Job.Engine, 0, Finished: false, []);
            reported = stored.Engine == order.Job.Engine ? stored.Done : 0;
        }

        if (stored.Finished && (stored.Done >= order.Items || stored.PreciseEnough))
        {
            this.DeactivateOnIdle();
            return new PartProgress(stored.Done, Finished: true);
        }

        using var turn = new CancellationTokenSource(Turn, services.Clock);
        preparing ??= services.Jobs.Get(order.Job, stopped.Token);
        PartProgress progress = await Within(preparing, turn.Token)
            ? await Work(order, preparing.Result, turn.Token)
            : Unfinished(preparing);
        progress = progress with { Silos = silos.ToDictionary(), CpuSeconds = services.Meter.Take(order.Job.Claim) };
        silos.Clear();
        return progress;
    }

    public Task Stop()
    {
        this.DeactivateOnIdle();
        dispatcher?.Stop();
        return stopped.CancelAsync();
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        dispatcher?.Stop();
        return stopped.CancelAsync();
    }

    public void Dispose() => stopped.Dispose();

    protected abstract Task<Checkpoint?> Restore(PartOrder order);

    /// <summary>Returns the blocks that belong in the part's row, having stored any others itself.</summary>
    protected abstract Task<IReadOnlyList<Block>> Keep(JobOrder job, Block[] blocks, bool finished);

    /// <summary>The result, from all the items.</summary>
    protected abstract Task<PartReport> Conclude(
        JobOrder order,
        Job job,
        Block[] blocks,
        CancellationToken cancellation
    );

    /// <summary>
    /// Whether the task succeeded before the turn ended. A longer one is picked up again in the next turn.
    /// </summary>
    private static async Task<bool> Within(Task task, CancellationToken turn)
    {
        await task.WaitAsync(turn)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.IsCompletedSuccessfully;
    }

    private async Task<PartProgress> Work(PartOrder order, Job job, CancellationToken turn)
    {
        Dispatcher current = DispatcherFor(order, job);
        do
        {
            stopped.Token.ThrowIfCancellationRequested();
            current.Renew(order);
            await Within(current.Ended, turn);
        } while (current != (current = DispatcherFor(order, job)));

        Block[] blocks = [.. current.Scheduler.Ledger.Blocks];
        long done = current.Scheduler.Ledger.Done;
        PartReport? report = null;
        if (current.Scheduler.IsFinished)
        {
            concluding ??= Conclude(order.Job, job, blocks, stopped.Token);
            report = await Within(concluding, turn) ? concluding.Result : null;
        }

        bool finished = report is not null;
        if (!finished && done == reported)
        {
            return Unfinished(concluding);
        }

        var checkpoint = new Checkpoint(
            order.Job.Engine,
            done,
            finished,
            await Keep(order.Job, blocks, finished),
            finished && done < order.Items
        );
        reported = done;
        if (finished)
        {
            this.DeactivateOnIdle();
        }

        return (finished ? new PartProgress(done, true) : Unfinished(concluding)) with
        {
            Record = new(checkpoint, report),
        };
    }

    private PartProgress Unfinished(Task? step)
    {
        Exception? thrown = step?.Exception?.InnerException;
        if (step is { IsCanceled: true } || (thrown is not null && Faults.IsPassing(thrown)))
        {
            this.DeactivateOnIdle();
            throw new IOException(thrown?.Message ?? "This part, or its silo, is stopping.");
        }

        if (thrown is not null)
        {
            services.Logger.ComputationThrew(thrown);
        }

        string? error = thrown is null ? dispatcher?.Scheduler.Failure : $"{thrown.GetType().Name}: {thrown.Message}";
        return new PartProgress(reported, Finished: false) { Error = error };
    }

    /// <summary>The dispatcher at work, or a new one if the job's goal has moved.</summary>
    private Dispatcher DispatcherFor(PartOrder order, Job job)
    {
        IReadOnlyList<Block> blocks =
            dispatcher?.Scheduler.Ledger.Blocks ?? (stored!.Engine == order.Job.Engine ? stored.Blocks : []);
        long goal = job.Goal(blocks, order.Items);
        if (dispatcher?.Scheduler.Items != goal)
        {
            dispatcher?.Stop();
            concluding = null;
            var scheduler = new Scheduler(new Ledger(blocks, job.Join), goal, job.SecondsPerItem, services.Clock);
            dispatcher = new Dispatcher(scheduler, order, silos, GrainFactory, services);
        }

        return dispatcher;
    }
}
