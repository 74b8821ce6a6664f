using System.Collections.Concurrent;
using System.Diagnostics;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>Silos on one database, and a client that checks at every poll that progress never goes back.</summary>
internal sealed class Lab(string database, params string[] flags) : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly ConcurrentDictionary<string, Task<string>> EmbeddedResults = new();

    private readonly ConcurrentDictionary<string, long> mostDone = [];
    private StudyClient? client;

    public List<SiloProcess> Silos { get; } = [];

    public StudyClient Client => client!;

    public string Server => $"orleans://{string.Join(',', Silos.Select(silo => silo.Gateway))}";

    public static async Task<Lab> Start(string database, int silos)
    {
        var lab = new Lab(database);
        try
        {
            await lab.Add(silos);
            await lab.Connect();
            return lab;
        }
        catch
        {
            await lab.DisposeAsync();
            throw;
        }
    }

    /// <summary>What an embedded run of the study gives.</summary>
    public static Task<string> Embedded(string yaml) =>
        EmbeddedResults.GetOrAdd(
            yaml,
            async _ =>
            {
                using var scratch = new Scratch();
                return Given.Bytes((await Tool.Run(scratch.Write("study.yaml", yaml))).Result);
            }
        );

    /// <summary>Starts them all at the same moment.</summary>
    public Task Add(int count)
    {
        Silos.AddRange(Enumerable.Range(0, count).Select(_ => new SiloProcess(["--database", database, .. flags])));
        return Task.WhenAll(Silos.TakeLast(count).Select(silo => silo.Ready));
    }

    public async Task Connect()
    {
        await Disconnect();
        client = await StudyClient.ConnectAsync(Server, cancellationToken: Given.Cancellation);
    }

    public async Task Disconnect()
    {
        await (client?.DisposeAsync() ?? ValueTask.CompletedTask);
        client = null;
    }

    public async Task<string> Submit(string yaml) =>
        (await Client.SubmitAsync(Given.Study(yaml), cancellationToken: Given.Cancellation)).Id;

    /// <summary>Submits a study, and returns its id once it has stored some work but not all.</summary>
    public async Task<string> Begin(string yaml)
    {
        string id = await Submit(yaml);
        Assert.False((await Until(id, status => status.Done > 0)).HasEnded);
        return id;
    }

    public async Task<StudyStatus> Until(string id, Func<StudyStatus, bool> holds)
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(100, Given.Cancellation))
        {
            StudyStatus status = await Client
                .GetStatusAsync(id, Given.Cancellation)
                .WaitAsync(Patience / 2, Given.Cancellation);
            Assert.InRange(status.Done, mostDone.GetValueOrDefault(id), status.Total);
            mostDone[id] = status.Done;
            if (holds(status) || status.HasEnded)
            {
                return status;
            }

            Assert.True(
                clock.Elapsed < Patience,
                $"stuck at {status}\n{string.Join("\n", Silos.Select(silo => silo.Process.Errors))}"
            );
        }
    }

    /// <summary>Waits for the end, checks the bytes against an embedded run, and returns how the run went.</summary>
    public async Task<RunInfo> Finish(string id, string yaml)
    {
        // The time is for whoever reads the log. Work may have been stored just before a fault, so count two rises.
        var clock = Stopwatch.StartNew();
        for (int rise = 0; rise < 2; rise++)
        {
            long before = (await Until(id, _ => true)).Done;
            await Until(id, status => status.Done > before);
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"Progress again after {clock.Elapsed.TotalSeconds:F1} s.");
        Assert.Equal(StudyState.Done, (await Until(id, _ => false)).State);
        StudyResult result = await Client.GetResultAsync(id, Given.Cancellation);
        Assert.Equal(await Embedded(yaml), Given.Bytes(result));
        return result.Run!;
    }

    public static bool Drives(SiloProcess silo, string id) =>
        silo.Process.Errors.Contains($"Study {id} is driven", StringComparison.Ordinal);

    public async ValueTask DisposeAsync()
    {
        await Disconnect();
        // Shown only for a test that fails.
        Silos.ForEach(silo => TestContext.Current.TestOutputHelper?.WriteLine($"{silo.Name}:\n{silo.Process.Errors}"));
        Silos.ForEach(silo => silo.Dispose());
    }
}
