using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>Owns one study. While the study is unfinished, the grain being active is what drives it.</summary>
[GrainType("study")]
[Reentrant]
internal sealed class StudyGrain : Grain, IStudyGrain, IDisposable
{
    private readonly Stored<StudyDefinition> definition;
    private readonly Stored<StudyProgress> progress;
    private readonly StudyServices services;
    private readonly CancellationTokenSource stop = new();
    private StudyDriver? driver;
    private Task driving = Task.CompletedTask;

    public StudyGrain(
        [PersistentState("definition")] IPersistentState<Versioned<StudyDefinition>> definition,
        [PersistentState("progress")] IPersistentState<Versioned<StudyProgress>> progress,
        StudyServices services) =>
        (this.definition, this.progress, this.services) = (new(definition, this), new(progress, this), services);

    private string Id => StudyGrains.IdOf(this);

    private StudyParts Parts => new(Id, definition.Value!, GrainFactory);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        Resume();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        stop.Cancel();
        return driving;
    }

    public async Task<StudyStatus> Submit(Study study)
    {
        if (progress.Value is null)
        {
            var (valid, fingerprint) = await services.Pool.Step(() => (CheckedStudy.From(study), StudyJson.Fingerprint(study)));
            await definition.Update(stored => progress.Value is null ? new(valid.Study, fingerprint, valid.Warnings) : stored);
            await progress.Update(stored => stored ?? new StudyProgress
            {
                State = StudyState.Queued,
                Parts = valid.Parts,
                ItemsPerPart = valid.ItemsPerPart,
                Open = new Dictionary<int, long>(),
            });
            Resume();
        }

        return Describe();
    }

    public async Task<StudyStatus> Status(TimeSpan patience)
    {
        await Task.WhenAny(driving, Task.Delay(patience, services.Clock));
        return Describe();
    }

    public Task<StudyResult> ResultPage(int first, int count) => Describe() is { State: not StudyState.Done } status
        ? throw new InvalidOperationException($"Study {Id} has no result: it is {status.State.ToString().ToLowerInvariant()}.")
        : Parts.ResultPage(progress.Value!, first, count);

    public void Dispose() => stop.Dispose();

    private StudyStatus Describe() => progress.Value is not { } now
        ? throw new KeyNotFoundException($"There is no study {Id}.")
        : new StudyStatus
        {
            Id = Id,
            Name = definition.Value!.Study.Name,
            State = now.State,
            Done = now.Done,
            Total = now.Parts * now.ItemsPerPart,
            SecondsLeft = now.State == StudyState.Running ? driver?.SecondsLeft : null,
            Error = now.Error,
        };

    private void Resume()
    {
        if (driving.IsCompleted && progress.Value is { State: StudyState.Queued or StudyState.Running })
        {
            driver = new StudyDriver(Parts, progress, services);
            driving = Drive(driver);
        }
    }

    private async Task Drive(StudyDriver current)
    {
        DelayDeactivation(TimeSpan.MaxValue);
        try
        {
            await current.Run(stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The next activation goes on from the last checkpoint.
        }
        catch (Exception interruption)
        {
            services.Logger.StudyInterrupted(Id, interruption.Message);
            DeactivateOnIdle();
        }

        DelayDeactivation(TimeSpan.Zero);
    }
}
