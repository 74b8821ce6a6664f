using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Workers;

namespace StressStrength.Grains.Studies;

/// <summary>The silo's services that every study needs.</summary>
internal sealed record StudyServices(
    ComputePool Pool,
    Roster Roster,
    IOptions<ComputeOptions> Options,
    TimeProvider Clock,
    ILogger<StudyGrain> Logger
);

/// <summary>
/// Keeps a study's open parts advancing, and stores what they report, until the study ends or is stopped.
/// </summary>
internal sealed class StudyDriver(StudyParts parts, Stored<StudyProgress> progress, StudyServices services)
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>While there are no workers, as for a moment after a start, how often to look again.</summary>
    private static readonly TimeSpan RosterPoll = TimeSpan.FromMilliseconds(10);

    private readonly PartWindow window = new(progress.Value!);
    private readonly Speedometer speedometer = new(services.Clock, progress.Value!.Done);
    private readonly Channel<(int Part, PartProgress? Progress)> answers = Channel.CreateUnbounded<(
        int,
        PartProgress?
    )>();
    private readonly HashSet<int> calling = [];
    private readonly long restored = progress.Value!.Done;
    private long savedAt = services.Clock.GetTimestamp();

    public double? SecondsLeft => speedometer.SecondsFor(progress.Value!.Total() - progress.Value.Done);

    public async Task Run(CancellationToken stop)
    {
        await services.Roster.Gather(stop);
        while (!window.HasEnded)
        {
            Share[] workers = services.Roster.Workers();
            IReadOnlyList<int> open = window.Fill(workers);
            foreach (var (seat, part) in open.Index().Where(entry => calling.Add(entry.Item)))
            {
                Advance(part, Share.Deal(workers, seat, open.Count), stop).Ignore();
            }

            await (calling.Count == 0 ? Task.Delay(RosterPoll, services.Clock, stop) : Collect(stop));
            if (window.HasEnded || services.Clock.GetElapsedTime(savedAt) >= SaveInterval)
            {
                await Save(stop);
            }
        }
    }

    /// <summary>
    /// Frees the workers of an ended study at once. A part that misses this stops by itself in a few seconds.
    /// </summary>
    public void StopParts()
    {
        foreach (int part in window.OpenParts)
        {
            parts[part].Stop().Ignore();
        }
    }

    private async Task Advance(int part, Share[] shares, CancellationToken stop)
    {
        PartProgress? answer = null;
        try
        {
            JobOrder job = parts.JobOf(part, services.Options.Value.Engine);
            answer = await parts[part].Advance(new PartOrder(job, progress.Value!.ItemsPerPart, shares));
        }
        catch (Exception interruption)
        {
            await Task.Delay(RetryDelay, services.Clock, stop);
            services.Logger.PartInterrupted(parts.Id, part, interruption.Message);
        }

        answers.Writer.TryWrite((part, answer));
    }

    private async Task Collect(CancellationToken stop)
    {
        await answers.Reader.WaitToReadAsync(stop);
        while (answers.Reader.TryRead(out var answer))
        {
            calling.Remove(answer.Part);
            if (answer.Progress is not null)
            {
                window.Record(answer.Part, answer.Progress);
                parts.Remember(answer.Part, answer.Progress.Report);
            }
        }
    }

    private async Task Save(CancellationToken stop)
    {
        double seconds = services.Clock.GetElapsedTime(savedAt).TotalSeconds;
        savedAt = services.Clock.GetTimestamp();
        await progress.Update(stored =>
            stop.IsCancellationRequested
                ? stored
                : window.ApplyTo(stored!) with
                {
                    Seconds = stored!.Seconds + seconds,
                    Restored = restored,
                }
        );
        speedometer.Record(progress.Value!.Done);
    }
}
