using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using StressStrength.Cli.Tests.Cluster;

namespace StressStrength.Cli.Tests.Web;

public partial class TelemetryTests
{
    [GeneratedRegex(@"\b(stress_strength|orleans)_\w+")]
    private static partial Regex MetricName { get; }

    [Fact]
    public async Task Prometheus_scrapes_a_silo_and_has_every_metric_that_the_rules_and_the_Grafana_dashboard_name()
    {
        using var site = new Site();
        using var scratch = new Scratch();
        string token = await site.Token("create", "prometheus"),
            address = $"127.0.0.1:{SiloProcess.FreePort()}";
        await site.Finish(token, Given.Simulation(1000));
        static string Deployed(string name) => File.ReadAllText(Path.Combine(Given.Root, "deploy", "monitoring", name));
        scratch.Write("token", token);
        scratch.Write("alerts.yaml", Deployed("alerts.yaml"));
        string configuration = scratch.Write(
            "prometheus.yaml",
            Deployed("prometheus.yaml")
                .Replace("scrape_interval: 10s", "scrape_interval: 2s", StringComparison.Ordinal)
                .Replace("127.0.0.1:5080", new Uri(site.Silo.Url).Authority, StringComparison.Ordinal)
        );
        string[] flags =
        [
            $"--config.file={configuration}",
            $"--storage.tsdb.path={scratch["data"]}",
            $"--web.listen-address={address}",
            "--log.level=error",
        ];
        using var prometheus = Process.Start(Site.Program("prometheus"), flags);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://{address}/api/v1/"),
        };
        async Task<JsonElement> Ask(string path) =>
            (await http.GetFromJsonAsync<JsonElement>(path, Given.Cancellation)).GetProperty("data");
        async Task<JsonElement> Query(string expression) =>
            (await Ask($"query?query={Uri.EscapeDataString(expression)}")).GetProperty("result");
        try
        {
            await Tool.Eventually(async () =>
                await Record.ExceptionAsync(async () =>
                    Assert.Equal(1, (await Query("stress_strength_fits_total == 1000")).GetArrayLength())
                )
                    is null
            );
            string[] rules =
            [
                .. (await Ask("rules"))
                    .GetProperty("groups")[0]
                    .GetProperty("rules")
                    .EnumerateArray()
                    .Select(rule => rule.GetProperty("query").GetString()!),
            ];
            string[] panels =
            [
                .. JsonDocument
                    .Parse(Deployed("grafana.json"))
                    .RootElement.GetProperty("panels")
                    .EnumerateArray()
                    .SelectMany(
                        panel => panel.GetProperty("targets").EnumerateArray(),
                        (_, target) => target.GetProperty("expr").GetString()!
                    ),
            ];
            Assert.NotEmpty(panels);
            await Assert.AllAsync(
                rules.Concat(panels),
                async query =>
                {
                    await Query(query);
                    Assert.True(MetricName.IsMatch(query) || query.StartsWith("up{", StringComparison.Ordinal));
                    await Assert.AllAsync(
                        MetricName.Matches(query),
                        async name => Assert.NotEqual(0, (await Query(name.Value)).GetArrayLength())
                    );
                }
            );
        }
        finally
        {
            prometheus.Kill();
            await prometheus.WaitForExitAsync(Given.Cancellation);
        }
    }

    // Protocol buffers hold names as plain text and trace ids as raw bytes, so both can be found without decoding.
    [Fact]
    public async Task Over_OTLP_each_chunk_is_a_trace_that_links_to_its_submission_under_the_service_name_given()
    {
        string endpoint = $"http://127.0.0.1:{SiloProcess.FreePort()}/";
        using var collector = new HttpListener { Prefixes = { endpoint } };
        collector.Start();
        var received = new ConcurrentDictionary<string, string>();
        _ = Task.Run(
            async () =>
            {
                while (collector.IsListening)
                {
                    HttpListenerContext call = await collector.GetContextAsync();
                    string body = await new StreamReader(call.Request.InputStream, Encoding.Latin1).ReadToEndAsync();
                    received.AddOrUpdate(call.Request.RawUrl!, body, (_, earlier) => earlier + body);
                    call.Response.Close();
                }
            },
            Given.Cancellation
        );

        using var site = new Site(
            ["--json-logs"],
            null,
            null,
            ("OTEL_SERVICE_NAME", "fibre-lab"),
            ("OTEL_EXPORTER_OTLP_ENDPOINT", endpoint),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "1000")
        );
        const string Trace = "abcdefghijklmnop";
        string parent = $"00-{Convert.ToHexStringLower(Encoding.ASCII.GetBytes(Trace))}-0102030405060708-01";
        await site.Send(
            "POST /api/studies",
            await site.Token("create", "ann"),
            Given.Simulation(10),
            ("traceparent", parent)
        );
        bool Has(string path, string pattern) =>
            Regex.IsMatch(received.GetValueOrDefault(path, ""), pattern, RegexOptions.Singleline);
        await Tool.Eventually(() =>
            Task.FromResult(
                Has("/v1/traces", $"{Trace}.{{20,32}}submit")
                    && Has("/v1/traces", $"chunk.*chunk.count.{{1,16}}{Trace}")
                    && Has("/v1/traces", "service.name.{1,4}fibre-lab")
                    && Has("/v1/metrics", "stress_strength.fits")
                    && Has("/v1/logs", "StudyId")
            )
        );
        Assert.False(Has("/v1/traces", $"{Trace}.{{10,32}}\u0005chunk"));
        string line = site
            .Silo.Process.Errors.Split('\n')
            .First(each => each.Contains("is Done", StringComparison.Ordinal));
        Assert.Equal(
            "Done",
            JsonDocument.Parse(line).RootElement.GetProperty("State").GetProperty("State").GetString()
        );
    }
}
