using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Parts;

/// <summary>
/// A part's checkpoint. The blocks mean something only to the engine that made them; the report is for good.
/// </summary>
internal sealed record PartRecord(
    string Engine,
    long Done,
    bool Finished,
    IReadOnlyList<Block> Blocks,
    PartReport Report,
    bool PreciseEnough = false
);

/// <summary>The silo's services that every part needs.</summary>
internal sealed record PartServices(
    ComputePool Pool,
    JobCache Jobs,
    Telemetry Telemetry,
    IOptions<ComputeOptions> Options,
    TimeProvider Clock,
    ILogger<PartGrain> Logger
);

/// <summary>
/// What scenario and dataset grains have in common: they fan out chunks, merge the answers, and checkpoint.
/// </summary>
internal abstract class PartGrain : Grain, IPartGrain, IDisposable
{
    /// <summary>The time between checkpoints, and so the most work that a crash can cost.</summary>
    private static readonly TimeSpan Turn = TimeSpan.FromSeconds(1);

    private readonly Stored<PartRecord> record;
    private readonly PartServices services;
    private readonly CancellationTokenSource deactivated = new();
    private Dispatcher? dispatcher;
    private Task<Job>? preparing;
    private Task<PartReport>? concluding;

    protected PartGrain(IPersistentState<Versioned<PartRecord>> storage, PartServices services) =>
        (record, this.services) = (new Stored<PartRecord>(storage, this), services);

    /// <summary>Whether a finished part keeps its blocks, so that more items can be added to them.</summary>
    protected abstract bool CanGrow { get; }

    public async Task<PartProgress> Advance(PartOrder order)
    {
        if (record.Value is { Finished: true } finished && (finished.Done >= order.Items || finished.PreciseEnough))
        {
            this.DeactivateOnIdle();
            return new PartProgress(finished.Done, Finished: true, Report: finished.Report);
        }

        if (order.Job.Engine != services.Options.Value.Engine)
        {
            this.DeactivateOnIdle();
            throw new NotSupportedException("This part was placed on a silo with another engine.");
        }

        using var turn = new CancellationTokenSource(Turn, services.Clock);
        preparing ??= services.Pool.Step(_ => services.Jobs.Get(order.Job), deactivated.Token);
        if (!await Within(preparing, turn.Token))
        {
            return Unfinished(preparing);
        }

        Job job = preparing.Result;
        Dispatcher current = DispatcherFor(order, job);
        do
        {
            current.Renew(order);
            await Within(current.Ended, turn.Token);
        } while (current != (current = DispatcherFor(order, job)));

        Block[] blocks = [.. current.Scheduler.Ledger.Blocks];
        var silos = new Dictionary<string, long>(current.Silos);
        if (current.Scheduler.IsFinished)
        {
            concluding ??= services.Pool.Step(token => Conclude(job, blocks, token), deactivated.Token);
            if (await Within(concluding, turn.Token))
            {
                await Save(order, finished: true, blocks, concluding.Result with { Silos = silos });
                this.DeactivateOnIdle();
                return new PartProgress(record.Value!.Done, Finished: true, Report: record.Value.Report);
            }
        }

        await Save(order, finished: false, blocks, new PartReport { Silos = silos });
        return Unfinished(concluding);
    }

    public async Task<PartReport> Report(JobOrder? partialOf)
    {
        if (preparing is null)
        {
            this.DeactivateOnIdle();
        }

        PartRecord? stored = record.Value;
        if (partialOf is null || stored is { Finished: true })
        {
            return stored?.Report ?? new PartReport();
        }

        var blocks = stored?.Engine == services.Options.Value.Engine ? stored.Blocks : [];
        PartReport partial = await services.Pool.Step(
            token => Conclude(services.Jobs.Get(partialOf), blocks, token),
            CancellationToken.None
        );
        return partial with { Silos = stored?.Report.Silos };
    }

    public Task Stop()
    {
        dispatcher?.Stop();
        this.DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public Task Delete() => Task.WhenAll(Stop(), record.Update(_ => null));

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        dispatcher?.Stop();
        return deactivated.CancelAsync();
    }

    public void Dispose() => deactivated.Dispose();

    /// <summary>The result, from whichever items the blocks hold. This runs on a compute thread.</summary>
    protected abstract PartReport Conclude(Job job, IReadOnlyList<Block> blocks, CancellationToken cancellation);

    /// <summary>
    /// Whether the task succeeded before the turn ended. A longer one is picked up again in the next turn.
    /// </summary>
    private static async Task<bool> Within(Task task, CancellationToken turn)
    {
        await task.WaitAsync(turn)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.IsCompletedSuccessfully;
    }

    private PartProgress Unfinished(Task? step)
    {
        if (step is { IsCanceled: true })
        {
            this.DeactivateOnIdle();
            throw new SiloUnavailableException("This silo is stopping.");
        }

        string? error = dispatcher?.Scheduler.Failure;
        if (step?.Exception?.InnerException is { } thrown)
        {
            services.Logger.ComputationThrew(thrown);
            error = $"{thrown.GetType().Name}: {thrown.Message}";
        }

        return new PartProgress(record.Value?.Done ?? 0, Finished: false, error);
    }

    /// <summary>The dispatcher at work, or a new one if the job's goal has moved.</summary>
    private Dispatcher DispatcherFor(PartOrder order, Job job)
    {
        PartRecord? usable = record.Value?.Engine == order.Job.Engine ? record.Value : null;
        IReadOnlyList<Block> blocks = dispatcher?.Scheduler.Ledger.Blocks ?? usable?.Blocks ?? [];
        long goal = job.Goal(blocks, order.Items);
        if (dispatcher?.Scheduler.Items != goal)
        {
            dispatcher?.Stop();
            concluding = null;
            var scheduler = new Scheduler(new Ledger(blocks, job.Join), goal, job.SecondsPerItem, services.Clock);
            var silos = (dispatcher?.Silos ?? usable?.Report.Silos)?.ToDictionary() ?? [];
            dispatcher = new Dispatcher(scheduler, order, silos, GrainFactory, services);
        }

        return dispatcher;
    }

    private Task Save(PartOrder order, bool finished, Block[] blocks, PartReport report)
    {
        long done = blocks.Sum(block => block.Count);
        return record.Update(stored =>
            !finished && (stored?.Done ?? 0) == done
                ? stored
                : new PartRecord(
                    order.Job.Engine,
                    done,
                    finished,
                    finished && !CanGrow ? [] : blocks,
                    report,
                    PreciseEnough: finished && done < order.Items
                )
        );
    }
}
