using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StressStrength.Contracts;
using StressStrength.Grains;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Silo.Storage;

namespace StressStrength.Silo.Cluster;

/// <summary>
/// The chores that no one asks for. The oldest silo wakes every open study, so that each goes on after a crash. It does
/// no harm if two silos both take themselves for the oldest.
/// </summary>
internal sealed partial class Caretaker(
    Database database,
    Census census,
    StudyChanges changes,
    IGrainFactory grains,
    IClusterMembershipService membership,
    ILocalSiloDetails silo,
    ServerOptions options,
    IMeterFactory meters,
    TimeProvider clock,
    ILogger<Caretaker> logger
) : BackgroundService
{
    /// <summary>Stands for a user in the audit log.</summary>
    public const string Expiry = "(expiry)";

    /// <summary>Studies deleted in one round, so that a backlog cannot hold up the waking.</summary>
    private const int MostExpired = 100;

    /// <summary>The longest that a study lies idle once the cluster knows that its silo is dead.</summary>
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TidyInterval = TimeSpan.FromMinutes(1);

    private DateTimeOffset nextTidy;
    private int stalled;

    private bool IsOldest =>
        silo.SiloAddress.Equals(
            membership
                .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
                .Select(member => member.SiloAddress)
                .MinBy(address => (address.Generation, address.ToParsableString()))
        );

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Meter meter = meters.Create(Telemetry.Name);
        meter.CreateObservableGauge(
            "stress_strength.studies.stalled",
            () => stalled,
            description: "Running studies that store no progress."
        );
        meter.CreateObservableGauge(
            "stress_strength.certificate.days_left",
            () => options.Tls is { } tls ? (tls.Expiry - clock.GetUtcNow()).TotalDays : double.PositiveInfinity,
            description: "Until the silo's certificate, or one that it rests on, expires."
        );
        using var timer = new PeriodicTimer(Period, clock);
        do
        {
            try
            {
                WakeAll(IsOldest ? await census.Open() : []);
                await (clock.GetUtcNow() >= nextTidy ? Tidy(clock.Now()) : Task.CompletedTask);
            }
            catch (Exception fault)
            {
                LogPutOff(logger, fault.Message);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    private void WakeAll(IReadOnlyList<OpenStudy> open)
    {
        stalled = open.Count(study =>
            (study.HasStarted && study.IsStalled) || clock.GetUtcNow() - study.Touched > Registry.Abandoned
        );
        foreach (OpenStudy study in open)
        {
            // One study on a frozen silo must not hold up the rest, and a call that fails is made again soon.
            grains.Study(study.Id).Wake(study.Stamp).Ignore();
        }
    }

    private async Task Tidy(DateTimeOffset now)
    {
        if (options.Tls is { } tls && tls.Expiry < now)
        {
            LogExpired(logger, tls.Expiry);
        }

        DateTimeOffset limit = options.KeepDays is { } days ? now.AddDays(-days) : DateTimeOffset.MinValue;
        List<string> expired = await database.EndedBefore(limit, MostExpired);
        foreach (string id in expired)
        {
            await changes.Delete(id, Expiry, limit);
        }

        await (IsOldest ? database.Write(session => session.PruneLoad(now)) : Task.CompletedTask);
        nextTidy = expired.Count < MostExpired ? now + TidyInterval : now;
    }

    [LoggerMessage(LogLevel.Warning, "Waking and tidying studies is put off. {Cause}")]
    private static partial void LogPutOff(ILogger logger, string cause);

    [LoggerMessage(
        LogLevel.Error,
        "This silo's certificate expired at {Time:u}, so it can make no new connection. Renew it, and restart"
    )]
    private static partial void LogExpired(ILogger logger, DateTimeOffset time);
}
