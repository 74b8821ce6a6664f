using StressStrength.Grains.Parts;
using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Storage;

/// <summary>
/// What is stored of each part. A scenario's checkpoint is a few sums, and is rewritten. An analysis's resamples are
/// many, and each block is written once.
/// </summary>
internal static class PartTable
{
    public static Task PutParts(this Session session, long study, IEnumerable<KeyValuePair<int, PartRecord>> parts) =>
        session.InBatches(
            parts.Select(part =>
                Statement.Of(
                    $"({study}, {part.Key}, {Columns.Json(part.Value.Checkpoint)}, {Columns.Json(part.Value.Report)})"
                )
            ),
            rows =>
                $"""
                    INSERT INTO part VALUES {rows}
                    ON CONFLICT (study, number) DO UPDATE SET checkpoint = excluded.checkpoint, report = excluded.report
                    """
        );

    public static async Task<Checkpoint?> FindCheckpoint(this Database database, long study, int part) =>
        (
            await database.Query(
                $"SELECT checkpoint FROM part WHERE study = {study} AND number = {part}",
                row => row.GetJson<Checkpoint>(0)
            )
        ).SingleOrDefault();

    /// <summary>Of the parts in a range that have stored anything: each one's report, or else its checkpoint.</summary>
    public static async Task<Dictionary<int, (PartReport? Report, Checkpoint? Checkpoint)>> ReadParts(
        this Database database,
        long study,
        int first,
        int count
    ) =>
        (
            await database.Query(
                $"""
                SELECT number, report, CASE WHEN report IS NULL THEN checkpoint END FROM part
                WHERE study = {study} AND number >= {first} AND number < {first + count}
                """,
                row => (row.GetInt32(0), (row.GetJson<PartReport>(1), row.GetJson<Checkpoint>(2)))
            )
        ).ToDictionary();

    /// <summary>A block's values follow from its place, so it does not matter who writes it, or how often.</summary>
    public static async Task AddResamples(this Session session, long study, string engine, IEnumerable<Block> blocks)
    {
        foreach (Block block in blocks)
        {
            await session.Execute(
                $"""
                INSERT INTO resample SELECT number, {engine}, {block.Start}, {Columns.Json(block)} FROM study
                WHERE number = {study} AND finished IS NULL ON CONFLICT DO NOTHING
                """
            );
        }
    }

    /// <summary>
    /// In order. Two attempts may have cut the work differently, so a block that overlaps is left out.
    /// </summary>
    public static async Task<List<Block>> ReadResamples(this Database database, long study, string engine)
    {
        List<Block> kept = [];
        foreach (
            Block block in await database.Query(
                $"SELECT block FROM resample WHERE study = {study} AND engine = {engine} ORDER BY start",
                row => row.GetJson<Block>(0)!
            )
        )
        {
            if (kept is not [.., var last] || last.End <= block.Start)
            {
                kept.Add(block);
            }
        }

        return kept;
    }

    public static Task DropResamples(this Session session, long study) =>
        session.Execute($"DELETE FROM resample WHERE study = {study}");
}
