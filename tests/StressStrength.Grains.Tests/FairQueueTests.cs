using CsCheck;
using StressStrength.Grains.Scheduling;

namespace StressStrength.Grains.Tests;

public class FairQueueTests
{
    // Ann has three studies and Bob one, and their chunks differ in length.
    [Fact]
    public void Time_is_shared_between_users_and_then_between_a_users_studies() =>
        Gen.Double[0.02, 1]
            .Array[4]
            .ForAll(
                50,
                lengths =>
                {
                    var queue = new FairQueue<string>();
                    void Add(int study) => queue.Enqueue(study < 3 ? "ann" : "bob", $"{study}", $"{study}");
                    Array.ForEach([0, 1, 2, 3, 0, 1, 2, 3], Add);
                    double[] served = new double[4];
                    while (served.Sum() < 600)
                    {
                        var (work, done) = queue.Dequeue(_ => true);
                        int study = work![0] - '0';
                        served[study] += lengths[study];
                        done(lengths[study]);
                        Add(study);
                    }

                    Assert.All(served.Zip([100, 100, 100, 300]), each => Assert.Equal(each.Second, each.First, 2.0));
                }
            );

    [Fact]
    public void Work_that_ran_for_an_hour_alone_waits_about_a_second_when_it_has_to_share()
    {
        var queue = new FairQueue<string>();
        queue.Enqueue("ann", "long", "ann");
        var (_, paused) = queue.Dequeue(_ => true);
        Enumerable.Range(0, 100).ToList().ForEach(_ => queue.Enqueue("bob", "many", "bob"));
        queue.Enqueue("ann", "long", "ann", first: true);
        paused(3600);
        int ahead = 0;
        for (; queue.Dequeue(_ => true) is ("bob", var done); ahead++)
        {
            done(0.25);
        }

        Assert.InRange(ahead, 1, 5);
    }

    [Fact]
    public void A_newcomer_goes_next_however_much_is_waiting_but_is_owed_nothing_for_its_absence()
    {
        var queue = new FairQueue<string>();
        string Serve()
        {
            var (work, done) = queue.Dequeue(_ => true);
            done(0.25);
            return work!;
        }

        Enumerable.Range(0, 1000).ToList().ForEach(_ => queue.Enqueue("ann", "week", "ann"));
        Enumerable.Range(0, 500).ToList().ForEach(_ => Serve());
        var (_, running) = queue.Dequeue(_ => true);
        Enumerable.Range(0, 100).ToList().ForEach(_ => queue.Enqueue("bob", "small", "bob"));
        Assert.Equal("bob", Serve());
        running(0.25);
        Assert.InRange(Enumerable.Range(0, 20).Count(_ => Serve() == "bob"), 9, 11);
    }
}
