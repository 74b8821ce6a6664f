namespace StressStrength.Grains.Storage;

internal enum AuditAction
{
    Submit,
    Cancel,
    Extend,
    Delete,
    SignIn,
    TokenCreate,
    TokenRevoke,
}

/// <summary>Who did what. For a token, the user is its holder.</summary>
internal sealed record AuditEvent(DateTimeOffset Time, string User, AuditAction Action, string? Study = null);

/// <summary>One page of events, newest first, and how many there are on all pages.</summary>
internal sealed record AuditPage(IReadOnlyList<AuditEvent> Events, int Total);

/// <summary>Every change that someone made. An event is written in the transaction of its change.</summary>
internal static class AuditLog
{
    public static Task Audit(this Session session, AuditEvent happened) =>
        session.Execute(
            $"""
            INSERT INTO audit (time, name, action, study)
            VALUES ({happened.Time.ToUnixTimeMilliseconds()}, {happened.User},
                {Columns.Word(happened.Action)}, {happened.Study})
            """
        );

    public static async Task<AuditPage> ReadAudit(this Database database, int offset, int limit) =>
        new(
            await database.Query(
                $"SELECT time, name, action, study FROM audit ORDER BY number DESC LIMIT {limit} OFFSET {offset}",
                row => new AuditEvent(
                    row.GetTime(0),
                    row.GetString(1),
                    Enum.Parse<AuditAction>(row.GetString(2), ignoreCase: true),
                    row.IsDBNull(3) ? null : row.GetString(3)
                )
            ),
            (await database.Query($"SELECT count(*) FROM audit", row => (int)row.GetInt64(0)))[0]
        );
}
