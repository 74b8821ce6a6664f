using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;
using Results = StressStrength.Grains.Studies.Results;

namespace StressStrength.Silo.Access;

/// <summary>
/// The studies as one user may see them. The API and the dashboard reach a study through nothing else.
/// </summary>
internal sealed class Desk(
    User user,
    Registry registry,
    Results results,
    Database database,
    ComputePool pool,
    IGrainFactory grains,
    Quotas quotas
)
{
    public User User => user;

    /// <summary>The one owner whose things this user may see, or null for all.</summary>
    private string? Only => user.Admin ? null : user.Name;

    /// <summary>Lets a route take a desk as a parameter.</summary>
    public static ValueTask<Desk?> BindAsync(HttpContext context) =>
        ValueTask.FromResult<Desk?>(
            ActivatorUtilities.CreateInstance<Desk>(context.RequestServices, User.Of(context.User))
        );

    public async Task<StudyList> List(
        StudyFilter filter,
        int offset,
        int limit,
        StudyOrder order = default,
        bool reversed = false
    ) =>
        (filter.Owner ?? Only) is var owner && (user.Admin || owner == user.Name)
            ? await registry.List(filter with { Owner = owner }, offset, limit, order, reversed)
            : new StudyList([], 0);

    public Task<List<UserUsage>> Usage(DateOnly? from, DateOnly? to) =>
        database.ReadUsage(from ?? DateOnly.MinValue, to ?? DateOnly.MaxValue, Only);

    public Task<StudyStatus> Submit(StudyFile file, string? idempotencyKey, CancellationToken cancellation)
    {
        var submitter = new Submitter(user.Name, quotas.OpenStudies, Activity.Current?.Id);
        string id = StudyGrains.NewId(user.Name, idempotencyKey);
        return file.UseAsync(study => registry.Submit(id, study, submitter, cancellation));
    }

    public Task<CheckedStudy> Check(StudyFile file, CancellationToken cancellation) =>
        pool.Step(
            Claim.ToView(user.Name),
            Footprint.ToRead(file.Study),
            _ => file.Use(CheckedStudy.From),
            cancellation
        );

    /// <summary>Another user's study is not found, exactly as if there were none.</summary>
    public async Task<StudyRecord> Find(string id) =>
        await registry.Find(id) is var study && (user.Admin || study.Owner == user.Name)
            ? study
            : throw new StudyNotFoundException(id);

    public StudyStatus Describe(StudyRecord study) => registry.Describe(study);

    /// <summary>
    /// Only the study's grain knows the moment that it ends. If that does not answer, the store still does.
    /// </summary>
    public async Task<StudyStatus> Status(string id, TimeSpan patience)
    {
        StudyRecord study = await Find(id);
        if (patience == TimeSpan.Zero || !study.Progress.IsUnderWay())
        {
            return Describe(study);
        }

        Task<StudyStatus> told = grains.Study(id).Status(patience);
        told.Ignore();
        await Task.WhenAny(told, Task.Delay(patience + TimeSpan.FromSeconds(0.5)));
        return Describe(await Find(id));
    }

    public Task<Results.Reading> Read(StudyRecord study, bool allowPartial) =>
        results.Open(study, allowPartial, user.Name);

    /// <summary>The curves for a result's plots. In a hurry, they are left out if they take long.</summary>
    public async Task<Curves?> Curves(StudyResult result, bool hurried, CancellationToken cancellation)
    {
        var (claim, megabytes) = (Claim.ToView(user.Name), Footprint.ToRead(result.Study));
        return result.Scenarios is not null ? null
            : hurried ? await pool.Glance(claim, megabytes, _ => FittedCurves.Of(result), cancellation)
            : await pool.Step(claim, megabytes, _ => FittedCurves.Of(result), cancellation);
    }

    /// <summary>
    /// Does something with a scenario's replications in this user's share of the threads, pausing for others.
    /// </summary>
    public async Task<T> Recompute<T>(
        StudyRecord study,
        int scenario,
        bool allowPartial,
        Func<ScenarioReplications, T> use,
        CancellationToken cancellation
    )
    {
        if (!study.IsSimulation)
        {
            throw new InputException("This study is not a simulation, so it has no replications.");
        }

        if (scenario < 0 || scenario >= study.Progress.Parts)
        {
            throw new InputException(
                $"scenario is {scenario}, but must be from 0 to {study.Progress.Parts - 1} for this study."
            );
        }

        Results.Reading reading = await Read(study, allowPartial);
        StudyResult page = await reading.Page(scenario, 1, cancellation);
        Scenario job = await reading.JobOf(scenario, cancellation);
        var replications = new ScenarioReplications(page.Study, scenario, job, page.Scenarios![0].Replications);
        int megabytes = Footprint.ToCompute(job);
        return await pool.Chunk(Claim.ToView(user.Name), megabytes, _ => use(replications), cancellation);
    }

    public async Task<StudyStatus> Cancel(string id) => await registry.Cancel((await Find(id)).Id, user.Name);

    public async Task<StudyStatus> Extend(string id, long replications) =>
        await registry.Extend((await Find(id)).Id, replications, user.Name, quotas.OpenStudies);

    public async Task Delete(string id) => await registry.Delete((await Find(id)).Id, user.Name);
}
