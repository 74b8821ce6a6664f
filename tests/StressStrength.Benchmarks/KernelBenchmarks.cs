using BenchmarkDotNet.Attributes;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Benchmarks;

/// <summary>The time for one pair of samples. Fitting takes the difference between the two.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Pairs = 1024;

    private readonly PerSide<StreamKey> keys = new(new(1), new(2));
    private Batch batch = null!;

    [Params("weibull", "inverse-weibull", "rayleigh", "glfr")]
    public string Family { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Design design = Job.For(Workloads.Of(Family)).Design;
        batch = Batch.For(design, design.Layouts);
        batch.DrawFrom(Population.Of(design));
    }

    [Benchmark(OperationsPerInvoke = Pairs)]
    public void Draw()
    {
        for (int first = 0; first < Pairs; first += batch.Width)
        {
            batch.Draw(keys, first);
        }
    }

    [Benchmark(OperationsPerInvoke = Pairs)]
    public void DrawAndFit()
    {
        for (int first = 0; first < Pairs; first += batch.Width)
        {
            batch.Draw(keys, first);
            batch.Fit(batch.Width);
        }
    }
}
