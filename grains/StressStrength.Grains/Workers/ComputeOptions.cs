using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>How a silo computes.</summary>
internal sealed class ComputeOptions
{
    public int Threads { get; set; } = Environment.ProcessorCount;

    public string Engine { get; set; } = Statistics.Engine.Id;

    /// <summary>The boundary to the statistics, where a test can put a job that misbehaves.</summary>
    public Func<Study, Job> MakeJob { get; set; } = Job.For;
}
