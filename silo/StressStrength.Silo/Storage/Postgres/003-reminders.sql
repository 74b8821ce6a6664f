-- Reminders. Each silo reads those whose hash lies on its arc of a ring: above its start, and up to its end.
CREATE TABLE reminder (
    grain   text        NOT NULL,
    name    text        NOT NULL,
    hash    integer     NOT NULL,
    starts  timestamptz NOT NULL,
    period  bigint      NOT NULL, -- milliseconds
    version integer     NOT NULL,
    PRIMARY KEY (grain, name)
);

INSERT INTO OrleansQuery VALUES
('UpsertReminderRowKey', '
    INSERT INTO reminder VALUES (@GrainId, @ReminderName, @GrainHash, @StartTime, @Period, 1)
    ON CONFLICT (grain, name) DO UPDATE
    SET starts = excluded.starts, period = excluded.period, version = reminder.version + 1
    RETURNING version'),

('DeleteReminderRowKey', '
    WITH gone AS (DELETE FROM reminder WHERE (grain, name, version) = (@GrainId, @ReminderName, @Version) RETURNING name)
    SELECT EXISTS (TABLE gone)'),

('DeleteReminderRowsKey', '
    DELETE FROM reminder');

INSERT INTO OrleansQuery
SELECT key, '
    SELECT grain AS GrainId, name AS ReminderName, starts AS StartTime, period, version FROM reminder
    WHERE ' || condition
FROM (VALUES
    ('ReadReminderRowKey', 'grain = @GrainId AND name = @ReminderName'),
    ('ReadReminderRowsKey', 'grain = @GrainId'),
    ('ReadRangeRows1Key', 'hash > @BeginHash AND hash <= @EndHash'),
    ('ReadRangeRows2Key', 'hash > @BeginHash OR hash <= @EndHash')) AS reads (key, condition);
