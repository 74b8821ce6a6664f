using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>How a silo computes.</summary>
internal sealed class ComputeOptions
{
    public int Threads { get; set; } = Environment.ProcessorCount;

    public string Engine { get; set; } = Statistics.Engine.Id;

    /// <summary>Validates a study. A caller in this process that already has can spare it the work.</summary>
    public Func<Study, CheckedStudy> Check { get; set; } = CheckedStudy.From;

    /// <summary>The boundary to the statistics, where a test can put a job that misbehaves.</summary>
    public Func<Study, Job> MakeJob { get; set; } = Job.For;
}
