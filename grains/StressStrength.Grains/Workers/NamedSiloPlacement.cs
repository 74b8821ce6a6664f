using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace StressStrength.Grains.Workers;

/// <summary>
/// Puts a grain on the silo whose address is its key, or nowhere. A placement hint would fall back to another silo,
/// which would then get a dead one's share of the work on top of its own.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("named-silo")]
internal sealed class NamedSiloPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnNamedSiloAttribute() : PlacementAttribute(new NamedSiloPlacement());

internal sealed class NamedSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy,
        PlacementTarget target,
        IPlacementContext context
    )
    {
        var named = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(named)
            ? Task.FromResult(named)
            : throw new SiloUnavailableException($"{named} is not an active silo.");
    }
}
