using Microsoft.Extensions.DependencyInjection;

namespace StressStrength.Grains.Studies;

/// <summary>Starts and stops a study's driver, one at a time, and keeps the grain active while one runs.</summary>
internal sealed class Ignition(IGrainBase grain, Stored<StudyProgress> progress, StudyServices services) : IDisposable
{
    private CancellationTokenSource stop = new();
    private StudyDriver? driver;
    private bool deactivating;

    /// <summary>Completes when no driver is running. It never fails.</summary>
    public Task Driving { get; private set; } = Task.CompletedTask;

    public double? SecondsLeft => driver?.SecondsLeft;

    public void Start(Func<StudyParts> parts)
    {
        if (Driving.IsCompleted && !deactivating)
        {
            stop.Dispose();
            stop = new CancellationTokenSource();
            Driving = Drive(parts(), stop.Token);
        }
    }

    public Task Stop()
    {
        stop.Cancel();
        return Driving;
    }

    /// <summary>Leaves the parts working, since the study's next activation will take them over.</summary>
    public Task StopForGood()
    {
        deactivating = true;
        return Stop();
    }

    public void Dispose() => stop.Dispose();

    private async Task Drive(StudyParts parts, CancellationToken stopped)
    {
        var runtime = grain.GrainContext.ActivationServices.GetRequiredService<IGrainRuntime>();
        var current = driver = new StudyDriver(parts, progress, services);
        services.Logger.StudyResumed(parts.Id, progress.Value!.Done);
        runtime.DelayDeactivation(grain.GrainContext, TimeSpan.MaxValue);
        try
        {
            await current.Run(stopped);
            services.Logger.StudyEnded(parts.Id, progress.Value.State);
        }
        catch (OperationCanceledException) when (stopped.IsCancellationRequested)
        {
            // Whoever drives it next goes on from the last checkpoint.
        }
        catch (Exception interruption)
        {
            services.Logger.StudyInterrupted(parts.Id, interruption.Message);
            deactivating = true;
            grain.DeactivateOnIdle();
        }

        runtime.DelayDeactivation(grain.GrainContext, TimeSpan.Zero);
        if (!deactivating)
        {
            current.StopParts();
        }
    }
}
