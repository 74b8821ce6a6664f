-- Orleans' ADO.NET providers read their statements from OrleansQuery. The storage provider takes a write or a delete
-- that returns no new version, or a null one, as a conflict with another activation.
CREATE TABLE OrleansQuery (
    QueryKey  text PRIMARY KEY,
    QueryText text NOT NULL
);

CREATE TABLE grain_state (
    kind    text    NOT NULL,
    grain   text    NOT NULL,
    version integer NOT NULL,
    json    bytea   NOT NULL,
    PRIMARY KEY (kind, grain)
);

INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', '
    SELECT json AS PayloadBinary, version FROM grain_state
    WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString'),

('WriteToStorageKey', '
    WITH created AS (
        INSERT INTO grain_state
        SELECT @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary WHERE @GrainStateVersion IS NULL
        ON CONFLICT DO NOTHING
        RETURNING version),
    changed AS (
        UPDATE grain_state SET version = version + 1, json = @PayloadBinary
        WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString AND version = @GrainStateVersion
        RETURNING version)
    SELECT coalesce((TABLE created), (TABLE changed)) AS NewGrainStateVersion'),

('DeleteStorageKey', '
    DELETE FROM grain_state
    WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString AND version = @GrainStateVersion
    RETURNING version + 1');

-- The provider insists on this key, although it is set to delete state and not to clear it.
INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';
