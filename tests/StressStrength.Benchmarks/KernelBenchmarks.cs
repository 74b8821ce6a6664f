using BenchmarkDotNet.Attributes;
using StressStrength.Statistics;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Benchmarks;

/// <summary>The time for one pair of samples. Fitting takes the difference between the two.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Pairs = 1024;

    private readonly double[] logits = new double[Lane.MaxCount],
        errors = new double[Lane.MaxCount];
    private readonly Pair<StreamKey> keys = new(new(1), new(2));
    private Batch batch = null!;
    private Pair<Experiment> experiments;

    [Params("weibull", "inverse-weibull", "rayleigh", "glfr")]
    public string Family { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        Design design = Job.For(Workloads.Of(Family)).Design;
        batch = Batch.For(design.Model, design.Rows);
        batch.StartFrom(design.Truth!.Value);
        experiments = Pair.BySide(side => new Experiment(design.Truth.Value[side], design.Plans[side]!, design.Units));
    }

    [Benchmark(OperationsPerInvoke = Pairs)]
    public void Draw()
    {
        for (int first = 0; first < Pairs; first += batch.Width)
        {
            batch.Draw(experiments, keys, first);
        }
    }

    [Benchmark(OperationsPerInvoke = Pairs)]
    public void DrawAndFit()
    {
        for (int first = 0; first < Pairs; first += batch.Width)
        {
            batch.Draw(experiments, keys, first);
            batch.Fit(logits, errors);
        }
    }
}
