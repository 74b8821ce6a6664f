-- Orleans' ADO.NET provider reads its statements from OrleansQuery. It takes a write or a delete that
-- returns no new version, or a null one, as a conflict with another activation.
CREATE TABLE grain_state (
    kind    TEXT    NOT NULL,
    grain   TEXT    NOT NULL,
    version INTEGER NOT NULL,
    json    BLOB    NOT NULL,
    PRIMARY KEY (kind, grain)
);

CREATE TABLE OrleansQuery (
    QueryKey  TEXT PRIMARY KEY,
    QueryText TEXT NOT NULL
);

INSERT INTO OrleansQuery VALUES
('ReadFromStorageKey', '
    SELECT json AS PayloadBinary, version AS Version FROM grain_state
    WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString'),

('WriteToStorageKey', '
    INSERT INTO grain_state
    SELECT @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary
    WHERE @GrainStateVersion IS NULL
        OR EXISTS (SELECT 1 FROM grain_state WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString)
    ON CONFLICT DO UPDATE SET version = version + 1, json = excluded.json WHERE version = @GrainStateVersion
    RETURNING version AS NewGrainStateVersion'),

('DeleteStorageKey', '
    DELETE FROM grain_state
    WHERE kind = @GrainTypeString AND grain = @GrainIdExtensionString AND version = @GrainStateVersion
    RETURNING version + 1');

-- The provider insists on this key, although it is set to delete state and not to clear it.
INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';
