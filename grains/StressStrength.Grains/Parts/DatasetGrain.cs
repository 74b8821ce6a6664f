using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Parts;

[GrainType("dataset")]
internal sealed class DatasetGrain(
    [PersistentState("dataset")] IPersistentState<Versioned<PartRecord>> storage,
    PartServices services
) : PartGrain(storage, services), IDatasetGrain
{
    protected override bool CanGrow => false;

    // The study grain already stores the study, data and all.
    protected override PartReport Conclude(Job job, IReadOnlyList<Block> blocks, CancellationToken cancellation) =>
        new() { Dataset = ((SingleJob)job).Conclude(blocks, cancellation) with { Study = new Study() } };
}
