using System.Diagnostics;
using System.Text.Json;
using Npgsql;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>
/// Pages, results and lists of a server on an empty PostgreSQL database, while every core is computing.
/// </summary>
internal static class ServiceLatency
{
    public static async Task Run(string server, string adminToken, string database)
    {
        using var http = new HttpClient { BaseAddress = new Uri(server) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", adminToken);
        await using var client = await StudyClient.ConnectAsync(server, new StudyClientOptions { Token = adminToken });
        static IReadOnlyDictionary<string, IReadOnlyList<JsonElement>> Axis(string side) =>
            new Dictionary<string, IReadOnlyList<JsonElement>>
            {
                [$"{side}.parameters.scale"] =
                [
                    .. Enumerable.Range(100, 100).Select(i => JsonSerializer.SerializeToElement(i / 100.0)),
                ],
            };
        Study tiny = Workloads.Of("weibull"),
            large = tiny with { Replications = 100, Vary = [Axis("strength"), Axis("stress")] };
        string stored = (await client.SubmitAsync(large)).Id;
        await client.WatchAsync(stored).LastAsync();
        string running = (await client.SubmitAsync(large with { Replications = 10_000_000 })).Id;
        await client.WatchAsync(running).FirstAsync(status => status.Done > 0);
        foreach (var (kind, id) in new[] { ("running", running), ("stored", stored) })
        {
            await Report($"page, {kind}", 5, i => Fetch(http, $"/studies/{id}?from={1000 * i}"));
            await Report($"whole result, {kind}", 3, _ => Fetch(http, $"/api/studies/{id}/result?partial=true"));
            await Report(
                $"its first byte, {kind}",
                3,
                _ => Fetch(http, $"/api/studies/{id}/result?partial=true", whole: false)
            );
        }

        await using NpgsqlDataSource source = NpgsqlDataSource.Create(database);
        foreach (int studies in (int[])[100, 100_000])
        {
            await Fill(source, stored, studies);
            await Report($"list of {studies:N0}", 200, _ => Fetch(http, "/api/studies?limit=50"));
            await Report($"search of {studies:N0}", 200, _ => Fetch(http, "/api/studies?limit=50&search=c4ca4238"));
            await Report(
                $"search that all {studies:N0} match",
                30,
                _ => Fetch(http, "/api/studies?limit=50&search=fibre")
            );
            await Report($"submission beside {studies:N0}", 100, _ => client.SubmitAsync(tiny));
        }

        await client.CancelAsync(running);
    }

    private static async Task Fetch(HttpClient http, string path, bool whole = true)
    {
        using var response = await http.GetAsync(
            new Uri(path, UriKind.Relative),
            HttpCompletionOption.ResponseHeadersRead
        );
        await using Stream body = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync();
        await (whole ? body.CopyToAsync(Stream.Null) : body.ReadExactlyAsync(new byte[1]).AsTask());
    }

    /// <summary>Copies a finished study's row, under names that differ, until there are about this many.</summary>
    private static async Task Fill(NpgsqlDataSource source, string id, int studies)
    {
        await using NpgsqlCommand fill = source.CreateCommand(
            """
            INSERT INTO study (id, owner, search, state, finished, touched, computing, stalled, megabytes, stamp, record)
            SELECT md5(i::text), owner, upper('fibre ' || md5(i::text)), state, finished, touched, false, false, 1, 0, record
            FROM study, generate_series(1, @studies) i WHERE id = @id ON CONFLICT DO NOTHING;
            UPDATE tally SET done = (SELECT count(*) FROM study WHERE state = 'done');
            ANALYZE study
            """
        );
        fill.Parameters.AddWithValue("studies", studies);
        fill.Parameters.AddWithValue("id", id);
        fill.CommandTimeout = 300;
        await fill.ExecuteNonQueryAsync();
    }

    private static async Task Report(string name, int times, Func<int, Task> call)
    {
        double[] milliseconds = new double[times];
        for (int i = 0; i < times; i++)
        {
            await Task.Delay(20);
            long started = Stopwatch.GetTimestamp();
            await call(i);
            milliseconds[i] = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }

        Console.WriteLine(
            $"{name,-32} first {milliseconds[0],7:F1} ms, median {milliseconds.Order().ElementAt(times / 2),7:F1} ms"
        );
    }
}
