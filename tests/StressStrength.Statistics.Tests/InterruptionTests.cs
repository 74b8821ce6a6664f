using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

public class InterruptionTests
{
    /// <summary>One replication each: a large fit, many resamples, a long chain, a profile, and a quadrature.</summary>
    public static TheoryData<string> Studies =>
        [
            Cases.Simulation("glfr", "complete", "nothing")
                .Replace("units: 8", "units: 20000", StringComparison.Ordinal),
            Cases.Simulation("weibull", "complete", methods: "[{method: boot-p, resamples: 60000}]"),
            Cases.Simulation("normal", "hybrid I", methods: "[mcmc]"),
            Cases.Simulation("lognormal", "progressive", "nothing", "[{method: calibrated, resamples: 199}]"),
            Cases.Simulation("glfr", "complete", methods: "[bayes]"),
        ];

    [Theory]
    [MemberData(nameof(Studies))]
    public void One_replication_can_be_paused_often_for_other_work_and_keeps_its_bytes(string study)
    {
        Job job = Compute.Job(study),
            other = Compute.Job(study.Replace("units: 20000", "units: 9", StringComparison.Ordinal) + "\nseed: 7");
        double[] expected = job.Compute(0, 1, Given.Cancellation)[0].Values;
        int pauses = 0;
        using var scope = Interruption.By(() =>
        {
            if (++pauses % 150 == 0 && pauses < 500)
            {
                Task.Run(() => other.Compute(0, 1, CancellationToken.None), Given.Cancellation)
                    .Wait(Given.Cancellation);
            }
        });
        Assert.Equal(expected, job.Compute(0, 1, Given.Cancellation)[0].Values);
        Assert.InRange(pauses, 200, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_cancelled_replication_stops_at_the_next_point_and_the_job_can_run_again(string study)
    {
        Job job = Compute.Job(study);
        using var source = new CancellationTokenSource();
        int points = 0;
        using (Interruption.By(() => (++points == 100 ? source : null)?.Cancel()))
        {
            Assert.Throws<OperationCanceledException>(() => job.Compute(0, 1, source.Token));
        }

        Assert.Equal(100, points);
        Assert.Equal(Compute.Job(study).Compute(0, 1, Given.Cancellation)[0].Values,
            job.Compute(0, 1, Given.Cancellation)[0].Values);
    }

    [Fact]
    public void The_first_fit_of_an_analysis_can_be_cancelled_too()
    {
        using var scope = Interruption.By(new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() =>
            Compute.Job("model: {family: weibull}\nstrength: {data: [2, 3]}\nstress: {data: [1, 2]}"));
    }
}
