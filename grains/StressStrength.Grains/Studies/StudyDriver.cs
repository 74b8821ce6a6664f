using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;

namespace StressStrength.Grains.Studies;

/// <summary>The silo's services that every running study needs.</summary>
internal sealed record StudyServices(
    Database Database,
    IGrainFactory Grains,
    Census Census,
    Roster Roster,
    CpuMeter Meter,
    Telemetry Telemetry,
    IOptions<ComputeOptions> Options,
    TimeProvider Clock,
    ILogger<StudyGrain> Logger
);

/// <summary>
/// Keeps a study's open parts advancing, and has what they report stored, until the study ends or is stopped. While the
/// store is away it keeps what it has, and asks for no more.
/// </summary>
internal sealed class StudyDriver(StudyRecord study, StudyServices services)
{
    /// <summary>A part whose own code throws this often in a row will throw for ever.</summary>
    private const int MostFaults = 5;

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>While there are no workers, as for a moment after a start, how often to look again.</summary>
    private static readonly TimeSpan RosterPoll = TimeSpan.FromMilliseconds(10);

    private readonly PartWindow window = new(study.Progress);
    private readonly Recorder recorder = new(study, services);
    private readonly Channel<Answer> answers = Channel.CreateUnbounded<Answer>();
    private readonly HashSet<int> calling = [];
    private readonly Dictionary<int, int> faults = [];

    /// <summary>Returns the study as it ended.</summary>
    public async Task<StudyRecord> Run(CancellationToken stop)
    {
        await services.Roster.Gather(stop);
        for (bool admitted = false; !window.HasEnded;)
        {
            Allowance allowance = await Insist(() => services.Census.AllowanceOf(study.Number), stop);
            admitted |= allowance.IsAdmitted;
            Share[] workers = admitted ? allowance.Within(services.Roster.Workers()) : [];
            IReadOnlyList<int> open = window.Fill(workers, allowance.OpenParts);
            foreach (var (seat, part) in open.Index().Where(entry => calling.Add(entry.Item)))
            {
                Advance(part, Share.Deal(workers, seat, open.Count), stop).Ignore();
            }

            await Collect(admitted && calling.Count == 0 ? RosterPoll : RetryDelay, stop);
            await Insist(() => recorder.SaveIfDue(window, allowance.SaveInterval, admitted), stop);
        }

        return recorder.Saved;
    }

    /// <summary>
    /// Hands on the CPU time that was never stored, and unless another driver is coming, frees the workers.
    /// </summary>
    public void Close(bool stopParts)
    {
        recorder.Abandon();
        foreach (int part in stopParts ? window.OpenParts : [])
        {
            // A part that misses this stops by itself in a few seconds.
            PartOf(part).Stop().Ignore();
        }
    }

    private IPartGrain PartOf(int part) =>
        study.IsSimulation
            ? services.Grains.GetGrain<IScenarioGrain>($"{study.Number}/{part}")
            : services.Grains.GetGrain<IDatasetGrain>($"{study.Number}/data");

    private async Task Advance(int part, Share[] shares, CancellationToken stop)
    {
        try
        {
            var job = JobOrder.Of(study, part, services.Options.Value.Engine);
            var order = new PartOrder(job, study.Progress.ItemsPerPart, shares, window.MayBeStored(part));
            answers.Writer.TryWrite(new(part, await PartOf(part).Advance(order), null));
        }
        catch (Exception interruption)
        {
            await Task.Delay(RetryDelay, services.Clock, stop);
            services.Logger.PartInterrupted(study.Id, part, interruption.Message);
            answers.Writer.TryWrite(new(part, null, interruption));
        }
    }

    private async Task Collect(TimeSpan patience, CancellationToken stop)
    {
        Task arrival = answers.Reader.WaitToReadAsync(stop).AsTask();
        await arrival
            .WaitAsync(patience, services.Clock, stop)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        stop.ThrowIfCancellationRequested();
        while (answers.Reader.TryRead(out Answer? answer))
        {
            calling.Remove(answer.Part);
            if (answer.Progress is { } progress)
            {
                faults.Remove(answer.Part);
                window.Record(answer.Part, progress);
                recorder.Add(answer.Part, progress);
            }
            else if (
                answer.Fault is Contracts.ServerFaultException fault
                && (faults[answer.Part] = faults.GetValueOrDefault(answer.Part) + 1) >= MostFaults
            )
            {
                window.Fail(answer.Part, fault.Message);
            }
        }
    }

    private async Task<T> Insist<T>(Func<Task<T>> use, CancellationToken stop)
    {
        for (bool first = true; ; first = false)
        {
            try
            {
                return await use();
            }
            catch (StoreUnavailableException outage)
            {
                if (first)
                {
                    services.Logger.StudyWaiting(study.Id, outage.Message);
                }

                await Task.Delay(RetryDelay, services.Clock, stop);
            }
        }
    }

    private sealed record Answer(int Part, PartProgress? Progress, Exception? Fault);
}
