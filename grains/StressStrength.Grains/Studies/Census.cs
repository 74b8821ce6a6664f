using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;

namespace StressStrength.Grains.Studies;

/// <summary>This silo's recent view of the open studies. However many ask, it is read once in a while.</summary>
internal sealed class Census(Database database, TimeProvider clock)
{
    private static readonly TimeSpan Life = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private (Task<View> View, long At)? latest;

    public async Task<IReadOnlyList<OpenStudy>> Open() => (await Since(Life)).Open;

    /// <summary>Throws <see cref="TakenOverException"/> if the study is no longer open.</summary>
    public async Task<Allowance> AllowanceOf(long study) =>
        (await Since(Life)).Allowances.GetValueOrDefault(study)
        ?? (await Since(TimeSpan.Zero)).Allowances.GetValueOrDefault(study)
        ?? throw new TakenOverException();

    private Task<View> Since(TimeSpan age)
    {
        lock (gate)
        {
            if (latest is not { View.IsFaulted: false } known || clock.GetElapsedTime(known.At) >= age)
            {
                latest = known = (Task.Run(Read), clock.GetTimestamp());
            }

            return known.View;
        }
    }

    private async Task<View> Read()
    {
        List<OpenStudy> open = await database.OpenStudies();
        return new View(open, Allowance.Of(open));
    }

    private sealed record View(List<OpenStudy> Open, Dictionary<long, Allowance> Allowances);
}
