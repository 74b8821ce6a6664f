using CsCheck;
using Microsoft.Extensions.Time.Testing;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Studies;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Grains.Tests;

public class SchedulerTests
{
    private static readonly Share[] Three = [new("a", 4), new("b", 2), new("c", 2)];
    private static readonly Share[] Uneven = [new("a", 2), new("b", 64), new("c", 10)];

    [Fact]
    public void Every_item_counts_once_under_loss_delay_duplication_and_crashes() =>
        Gen.Select(Gen.Int, Gen.Int[1, 3000], Gen.Double[0, 0.3], Gen.Int[1, 3])
            .ForAll(
                300,
                each =>
                {
                    var (seed, items, faultRate, workers) = each;
                    var cluster = new SimulatedCluster(seed, items, 0.01, (seed % 2 == 0 ? Three : Uneven)[..workers])
                    {
                        FaultRate = faultRate,
                    };
                    Assert.Equal(
                        SimulatedCluster
                            .Compute(new Chunk(0, items))
                            .Select(block => (block.Start, block.Count, block.Values[0])),
                        cluster
                            .Run(crashRate: 0.005)
                            .Blocks.Select(block => (block.Start, block.Count, block.Values[0]))
                    );
                }
            );

    [Fact]
    public void With_no_faults_nothing_is_computed_twice_and_the_slots_stay_full()
    {
        var cluster = new SimulatedCluster(1, 100_000, 0.004, Three);
        cluster.Run();
        Assert.Equal(100_000, cluster.Issued.Sum(lease => lease.Chunk.Count));
        Assert.InRange(cluster.Now, 50, 53);
    }

    [Fact]
    public void The_checkpoint_stays_small_however_many_chunks_there_are()
    {
        var cluster = new SimulatedCluster(2, 300_000, 0.004, Three) { FaultRate = 0.01 };
        cluster.Run();
        Assert.InRange(cluster.MostBlocks, 1, 120);
        Assert.InRange(cluster.Issued.Count, 3000, 10_000);
    }

    [Fact]
    public void A_frozen_worker_delays_the_end_by_seconds_only()
    {
        var cluster = new SimulatedCluster(3, 6000, 0.004, Three) { Frozen = "b" };
        cluster.Run();
        Assert.InRange(cluster.Now, 4, 8);
    }

    [Fact]
    public void An_item_that_takes_an_hour_is_done_in_the_end()
    {
        var clock = new FakeTimeProvider();
        var scheduler = new Scheduler(new Ledger([], TreeSum.Join), 1, 1, clock);
        Lease? held = null;
        for (int second = 0; second < 20_000 && !scheduler.IsFinished; second++)
        {
            // As on a real worker, a lease that is revoked is cancelled, and its work is lost.
            held = scheduler.Revoke().Count > 0 ? null : held;
            held ??= scheduler.Issue([new("a", 1)]).SingleOrDefault();
            clock.Advance(TimeSpan.FromSeconds(1));
            if (held is not null && clock.GetElapsedTime(held.IssuedAt) >= TimeSpan.FromHours(1))
            {
                scheduler.Answered(held, SimulatedCluster.Compute(held.Chunk), 3600);
            }
        }

        Assert.True(scheduler.IsFinished);
    }

    [Fact]
    public void A_chunk_that_throws_three_times_fails_the_job_with_the_cause()
    {
        var scheduler = new Scheduler(new Ledger([], TreeSum.Join), 1, 1, new FakeTimeProvider());
        for (int attempt = 0; attempt < 3; attempt++)
        {
            Assert.Null(scheduler.Failure);
            scheduler.Threw(Assert.Single(scheduler.Issue(Three)), "overflow");
        }

        Assert.EndsWith("overflow", scheduler.Failure, StringComparison.Ordinal);
        Assert.Empty(scheduler.Issue(Three));
    }

    [Fact]
    public void Dealing_gives_out_every_slot_once_and_evenly() =>
        Gen.Int[1, 9]
            .Array[1, 6]
            .Select(Gen.Int[1, 20])
            .ForAll(
                200,
                each =>
                {
                    Share[] workers = [.. each.Item1.Select((slots, i) => new Share($"{i}", slots))];
                    Share[][] hands =
                    [
                        .. Enumerable.Range(0, each.Item2).Select(hand => Share.Deal(workers, hand, each.Item2)),
                    ];
                    Assert.Equal(each.Item1, workers.Select((_, i) => hands.Sum(hand => hand[i].Slots)));
                    int[] sizes = [.. hands.Select(hand => hand.Sum(share => share.Slots))];
                    Assert.InRange(sizes.Max() - sizes.Min(), 0, 1);
                }
            );

    [Fact]
    public void A_study_keeps_one_part_open_for_each_slot_and_resumes_those_that_were_open()
    {
        var progress = new StudyProgress
        {
            State = StudyState.Queued,
            Parts = 100_000,
            ItemsPerPart = 10,
            Open = new Dictionary<int, long>(),
        };
        var window = new PartWindow(progress);
        Assert.Equal([0, 1, 2], window.Fill([new("a", 3)], 256));
        window.Record(1, new PartProgress(10, Finished: true));
        window.Record(2, new PartProgress(4, Finished: false));
        Assert.Equal([0, 3, 2], window.Fill([new("a", 3)], 256));

        progress = window.ApplyTo(progress);
        Assert.Equal(14, progress.Done);
        Assert.Equal([0, 2, 3, 4], new PartWindow(progress).Fill([new("a", 9)], mostOpen: 4));
    }
}
