using System.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using StressStrength.Contracts;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Silo.Access;

/// <summary>
/// The studies as one user may see them. The API and the dashboard reach a study through nothing else.
/// </summary>
internal sealed class Desk(IGrainFactory grains, Quotas quotas, User user)
{
    /// <summary>Lets a route take a desk as a parameter.</summary>
    public static ValueTask<Desk?> BindAsync(HttpContext context) =>
        ValueTask.FromResult<Desk?>(
            new Desk(
                context.RequestServices.GetRequiredService<IGrainFactory>(),
                context.RequestServices.GetRequiredService<Quotas>(),
                User.Of(context.User)
            )
        );

    public Task<StudyList> List(int offset, int limit) =>
        grains.Catalog().List(user.Admin ? null : user.Name, offset, limit);

    public Task<StudyStatus> Submit(StudyFile file, string? idempotencyKey)
    {
        var submitter = new Submitter(user.Name, quotas.OpenStudies, Activity.Current?.Id);
        return file.UseAsync(study =>
            grains.Study(StudyGrains.NewId(user.Name, idempotencyKey)).Submit(study, submitter)
        );
    }

    /// <summary>Another user's study is not found, exactly as if there were none.</summary>
    public async Task<(IStudyGrain Grain, StudyStatus Status)> Find(string id)
    {
        IStudyGrain grain = grains.Study(id);
        StudyStatus status = await grain.Status(TimeSpan.Zero);
        return user.Admin || status.Owner == user.Name ? (grain, status) : throw new StudyNotFoundException(id);
    }

    public async Task<StudyStatus> Cancel(string id) => await (await Find(id)).Grain.Cancel();

    public async Task<StudyStatus> Extend(string id, long replications) =>
        await (await Find(id)).Grain.Extend(replications, quotas.OpenStudies);

    public async Task Delete(string id) => await (await Find(id)).Grain.Delete();
}
