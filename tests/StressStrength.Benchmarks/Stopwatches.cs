using System.Diagnostics;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>Times for tables that compare many studies, where a harness's own runs would take hours.</summary>
internal static class Stopwatches
{
    /// <summary>The least of several timings of one replication.</summary>
    public static double SecondsFor(Study simulation)
    {
        Job job = Job.For(simulation);
        double least = double.PositiveInfinity;
        for (long count = 256, timings = 0; timings < 5;)
        {
            var clock = Stopwatch.StartNew();
            job.Compute(0, count, CancellationToken.None);
            double seconds = clock.Elapsed.TotalSeconds;
            least = Math.Min(least, seconds / count);
            (count, timings) = seconds < 0.1 ? (2 * count, timings) : (count, timings + 1);
        }

        return least;
    }
}
