using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography.X509Certificates;
using StressStrength.Cli.Tests.Cluster;
using StressStrength.Client;
using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Drills;

[Collection(typeof(OnPostgres))]
[Trait("Kind", "Drill")]
public sealed class SixteenSilos(Postgres postgres) : IDisposable
{
    private static readonly TimeSpan Length = TimeSpan.FromMinutes(10),
        BetweenFaults = TimeSpan.FromSeconds(25);

    private static readonly string[] Studies =
    [
        Given.Simulation(1000),
        Given.Simulation(
            4000,
            "methods: [mle, {method: boot-t, resamples: 199}]\nvary: [{stress.parameters.scale: [1, 2, 3]}]"
        ),
        Given.Simulation(500, $"vary: [{{label: [{string.Join(", ", Enumerable.Range(1, 60))}]}}]"),
        """
            model: {family: weibull, shared: [shape]}
            strength: {data: [3.1, 4.4, 5.2, 5.9, 7.3, 9.8]}
            stress: {data: [1.2, 1.8, 2.3, 2.7, 3.4, 6.1]}
            methods: [bayes, {method: calibrated, resamples: 100000}]
            """,
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Behind_an_HTTPS_proxy_nothing_is_lost_while_silos_join_leave_and_are_killed()
    {
        string[] expected = await Task.WhenAll(Studies.Select(Lab.Embedded));
        string database = await postgres.CreateDatabase();
        var authority = new Authority(scratch);
        string[] tls = authority.Issue();
        await using var lab = new Lab(database, tls);
        for (int group = 0; group < 4; group++)
        {
            await lab.Add(4);
        }

        List<SiloProcess> live = [.. lab.Silos];
        int port = SiloProcess.FreePort();
        using var proxy = new Daemon(
            "nginx",
            "-p",
            scratch.Folder,
            "-e",
            "nginx.log",
            "-c",
            Configure(port, tls, live)
        );
        await Daemon.Listens(port);
        var clock = Stopwatch.StartNew();
        ConcurrentBag<string> silosUsed = [];
        async Task<int> Use(int user)
        {
            string token = (await Tool.Call("token", "create", $"user{user}", "--database", database))
                .Succeeded()
                .Trim();
            await using var client = await StudyClient.ConnectAsync(
                $"https://127.0.0.1:{port}",
                new() { Token = token, CertificateAuthority = X509Certificate2.CreateFromPem(authority.Pem) },
                Given.Cancellation
            );
            List<(string Id, int Kind)> sent = [];
            for (int kind = user; clock.Elapsed < Length; kind = (kind + 1) % Studies.Length)
            {
                sent.Add(((await client.SubmitAsync(Given.Study(Studies[kind]), null, Given.Cancellation)).Id, kind));
                StudyStatus[] seen = await client
                    .WatchAsync(sent[^1].Id, Given.Cancellation)
                    .ToArrayAsync(Given.Cancellation)
                    .AsTask()
                    .WaitAsync(Tool.Patience, Given.Cancellation);
                Assert.Equal((StudyState.Done, null), (seen[^1].State, seen[^1].Error));
                Assert.Equal(seen.Select(status => status.Done).Order(), seen.Select(status => status.Done));
            }

            Assert.Equal(
                sent.Select(each => each.Id).Reverse(),
                (await client.ListAsync(Given.Cancellation)).Select(status => status.Id)
            );
            foreach (var (id, kind) in sent)
            {
                StudyResult result = await client.GetResultAsync(id, Given.Cancellation);
                Assert.Equal(expected[kind], Given.Bytes(result));
                result.Run!.Silos.Keys.ToList().ForEach(silosUsed.Add);
            }

            return sent.Count;
        }

        Task<int[]> users = Task.WhenAll(Enumerable.Range(0, Studies.Length).Select(Use));
        var random = new Random(1);
        int faults = 0;
        for (; clock.Elapsed < Length - BetweenFaults && !users.IsCompleted; faults++)
        {
            Task pause = Task.Delay(BetweenFaults, Given.Cancellation);
            int victim = random.Next(live.Count);
            live[victim].Process.Signal(faults % 2 == 0 ? "KILL" : "TERM");
            await lab.Add(1);
            live[victim] = lab.Silos[^1];
            Configure(port, tls, live);
            proxy.Signal("HUP");
            await pause;
        }

        int studies = (await users).Sum();
        Assert.All(live, silo => Assert.False(silo.Process.HasExited));
        int rejoins = lab.Silos.Sum(silo => silo.Process.Errors.Split("joins the cluster afresh").Length - 1);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{studies} studies on {silosUsed.Distinct().Count()} silos; {faults} silos replaced; {rejoins} joined afresh."
        );
    }

    private string Configure(int port, string[] tls, IEnumerable<SiloProcess> silos) =>
        scratch.Write(
            "nginx.conf",
            $$"""
            daemon off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              {{string.Concat(((string[])["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]).Select(kind => $"{kind}_temp_path {kind}; "))}}
              upstream silos { {{string.Concat(silos.Select(silo => $"server {new Uri(silo.Url).Authority}; "))}} }
              server {
                listen 127.0.0.1:{{port}} ssl;
                ssl_certificate {{tls[1]}};
                ssl_certificate_key {{tls[3]}};
                location / { proxy_pass http://silos; proxy_buffering off; proxy_set_header X-Forwarded-Proto https; }
              }
            }
            """
        );
}
