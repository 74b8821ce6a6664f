using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using StressStrength.Grains;

namespace StressStrength.Silo;

/// <summary>
/// Metrics for Prometheus always; metrics, traces and logs over OTLP when its standard variable names an endpoint.
/// </summary>
internal static class TelemetryExport
{
    private const string OrleansMeter = "Microsoft.Orleans";

    public static void AddTelemetry(this IHostApplicationBuilder builder, ServerOptions options)
    {
        // The exporters read their variables from the host's configuration, which takes no others.
        builder.Configuration.AddInMemoryCollection(
            Environment
                .GetEnvironmentVariables()
                .Keys.Cast<string>()
                .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                .ToDictionary(name => name, Environment.GetEnvironmentVariable)
        );
        OpenTelemetryBuilder telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource
                    .AddService("stress-strength", serviceInstanceId: $"{Dns.GetHostName()}:{options.SiloPort}")
                    // The later of two values wins, so the standard variables go last.
                    .AddEnvironmentVariableDetector()
            )
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Telemetry.Name, OrleansMeter)
                    // Some of Orleans' labels hold a silo's address and generation, which is new at every restart.
                    .AddView(instrument =>
                        instrument.Meter.Name == OrleansMeter ? new MetricStreamConfiguration { TagKeys = [] } : null
                    )
                    .AddPrometheusExporter()
            );
        if (builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is [_, ..])
        {
            telemetry
                .WithTracing(traces => traces.AddSource(Telemetry.Name, "Microsoft.AspNetCore"))
                .WithLogging()
                .UseOtlpExporter();
        }
    }
}
