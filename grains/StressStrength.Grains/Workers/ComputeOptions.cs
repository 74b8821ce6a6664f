using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Workers;

/// <summary>How a silo computes.</summary>
internal sealed class ComputeOptions
{
    public int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>
    /// Whether computing gives way to all else, so that a busy silo still answers the others' probes.
    /// </summary>
    public bool LowersPriority { get; set; }

    /// <summary>
    /// For the arrays of work that has started. In a container, the runtime takes 75% of its limit as all.
    /// </summary>
    public int WorkingMegabytes { get; set; } = (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 >> 20);

    public string Engine { get; set; } = Statistics.Engine.Id;

    /// <summary>Validates a study. A caller in this process that already has can spare it the work.</summary>
    public Func<Study, CheckedStudy> Check { get; set; } = CheckedStudy.From;

    /// <summary>The boundary to the statistics, where a test can put a job that misbehaves.</summary>
    public Func<Study, Job> MakeJob { get; set; } = Job.For;
}
