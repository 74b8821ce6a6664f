using StressStrength.Grains.Storage;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// The changes that users make to a stored study, each with its line in the audit log. They need only the database: the
/// study's driver finds that its stamp has gone, and stops.
/// </summary>
internal sealed class StudyChanges(Database database, TimeProvider clock)
{
    public Task<StudyRecord> Cancel(string id, string user) =>
        Change(
            id,
            user,
            AuditAction.Cancel,
            mostOpen: null,
            study => study.Progress.IsUnderWay() ? study.Progress with { State = StudyState.Cancelled } : null
        );

    public Task<StudyRecord> Extend(string id, long replications, string user, int? mostOpen) =>
        Change(
            id,
            user,
            AuditAction.Extend,
            mostOpen,
            study =>
            {
                long present = study.Progress.ItemsPerPart;
                if (!study.IsSimulation)
                {
                    throw new StudyException(
                        "replications",
                        $"Study {id} is not a simulation, so it has no replications to extend."
                    );
                }

                StudyException.Require(
                    replications >= present && replications <= Limits.Replications,
                    "replications",
                    $"is {replications:N0}, but must be from the study's {present:N0} to the limit of {Limits.Replications:N0}."
                );
                return replications > present || study.Progress.State is StudyState.Cancelled or StudyState.Failed
                    ? study.Progress.ExtendedTo(replications)
                    : null;
            }
        );

    public Task Fail(string id, string cause) =>
        Change(
            id,
            user: "",
            action: null,
            mostOpen: null,
            study =>
                study.Progress.IsUnderWay() ? study.Progress with { State = StudyState.Failed, Error = cause } : null
        );

    /// <summary>Deletes a study, or with a time, only one that ended before it. Returns what was deleted.</summary>
    public Task<StudyRecord?> Delete(string id, string user, DateTimeOffset? endedBefore = null) =>
        database.Write(async session =>
        {
            if (
                await session.TakeOver(id) is not { } study
                || (endedBefore is not null && !(study.Finished < endedBefore))
            )
            {
                return null;
            }

            await session.Delete(study);
            await session.Audit(new AuditEvent(clock.Now(), user, AuditAction.Delete, id));
            return (StudyRecord?)study;
        });

    private Task<StudyRecord> Change(
        string id,
        string user,
        AuditAction? action,
        int? mostOpen,
        Func<StudyRecord, StudyProgress?> change
    ) =>
        database.Write(async session =>
        {
            StudyRecord before = await session.TakeOver(id) ?? throw new StudyNotFoundException(id);
            if (change(before) is not { } progress)
            {
                return before;
            }

            StudyRecord after = before.At(progress, clock.Now());
            await session.Update(before, after, mostOpen: mostOpen);
            await (
                action is { } done ? session.Audit(new AuditEvent(after.Touched, user, done, id)) : Task.CompletedTask
            );
            return after;
        });
}
