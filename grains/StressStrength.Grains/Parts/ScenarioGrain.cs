using StressStrength.Statistics.Jobs;

namespace StressStrength.Grains.Parts;

[GrainType("scenario")]
internal sealed class ScenarioGrain(
    [PersistentState("scenario")] IPersistentState<Versioned<PartRecord>> storage,
    PartServices services
) : PartGrain(storage, services), IScenarioGrain
{
    protected override bool CanGrow => true;

    protected override PartReport Conclude(Job job, IReadOnlyList<Block> blocks, CancellationToken cancellation) =>
        new() { Scenario = ((Scenario)job).Summarise(blocks) };
}
