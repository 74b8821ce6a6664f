-- Format 2: studies in tables of their own. Times are Unix milliseconds, and records are JSON. The program moves what
-- format 1 kept in grain_state, in this same transaction, and then drops that table.
CREATE TABLE study (
    number      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id          text    NOT NULL UNIQUE,
    owner       text    NOT NULL,
    search      text    NOT NULL, -- the name in upper case
    state       text    NOT NULL,
    finished    bigint,
    touched     bigint  NOT NULL,
    computing   boolean NOT NULL,
    stalled     boolean NOT NULL,
    megabytes   integer NOT NULL,
    cpu_seconds double precision,
    stamp       bigint  NOT NULL,
    record      bytea   NOT NULL
);

-- No indexed column changes while a study runs, so its frequent writes touch no index.
CREATE INDEX study_by_owner ON study (owner, number);
CREATE INDEX study_by_state ON study (state, number);
CREATE INDEX study_by_end ON study (finished);

-- How many studies each user has in each state.
CREATE TABLE tally (
    owner     text   PRIMARY KEY,
    queued    bigint NOT NULL DEFAULT 0,
    running   bigint NOT NULL DEFAULT 0,
    done      bigint NOT NULL DEFAULT 0,
    failed    bigint NOT NULL DEFAULT 0,
    cancelled bigint NOT NULL DEFAULT 0
);

-- The study as it was accepted, under gzip.
CREATE TABLE definition (
    study  bigint PRIMARY KEY REFERENCES study ON DELETE CASCADE,
    packed bytea  NOT NULL
);

-- A scenario, or an analysis. It has a report once it is finished.
CREATE TABLE part (
    study      bigint  NOT NULL REFERENCES study ON DELETE CASCADE,
    number     integer NOT NULL,
    checkpoint bytea   NOT NULL,
    report     bytea,
    PRIMARY KEY (study, number)
);

-- The resamples of an unfinished analysis.
CREATE TABLE resample (
    study  bigint NOT NULL REFERENCES study ON DELETE CASCADE,
    engine text   NOT NULL,
    start  bigint NOT NULL,
    block  bytea  NOT NULL,
    PRIMARY KEY (study, engine, start)
);

CREATE TABLE usage (
    day         text             NOT NULL, -- as 2026-01-31, in UTC
    name        text             NOT NULL,
    cpu_seconds double precision NOT NULL,
    studies     integer          NOT NULL,
    PRIMARY KEY (day, name)
);

CREATE TABLE audit (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    time   bigint NOT NULL,
    name   text   NOT NULL,
    action text   NOT NULL,
    study  text
);

-- What each silo did in each minute of the last hour.
CREATE TABLE silo_load (
    minute bigint NOT NULL,
    silo   text   NOT NULL,
    record bytea  NOT NULL,
    PRIMARY KEY (minute, silo)
);

-- The certificates of the silo that last started at each endpoint, as PEM. They are empty if it has no TLS.
CREATE TABLE credential (
    address     text    NOT NULL,
    port        integer NOT NULL,
    chain       text    NOT NULL,
    authorities text    NOT NULL,
    PRIMARY KEY (address, port)
);

-- Of Orleans' providers, only that for membership is still in use.
DROP TABLE reminder;
DELETE FROM OrleansQuery WHERE QueryKey ~ 'Storage|Reminder|RangeRows';

-- Where trigrams are not installed or not allowed, a search reads every name.
DO $$
BEGIN
    CREATE EXTENSION IF NOT EXISTS pg_trgm;
    CREATE INDEX study_by_name ON study USING gin (search gin_trgm_ops) WITH (fastupdate = off);
EXCEPTION WHEN insufficient_privilege OR undefined_file OR feature_not_supported OR undefined_object THEN
    NULL;
END $$;
