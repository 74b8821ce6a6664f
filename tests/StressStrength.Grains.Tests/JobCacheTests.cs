using Microsoft.Extensions.Options;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Grains.Tests;

public class JobCacheTests
{
    [Fact]
    public void A_job_whose_maker_was_cancelled_is_made_again_for_the_next_caller_and_then_kept()
    {
        int made = 0;
        var cache = new JobCache(Options.Create(new ComputeOptions
        {
            MakeJob = study =>
            {
                made++;
                Interruption.Point();
                return Job.For(study);
            },
        }));
        var order = new JobOrder("key", Given.Study(Given.Simulation(5)), "engine", new Claim("ann", "study"));
        using (Interruption.By(new CancellationToken(canceled: true)))
        {
            Assert.Throws<OperationCanceledException>(() => cache.Get(order));
        }

        Assert.Same(cache.Get(order), cache.Get(order));
        Assert.Equal(2, made);
    }
}
