using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Drives one study while it is unfinished. It is also where an <c>orleans://</c> client finds the
/// <see cref="Registry"/> and the <see cref="Results"/>.
/// </summary>
[GrainType("study")]
[Reentrant]
internal sealed class StudyGrain(Registry registry, Results results, StudyServices services)
    : Grain,
        IStudyGrain,
        IDisposable
{
    private const string Admin = Submitter.Admin;

    private readonly SemaphoreSlim turn = new(1);
    private CancellationTokenSource stop = new();

    /// <summary>Completes when no driver is running. It never fails.</summary>
    private Task driving = Task.CompletedTask;
    private long stamp;
    private bool deactivating;

    private string Id => StudyGrains.IdOf(this);

    public Task<StudyStatus> Submit(Study study, Submitter submitter) =>
        registry.Submit(Id, study, submitter, CancellationToken.None);

    public Task<StudyStatus> SubmitPacked(PackedStudy study, Submitter submitter) => Submit(study.Study, submitter);

    public async Task<StudyStatus> Status(TimeSpan patience)
    {
        if (patience > TimeSpan.Zero)
        {
            Task wait = Task.Delay(patience, services.Clock);
            Task awake = driving.IsCompleted ? Wake(null) : Task.CompletedTask;
            awake.Ignore();
            await Task.WhenAny(awake, wait);
            await Task.WhenAny(awake.IsCompletedSuccessfully ? driving : wait, wait);
        }

        return registry.Describe(await registry.Find(Id));
    }

    public async Task<StudyResult> ResultPage(int first, int count, bool allowPartial)
    {
        StudyResult page = (await PackedResultPage(first, count, allowPartial)).Result;
        return await Task.Run(() => Packing.PlainLength(page)) <= Packing.LongestMessage
            ? page
            : throw new NotSupportedException("This result is too large for this client. Upgrade it, or use HTTP.");
    }

    public async Task<PackedResult> PackedResultPage(int first, int count, bool allowPartial)
    {
        var reading = await results.Open(await registry.Find(Id), allowPartial, Admin);
        return new(await reading.Page(first, count, CancellationToken.None));
    }

    public Task<StudyStatus> Cancel() => registry.Cancel(Id, Admin);

    public Task<StudyStatus> Extend(long replications, int? mostOpen) =>
        registry.Extend(Id, replications, Admin, mostOpen);

    public Task Delete() => registry.Delete(Id, Admin);

    public async Task Wake(long? storedStamp)
    {
        if (!driving.IsCompleted && storedStamp == stamp)
        {
            return;
        }

        await turn.WaitAsync();
        try
        {
            await FollowStore();
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Leaves the parts working, since the study's next activation will take them over.</summary>
    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        deactivating = true;
        stop.Cancel();
        return driving;
    }

    public void Dispose() => stop.Dispose();

    private async Task FollowStore()
    {
        StudyRecord? stored = await services.Database.FindStudy(Id);
        if (deactivating || (!driving.IsCompleted && stored?.Stamp == stamp))
        {
            return;
        }

        await stop.CancelAsync();
        await driving;
        string id = Id;
        if (
            stored?.Progress.IsUnderWay() == true
            && await services.Database.Write(session => session.TakeOver(id)) is { } taken
            && taken.Progress.IsUnderWay()
            && !deactivating
        )
        {
            stop.Dispose();
            (stop, stamp) = (new CancellationTokenSource(), taken.Stamp);
            driving = Drive(taken, stop.Token);
        }
    }

    private async Task Drive(StudyRecord study, CancellationToken stopped)
    {
        var driver = new StudyDriver(study, services);
        services.Logger.StudyResumed(study.Id, study.Progress.Done);
        DelayDeactivation(TimeSpan.MaxValue);
        try
        {
            StudyRecord end = await driver.Run(stopped);
            services.Logger.StudyEnded(study.Id, end.Progress.State);
        }
        catch (Exception interruption) when (interruption is TakenOverException || stopped.IsCancellationRequested)
        {
            // Whoever drives it next goes on from the last checkpoint.
        }
        catch (Exception interruption) when (Faults.IsPassing(interruption))
        {
            services.Logger.StudyInterrupted(study.Id, interruption.Message);
        }
        catch (Exception fault)
        {
            services.Logger.OwnFault(fault);
            registry.Fail(study.Id, ServerFaultException.Describe(fault)).Ignore();
        }

        driver.Close(stopParts: !deactivating);
        if (!deactivating)
        {
            DelayDeactivation(TimeSpan.Zero);
        }
    }
}
