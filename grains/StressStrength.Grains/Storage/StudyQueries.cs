using StressStrength.Grains.Scheduling;
using StressStrength.Studies;

namespace StressStrength.Grains.Storage;

/// <summary>What a list of studies can be sorted by. Ties go newest first.</summary>
internal enum StudyOrder
{
    Submitted,
    Name,
    Owner,
    State,
    Cpu,
}

/// <summary>Finds studies by what they are, and not by their ids.</summary>
internal static class StudyQueries
{
    /// <summary>One page of the studies that pass a filter, and how many pass in all.</summary>
    public static async Task<(List<StudyRecord> Page, int Total)> ListStudies(
        this Database database,
        StudyFilter filter,
        int offset,
        int limit,
        StudyOrder order,
        bool reversed
    )
    {
        Statement where = Where(filter);
        List<StudyRecord> page = await database.Query(
            $"SELECT {StudyTable.Whole} FROM study WHERE {where} ORDER BY {By(order, reversed)} LIMIT {limit} OFFSET {offset}",
            StudyTable.Read
        );
        if (page.Count < limit && (page.Count > 0 || offset == 0))
        {
            return (page, offset + page.Count);
        }

        var states = filter.State is { } only ? [only] : Enum.GetValues<StudyState>();
        Statement counts = Statement.Join(" + ", states.Select(state => Statement.Raw(Columns.Word(state))));
        Statement total = filter.Search is [_, ..]
            ? Statement.Of($"SELECT count(*) FROM study WHERE {where}")
            : Statement.Of($"SELECT coalesce(sum({counts}), 0) FROM tally WHERE {Where(filter with { State = null })}");
        return (page, (await database.Query(total, row => (int)row.GetInt64(0)))[0]);
    }

    /// <summary>Those that are queued or running, oldest first.</summary>
    public static Task<List<OpenStudy>> OpenStudies(this Database database) =>
        database.Query(
            $"""
            SELECT number, id, owner, stamp, state, computing, megabytes, touched, stalled FROM study
            WHERE state IN ('queued', 'running') ORDER BY number
            """,
            row => new OpenStudy(row.GetInt64(0), row.GetString(1), row.GetString(2))
            {
                Stamp = row.GetInt64(3),
                HasStarted = row.GetState(4) == StudyState.Running,
                IsComputing = row.GetBoolean(5),
                Megabytes = row.GetInt32(6),
                Touched = row.GetTime(7),
                IsStalled = row.GetBoolean(8),
            }
        );

    /// <summary>The ids of some of the studies that ended before a time.</summary>
    public static Task<List<string>> EndedBefore(this Database database, DateTimeOffset time, int most) =>
        database.Query(
            $"SELECT id FROM study WHERE finished < {time.ToUnixTimeMilliseconds()} ORDER BY finished LIMIT {most}",
            row => row.GetString(0)
        );

    private static Statement Where(StudyFilter filter)
    {
        List<Statement> conditions = [$"TRUE"];
        if (filter.Owner is { } owner)
        {
            conditions.Add($"owner = {owner}");
        }

        if (filter.State is { } state)
        {
            conditions.Add($"state = {Columns.Word(state)}");
        }

        if (filter.Search is [_, ..] part)
        {
            var letters = StudyRecord
                .Shortened(part)
                .ToUpperInvariant()
                .Select(letter => letter is '%' or '_' or '!' ? $"!{letter}" : $"{letter}");
            string pattern = $"%{string.Concat(letters)}%";
            conditions.Add($"search LIKE {pattern} ESCAPE '!'");
        }

        return Statement.Join(" AND ", conditions);
    }

    /// <summary>Words run from A, and figures from the largest.</summary>
    private static Statement By(StudyOrder order, bool reversed)
    {
        var (column, descending) = order switch
        {
            StudyOrder.Name => ("search", false),
            StudyOrder.Owner => ("owner", false),
            StudyOrder.State => ("state", false),
            StudyOrder.Cpu => ("coalesce(cpu_seconds, 0)", true),
            _ => ("number", true),
        };
        return Statement.Raw($"{column} {(descending == reversed ? "ASC" : "DESC")}, number DESC");
    }
}
