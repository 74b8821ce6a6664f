using BenchmarkDotNet.Attributes;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>The time for one replication with each method at its defaults, on 25 complete units a side.</summary>
[MemoryDiagnoser]
public class MethodBenchmarks
{
    private const int Replications = 32;

    private Job job = null!;

    public static IEnumerable<string> Names => MethodCatalog.Names;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Study study = Workloads.Of(Name == "exact-region" ? "rayleigh" : "weibull", new MethodSpec { Method = Name });
        SideSpec side = study.Strength! with { Plan = new PlanSpec { Units = 25 } };
        var known = new ModelSpec
        {
            Family = "weibull",
            Known = new Dictionary<string, double> { ["shape"] = 1.5 },
        };
        job = Job.For(
            study with
            {
                Model = Name is "exact" or "umvue" ? known : study.Model,
                Strength = side,
                Stress = side,
            }
        );
    }

    [Benchmark(OperationsPerInvoke = Replications)]
    public object Replicate() => job.Compute(0, Replications, CancellationToken.None);
}
