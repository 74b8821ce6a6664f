using StressStrength.Contracts;
using StressStrength.Formats.Output;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Grains.Workers;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>The figures of all a simulation's scenarios, to plot, filter and sort, and its warnings.</summary>
internal sealed record Overview(MeasureGrid Grid, IReadOnlyList<string> Warnings);

/// <summary>Keeps the overviews that were shown last, so that a new filter need not read every scenario.</summary>
internal sealed class Overviews(TimeProvider clock)
{
    private const double MostMegabytes = 64;

    /// <summary>About sixteen columns, each of a value and its error.</summary>
    private const double MegabytesForAMethod = 16 * 2 * sizeof(double) / 1e6;

    /// <summary>A large study that is under way is read again after this many seconds.</summary>
    private const int FreshSeconds = 10;

    private const string OnlyEnded = "The plots, the worst cells and the order rest on the scenarios that have ended.";

    private readonly Recent<(long Study, long Version), Overview> recent = new(MostMegabytes);

    public async Task<Overview> Of(StudyRecord study, Results.Reading reading, CancellationToken cancellation)
    {
        bool done = study.Progress.State == StudyState.Done;
        int count = study.Progress.Parts;
        if (!done && count <= StudyGrains.PageSize && await reading.Glance(0, count, cancellation) is { } soFar)
        {
            return new Overview(MeasureGrid.Of(soFar), ScenarioWarnings.Warn(soFar).Warnings);
        }

        // A study that is done changes only by being extended. The sign keeps the two kinds of version apart.
        long version = done ? study.Progress.ItemsPerPart : -clock.GetUtcNow().ToUnixTimeSeconds() / FreshSeconds;
        Study definition = reading.Outline.Study;
        double megabytes =
            MegabytesForAMethod * count * definition.Methods!.Count * MeasureGrid.QuantitiesOf(definition).Length;
        return await recent.Get((study.Number, version), megabytes, () => Task.Run(() => Read(reading, done)))
            .WaitAsync(cancellation);
    }

    private static async Task<Overview> Read(Results.Reading reading, bool done)
    {
        StudyResult outline = reading.Outline;
        var (grid, found) = (new MeasureGrid(outline.Study), new ScenarioWarnings());
        await foreach (var (number, scenario) in reading.Ended())
        {
            grid.Add(number, found.Add(scenario));
        }

        return new Overview(grid, [.. outline.Warnings, .. done ? found.Warnings : [OnlyEnded]]);
    }
}
