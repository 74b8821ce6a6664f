using System.Diagnostics;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using StressStrength.Client;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;
using StressStrength.Statistics;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>
/// What the grains and the new, empty database of a real cluster can carry, when there is next to nothing to compute.
/// </summary>
internal static class Capacity
{
    private const int Chunks = 100_000,
        Scenarios = 10_000;

    public static async Task Run(string gateway)
    {
        using var host = await ClusterConnection.Open(gateway, new StudyClientOptions(), CancellationToken.None);
        var grains = host.Services.GetRequiredService<IGrainFactory>();
        var silos = await grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true);
        var worker = grains.GetGrain<IWorkerGrain>(silos.Keys.First().ToParsableString());
        await using var client = await StudyClient.ConnectAsync(gateway);
        Study study = Workloads.Of("weibull");
        string first = (await client.SubmitAsync(study)).Id;

        // The first study that a database ever holds has the number 1.
        var job = new JobOrder(Study: 1, Part: 0, Megabytes: 1, Engine.Id, new Claim("admin", first));
        var clock = Stopwatch.StartNew();
        await Parallel.ForAsync(
            0,
            Chunks,
            new ParallelOptions { MaxDegreeOfParallelism = 32 },
            async (i, cancellation) => await worker.Compute(new ChunkOrder(job, new Chunk(i, 1), 1), cancellation)
        );
        Console.WriteLine($"One caller and one worker: {Chunks / clock.Elapsed.TotalSeconds:N0} chunks a second");
        await ClusterConnection.Close(host);

        // Each scenario is a call from the study grain, an activation, a read, a chunk and a write.
        JsonElement[] labels = [.. Enumerable.Range(0, Scenarios).Select(i => JsonSerializer.SerializeToElement(i))];
        Study many = study with { Vary = [new Dictionary<string, IReadOnlyList<JsonElement>> { ["label"] = labels }] };
        string id = (await client.SubmitAsync(many)).Id;
        await client.WatchAsync(id).LastAsync();
        double seconds = (await client.GetResultAsync(id)).Run!.Seconds;
        Console.WriteLine($"One study grain and the database: {Scenarios / seconds:N0} scenarios a second");
        await client.DeleteAsync(id);
    }
}
