using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo.Cluster;

/// <summary>
/// Writes the silo's load, and the CPU time that no study has booked. That write is also how the silo knows that the
/// database can be written, and is still the one that it joined.
/// </summary>
internal sealed partial class Pulse(
    Database database,
    StoreHealth health,
    ComputePool pool,
    CpuMeter meter,
    Telemetry telemetry,
    ILocalSiloDetails silo,
    IOptions<ComputeOptions> options,
    TimeProvider clock,
    ILogger<Pulse> logger
) : BackgroundService
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    /// <summary>A running study takes its own time within a second or two.</summary>
    private static readonly TimeSpan Unclaimed = TimeSpan.FromSeconds(5);

    private SiloLoad load = new(silo.Name, options.Value.Engine, options.Value.Threads, clock.Now());
    private double fitsBefore;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, clock);
        do
        {
            await Beat();
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private async Task Beat()
    {
        Measure();
        (Claim Claim, double Seconds)[] charges =
        [
            .. meter.Overdue(Unclaimed).Select(claim => (claim, meter.Take(claim))),
        ];
        int booked = 0;
        try
        {
            await database.Write(session => session.PutLoad(load));
            for (; booked < charges.Length; booked++)
            {
                var (claim, seconds) = charges[booked];
                await database.Write(session => session.Charge(claim.Owner, claim.StudyId, load.Seen, seconds));
            }

            if (health.Fault is not null)
            {
                LogWritable(logger);
            }

            health.Record(null);
        }
        catch (Exception fault)
        {
            Array.ForEach(charges[booked..], charge => meter.Return(charge.Claim, charge.Seconds));
            LogNotWritable(logger, fault.Message);
            health.Record((fault as StoreUnavailableException)?.Reason ?? "The database refuses this silo's writes");
        }
    }

    private void Measure()
    {
        DateTimeOffset now = clock.Now();
        double seconds = (now - load.Seen).TotalSeconds,
            fits = telemetry.Fits;
        SiloLoad sofar =
            SiloLoad.MinuteOf(now) == SiloLoad.MinuteOf(load.Seen)
                ? load
                : new SiloLoad(load.Silo, load.Engine, load.Threads, now);
        load = sofar with
        {
            Seen = now,
            Busy = pool.Busy,
            Waiting = pool.Waiting,
            Seconds = sofar.Seconds + seconds,
            Fits = sofar.Fits + fits - fitsBefore,
            WaitingSeconds = sofar.WaitingSeconds + (pool.Waiting * seconds),
            Users = sofar
                .Users.Concat(meter.Lately())
                .AggregateBy(user => user.Key, 0.0, (sum, user) => sum + user.Value)
                .ToDictionary(),
        };
        fitsBefore = fits;
    }

    [LoggerMessage(LogLevel.Warning, "Nothing can be stored, so this silo is not ready. {Cause}")]
    private static partial void LogNotWritable(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Information, "The database can be written again")]
    private static partial void LogWritable(ILogger logger);
}
