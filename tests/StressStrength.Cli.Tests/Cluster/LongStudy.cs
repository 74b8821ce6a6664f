using StressStrength.Statistics;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>A study that is sized to this machine, so that a fault comes well before its end on any.</summary>
internal static class LongStudy
{
    /// <summary>
    /// Three one-thread silos need four seconds or more for this much, and the first checkpoint comes after one. On two
    /// cores they cannot all compute at once, so less is enough.
    /// </summary>
    private static readonly double ProcessorSeconds = Environment.ProcessorCount > 2 ? 12 : 8;

    private const int Scenarios = 3;
    private const long TrialReplications = 1024;

    private static readonly long Replications = (long)(TrialReplications * ProcessorSeconds / FastestTrial());

    public static string Yaml { get; } = Of(Replications);

    public static long Total => Scenarios * Replications;

    private static string Of(long replications) =>
        Given.Simulation(
            replications,
            "methods: [mle, {method: boot-t, resamples: 549}]\nvary: [{stress.parameters.scale: [1, 2, 3]}]"
        );

    /// <summary>
    /// Processor time does not grow on a busy machine, and the fastest of several trials leaves out compilation.
    /// </summary>
    private static double FastestTrial() =>
        Enumerable.Range(0, 4).Min(_ =>
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            Calculator.Run(Given.Study(Of(TrialReplications)), Given.Cancellation);
            return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        });
}
