-- Which silos are in the cluster. A change to a silo's status counts only if it also raises the cluster's version
-- from the one that its author had read, so all changes fall in one order. Status 6 is dead.
CREATE TABLE cluster (
    name    text    PRIMARY KEY,
    version integer NOT NULL
);

CREATE TABLE silo (
    cluster      text        NOT NULL REFERENCES cluster ON DELETE CASCADE,
    address      text        NOT NULL,
    port         integer     NOT NULL,
    generation   integer     NOT NULL,
    name         text        NOT NULL,
    host         text        NOT NULL,
    status       integer     NOT NULL,
    gateway_port integer     NOT NULL,
    started      timestamptz NOT NULL,
    last_alive   timestamptz NOT NULL,
    suspicions   text,
    PRIMARY KEY (cluster, address, port, generation)
);

INSERT INTO OrleansQuery VALUES
('InsertMembershipVersionKey', '
    WITH created AS (INSERT INTO cluster VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING name)
    SELECT EXISTS (TABLE created)'),

('InsertMembershipKey', '
    WITH raised AS (
        UPDATE cluster SET version = version + 1
        WHERE name = @DeploymentId AND version = @Version AND NOT EXISTS (
            SELECT FROM silo WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
        RETURNING name),
    joined AS (
        INSERT INTO silo
        SELECT name, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime
        FROM raised)
    SELECT EXISTS (TABLE raised)'),

('UpdateMembershipKey', '
    WITH raised AS (
        UPDATE cluster SET version = version + 1
        WHERE name = @DeploymentId AND version = @Version AND EXISTS (
            SELECT FROM silo WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
        RETURNING name),
    changed AS (
        UPDATE silo SET status = @Status, suspicions = @SuspectTimes, last_alive = greatest(last_alive, @IAmAliveTime)
        FROM raised
        WHERE (cluster, address, port, generation) = (raised.name, @Address, @Port, @Generation))
    SELECT EXISTS (TABLE raised)'),

('UpdateIAmAlivetimeKey', '
    UPDATE silo SET last_alive = greatest(last_alive, @IAmAliveTime)
    WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation)'),

('GatewaysQueryKey', '
    SELECT address, gateway_port AS ProxyPort, generation FROM silo
    WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0'),

('CleanupDefunctSiloEntriesKey', '
    DELETE FROM silo WHERE cluster = @DeploymentId AND status = 6 AND last_alive < @IAmAliveTime'),

('DeleteMembershipTableEntriesKey', '
    DELETE FROM cluster WHERE name = @DeploymentId');

-- Both reads must return the version even when no silo matches.
INSERT INTO OrleansQuery
SELECT key, '
    SELECT version, address, port, generation, silo.name AS SiloName, host AS HostName, status,
        gateway_port AS ProxyPort, started AS StartTime, last_alive AS IAmAliveTime, suspicions AS SuspectTimes
    FROM cluster LEFT JOIN silo ON silo.cluster = cluster.name' || narrowed || '
    WHERE cluster.name = @DeploymentId'
FROM (VALUES
    ('MembershipReadAllKey', ''),
    ('MembershipReadRowKey', ' AND (address, port, generation) = (@Address, @Port, @Generation)')) AS reads (key, narrowed);
