using System.Diagnostics;
using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Owns one study. While the study is unfinished, the grain being active is what drives it. Reads interleave freely,
/// and changes take turns.
/// </summary>
[GrainType("study")]
[Reentrant]
internal sealed class StudyGrain : Grain, IStudyGrain, IDisposable
{
    private readonly Stored<StudyDefinition> definition;
    private readonly Stored<StudyProgress> progress;
    private readonly StudyServices services;
    private readonly SemaphoreSlim turn = new(1);
    private readonly Ignition ignition;
    private StudyParts? parts;

    public StudyGrain(
        [PersistentState("definition")] IPersistentState<Versioned<StudyDefinition>> definition,
        [PersistentState("progress")] IPersistentState<Versioned<StudyProgress>> progress,
        StudyServices services
    )
    {
        (this.definition, this.progress, this.services) = (new(definition, this), new(progress, this), services);
        ignition = new Ignition(this, this.progress, services);
    }

    private string Id => StudyGrains.IdOf(this);

    private StudyParts Parts => parts ??= new(Id, definition.Value!, GrainFactory);

    private StudyProgress Progress =>
        progress.Value is { Deleting: false } now ? now : throw new StudyNotFoundException(Id);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        Resume();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        ignition.StopForGood();

    public Task<StudyStatus> Submit(Study study, Submitter submitter) =>
        Change(async () =>
        {
            await FinishDeleting();
            string fingerprint = await services.Pool.Step(_ => StudyJson.Fingerprint(study), CancellationToken.None);
            if (progress.Value is not null)
            {
                if (definition.Value!.Fingerprint != fingerprint)
                {
                    throw new StudyException("", "This idempotency key has already been used for a different study.");
                }

                return;
            }

            using Activity? span = Telemetry.Submitting(Id, submitter.Trace);
            CheckedStudy valid = await services.Pool.Step(
                _ => services.Options.Value.Check(study),
                CancellationToken.None
            );
            await GrainFactory.Catalog().Open(Id, submitter.Owner, submitter.MostOpen);
            await definition.Update(_ => new StudyDefinition(
                valid.Study,
                submitter.Owner,
                fingerprint,
                valid.Warnings,
                span?.Id
            ));
            await progress.Update(_ => new StudyProgress
            {
                State = StudyState.Queued,
                Parts = valid.Parts,
                ItemsPerPart = valid.ItemsPerPart,
                Open = new Dictionary<int, long>(),
            });
        });

    public async Task<StudyStatus> Status(TimeSpan patience)
    {
        await Task.WhenAny(ignition.Driving, Task.Delay(patience, services.Clock));
        return Describe();
    }

    public Task<StudyResult> ResultPage(int first, int count, bool allowPartial) =>
        Progress.State == StudyState.Done || allowPartial
            ? Parts.ResultPage(Progress, first, count, services.Options.Value.Engine)
            : throw new StudyNotDoneException(Describe());

    public Task<StudyStatus> Cancel() =>
        Change(async () =>
        {
            await ignition.Stop();
            await progress.Update(_ =>
                Progress.IsUnderWay() ? Progress with { State = StudyState.Cancelled } : Progress
            );
        });

    public Task<StudyStatus> Extend(long replications, int? mostOpen) =>
        Change(async () =>
        {
            long present = Progress.ItemsPerPart;
            if (
                definition.Value!.Study.Replications is null
                || replications < present
                || replications > Limits.Replications
            )
            {
                throw new StudyException(
                    "replications",
                    definition.Value.Study.Replications is null
                        ? $"Study {Id} is not a simulation, so it has no replications to extend."
                        : $"replications is {replications:N0}, but must be from the study's {present:N0} to the limit of {Limits.Replications:N0}."
                );
            }

            if (replications > present || Progress.State is StudyState.Cancelled or StudyState.Failed)
            {
                await GrainFactory.Catalog().Open(Id, definition.Value.Owner, mostOpen);
                await ignition.Stop();
                await progress.Update(stored => stored!.ExtendedTo(replications));
                parts = null;
            }
        });

    public Task Delete() =>
        InTurn(async () =>
        {
            if (progress.Value is not null)
            {
                await GrainFactory.Catalog().Open(Id, definition.Value!.Owner, mostOpen: null);
                await ignition.Stop();
                await progress.Update(stored => stored! with { Deleting = true });
            }

            await Settle();
        });

    // A change that is under way leaves the study running or settled by itself.
    public Task Wake() => turn.CurrentCount == 0 ? Task.CompletedTask : InTurn(Settle);

    public void Dispose()
    {
        ignition.Dispose();
        turn.Dispose();
    }

    private StudyStatus Describe() =>
        new()
        {
            Id = Id,
            State = Progress.State,
            Name = definition.Value!.Study.Name,
            Owner = definition.Value.Owner,
            Done = Progress.Done,
            Total = Progress.Total(),
            SecondsLeft = Progress.State == StudyState.Running ? ignition.SecondsLeft : null,
            Error = Progress.Error,
        };

    private async Task<StudyStatus> Change(Func<Task> change)
    {
        await InTurn(change);
        return Describe();
    }

    private async Task InTurn(Func<Task> change)
    {
        await turn.WaitAsync();
        try
        {
            await change();
        }
        finally
        {
            Resume();
            turn.Release();
        }
    }

    /// <summary>Tells the catalog that a study which has ended, or is gone, needs no more waking.</summary>
    private async Task Settle()
    {
        await FinishDeleting();
        if (progress.Value?.IsUnderWay() != true)
        {
            await GrainFactory.Catalog().Settle(Id, progress.Value is null ? null : Describe());
        }
    }

    /// <summary>Also clears away a submission that a crash stopped before it was accepted.</summary>
    private async Task FinishDeleting()
    {
        if (progress.Value is null or { Deleting: true })
        {
            await (progress.Value is not null && definition.Value is not null ? Parts.Delete() : Task.CompletedTask);
            await definition.Update(_ => null);
            await progress.Update(_ => null);
            parts = null;
        }
    }

    private void Resume()
    {
        if (progress.Value?.IsUnderWay() == true)
        {
            ignition.Start(() => Parts);
        }
    }
}
