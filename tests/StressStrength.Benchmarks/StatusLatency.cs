using System.Diagnostics;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>The time that a status call takes while every core is computing and 50 clients poll.</summary>
internal static class StatusLatency
{
    private const int Clients = 50,
        WarmUpPolls = 30,
        TimedPolls = 200;

    public static async Task Run(string server, string token)
    {
        Study endless = Workloads.Of("weibull") with { Replications = Limits.Replications };
        var options = new StudyClientOptions { Token = token };
        await using var owner = await StudyClient.ConnectAsync(server, options);
        string id = (await owner.SubmitAsync(endless)).Id;
        double[] times =
        [
            .. (await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => Poll()))).SelectMany(each => each).Order(),
        ];
        long done = (await owner.GetStatusAsync(id)).Done;
        await owner.DeleteAsync(id);
        Console.WriteLine($"{times.Length:N0} calls, beside {done:N0} replications");
        Console.WriteLine(
            $"median {times[times.Length / 2]:F1} ms, 99th percentile {times[times.Length * 99 / 100]:F1} ms, longest {times[^1]:F1} ms"
        );

        async Task<IEnumerable<double>> Poll()
        {
            await using var client = await StudyClient.ConnectAsync(server, options);
            var milliseconds = new List<double>();
            for (int poll = 0; poll < WarmUpPolls + TimedPolls; poll++)
            {
                await Task.Delay(100);
                long started = Stopwatch.GetTimestamp();
                await client.GetStatusAsync(id);
                milliseconds.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            }

            return milliseconds.Skip(WarmUpPolls);
        }
    }
}
