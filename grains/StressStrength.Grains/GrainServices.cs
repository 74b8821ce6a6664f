using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using StressStrength.Contracts;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Grains.Workers;

namespace StressStrength.Grains;

/// <summary>Registers what the grains need of their silo.</summary>
internal static class GrainServices
{
    public static IServiceCollection AddStudyGrains(
        this IServiceCollection services,
        Database database,
        Action<ComputeOptions> configure
    )
    {
        services
            .AddOptions<ComputeOptions>()
            .Configure(configure)
            .Validate(options => options.Threads > 0, "A silo needs at least one compute thread.");
        services.TryAddSingleton(TimeProvider.System);
        services.AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>();
        return services
            .AddStudySerialization()
            .AddSingleton(database)
            .AddSingleton<StoreHealth>()
            .AddSingleton<IIncomingGrainCallFilter, Faults>()
            .AddSingleton<CpuMeter>()
            .AddSingleton<ComputePool>()
            .AddSingleton<Definitions>()
            .AddSingleton<JobCache>()
            .AddSingleton<Worker>()
            .AddMetrics()
            .AddSingleton<Telemetry>()
            .AddSingleton<Roster>()
            .AddSingleton<Census>()
            .AddSingleton<StudyChanges>()
            .AddSingleton<Registry>()
            .AddSingleton<Results>()
            .AddSingleton<PartServices>()
            .AddSingleton<StudyServices>();
    }
}
