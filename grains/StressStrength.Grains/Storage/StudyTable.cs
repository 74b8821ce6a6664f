using System.Data.Common;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Grains.Storage;

/// <summary>
/// Reads and changes single studies. A transaction locks the study's row, then its owner's tally, then their usage, so
/// that no two can wait for each other.
/// </summary>
internal static class StudyTable
{
    public static readonly Statement Whole = $"number, stamp, cpu_seconds, record";

    public static StudyRecord Read(DbDataReader row) =>
        row.GetJson<StudyRecord>(3)! with
        {
            Number = row.GetInt64(0),
            Stamp = row.GetInt64(1),
            CpuSeconds = row.IsDBNull(2) ? null : row.GetDouble(2),
        };

    public static async Task<StudyRecord?> FindStudy(this Database database, string id) =>
        (await database.Query($"SELECT {Whole} FROM study WHERE id = {id}", Read)).SingleOrDefault();

    public static async Task<Study> ReadDefinition(this Database database, long number) =>
        await database.Query(
            $"SELECT packed FROM definition WHERE study = {number}",
            row => Packing.Unpack<Study>(row.GetFieldValue<byte[]>(0))
        )
            is [var study]
            ? study
            : throw new TimeoutException("The study was deleted while it was being read.");

    /// <summary>Returns null, and adds nothing, if the id is taken.</summary>
    public static async Task<StudyRecord?> Insert(this Session session, StudyRecord study, byte[] packed, int? mostOpen)
    {
        if (
            await session.Query(
                $"""
                INSERT INTO study (id, owner, search, megabytes, cpu_seconds, stamp, {Changing})
                VALUES ({study.Id}, {study.Owner}, {study.Name.ToUpperInvariant()}, {study.Megabytes},
                    {study.CpuSeconds}, 0, {ChangingValues(study)})
                ON CONFLICT (id) DO NOTHING RETURNING {Whole}
                """,
                Read
            )
            is not [var added]
        )
        {
            return null;
        }

        await session.Execute($"INSERT INTO definition VALUES ({added.Number}, {packed})");
        await session.Execute($"INSERT INTO tally (owner) VALUES ({study.Owner}) ON CONFLICT DO NOTHING");
        await session.Recount(study.Owner, null, study.Progress.State, mostOpen);
        return added;
    }

    /// <summary>Locks a study under a new stamp, which ends the right of its present driver to write.</summary>
    public static async Task<StudyRecord?> TakeOver(this Session session, string id) =>
        (
            await session.Query(
                $"UPDATE study SET stamp = {Random.Shared.NextInt64()} WHERE id = {id} RETURNING {Whole}",
                Read
            )
        ).SingleOrDefault();

    /// <summary>Throws <see cref="TakenOverException"/> unless the stored study is still as it was before.</summary>
    public static async Task Update(
        this Session session,
        StudyRecord before,
        StudyRecord after,
        double cpuSeconds = 0,
        int? mostOpen = null
    )
    {
        int changed = await session.Execute(
            $"""
            UPDATE study SET ({Changing}) = ({ChangingValues(after)}), cpu_seconds = cpu_seconds + {cpuSeconds}
            WHERE number = {before.Number} AND stamp = {before.Stamp} AND state = {Columns.Word(before.Progress.State)}
            """
        );
        if (changed == 0)
        {
            throw new TakenOverException();
        }

        await session.Recount(before.Owner, before.Progress.State, after.Progress.State, mostOpen);
    }

    /// <summary>Takes its definition and its parts with it.</summary>
    public static async Task Delete(this Session session, StudyRecord locked)
    {
        await session.Execute($"DELETE FROM study WHERE number = {locked.Number}");
        await session.Recount(locked.Owner, locked.Progress.State, null, mostOpen: null);
    }

    private static Statement Changing => $"state, finished, touched, computing, stalled, record";

    private static Statement ChangingValues(StudyRecord study) =>
        $"""
            {Columns.Word(study.Progress.State)}, {study.Finished?.ToUnixTimeMilliseconds()},
            {study.Touched.ToUnixTimeMilliseconds()}, {study.Progress.Done < study.Progress.Total()},
            {study.Stalled is not null}, {Columns.Json(study)}
            """;

    /// <summary>Moves a study between its owner's counts, which spare a list from counting rows.</summary>
    private static async Task Recount(
        this Session session,
        string owner,
        StudyState? from,
        StudyState? to,
        int? mostOpen
    )
    {
        if (from == to)
        {
            return;
        }

        static IEnumerable<Statement> Add(StudyState? state, int change) =>
            state is { } some && Statement.Raw(Columns.Word(some)) is var count
                ? [$"{count} = {count} + {change}"]
                : [];
        Statement changes = Statement.Join(", ", [.. Add(from, -1), .. Add(to, 1)]);
        List<long> open = await session.Query(
            $"UPDATE tally SET {changes} WHERE owner = {owner} RETURNING queued + running",
            row => row.GetInt64(0)
        );
        if (from is not (StudyState.Queued or StudyState.Running) && open[0] > mostOpen)
        {
            throw new TooManyStudiesException(mostOpen.Value);
        }
    }
}

/// <summary>The study has been changed, deleted, or given to another driver since it was read.</summary>
internal sealed class TakenOverException() : Exception("The study was changed by someone else.");
