using System.Diagnostics;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Benchmarks;

/// <summary>
/// The longest stretch in which a computation cannot be paused or cancelled, on the heaviest studies.
/// </summary>
internal static class Pauses
{
    /// <summary>Each study is cancelled after this long.</summary>
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(4);

    public static void Run()
    {
        MethodSpec sampler = new() { Method = "mcmc", Draws = Limits.Draws };
        MethodSpec[] resampling = [Named("boot-t") with { Resamples = Limits.Resamples }, Named("calibrated")];
        MethodSpec[] direct = [Named("profile"), Named("bayes"), Named("mann-whitney")];
        Measure("a typed family's first use", Workloads.Of("burr", Named("profile"), Named("calibrated")));
        Measure("a million draws", Workloads.Of("weibull-apart", sampler));
        Measure("a million resamples", Workloads.Of("glfr", resampling));
        Measure("100,000 units, sampled", Enlarged(Workloads.Of("weibull-apart", sampler)));
        Measure("100,000 units, resampled", Enlarged(Workloads.Of("glfr", resampling)));
        Measure("100,000 units, integrated", Enlarged(Workloads.Of("burr", direct)));
        Measure("a million rows", Analysed(Workloads.Of("weibull", direct)));
        Measure("a million rows, typed", Analysed(Workloads.Of("burr", Named("mle"))));
    }

    private static MethodSpec Named(string method) => new() { Method = method };

    private static Study Enlarged(Study study)
    {
        var plan = new PlanSpec { Units = Limits.SimulatedUnits };
        return study with
        {
            Strength = study.Strength! with { Plan = plan },
            Stress = study.Stress! with { Plan = plan },
        };
    }

    private static Study Analysed(Study study) =>
        study with
        {
            Replications = null,
            Strength = Weibull(scale: 1.5),
            Stress = Weibull(scale: 1),
        };

    /// <summary>The golden ratio's multiples fill the unit interval evenly, in no order.</summary>
    private static SideSpec Weibull(double scale) =>
        new()
        {
            Data =
            [
                .. Enumerable
                    .Range(1, Limits.DataRows)
                    .Select(i => new Observation(scale * Math.Sqrt(-Math.Log(i * 0.6180339887498949 % 1)), 1, 0)),
            ],
        };

    private static void Measure(string name, Study study)
    {
        using var end = new CancellationTokenSource(Trial);
        long last = Stopwatch.GetTimestamp();
        TimeSpan longest = TimeSpan.Zero;
        void Reached()
        {
            longest = TimeSpan.FromTicks(Math.Max(longest.Ticks, Stopwatch.GetElapsedTime(last).Ticks));
            last = Stopwatch.GetTimestamp();
        }

        try
        {
            using var scope = Interruption.By(Reached);
            Job job = Job.For(study);
            List<Block> blocks = job.Items > 0 ? job.Compute(0, job.Items, end.Token) : [];
            (job as SingleJob)?.Conclude(blocks, end.Token);
        }
        catch (OperationCanceledException)
        {
            // It has run for long enough.
        }

        Reached();
        Console.WriteLine($"{name,-28} {longest.TotalMilliseconds,5:F0} ms");
    }
}
