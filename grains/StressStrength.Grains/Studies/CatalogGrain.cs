using Orleans.Concurrency;
using StressStrength.Contracts;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Lists studies for an <c>orleans://</c> client, on its gateway's own silo, so that no other can delay it.
/// </summary>
[GrainType("catalog")]
[StatelessWorker]
[Reentrant]
internal sealed class CatalogGrain(Registry registry) : Grain, ICatalogGrain
{
    public Task<StudyList> List(string? owner, int offset, int limit) =>
        Find(new StudyFilter { Owner = owner }, offset, limit);

    public Task<StudyList> Find(StudyFilter filter, int offset, int limit) => registry.List(filter, offset, limit);
}
