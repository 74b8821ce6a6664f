using CsCheck;
using StressStrength.Grains.Scheduling;

namespace StressStrength.Grains.Tests;

public class AllowanceTests
{
    [Fact]
    public void However_many_studies_are_open_their_parts_and_commits_stay_within_the_clusters_budget() =>
        Gen.Int[0, 29]
            .Array[1, 600]
            .ForAll(
                50,
                owners =>
                {
                    var all = Allowance
                        .Of([.. owners.Select((owner, i) => new OpenStudy(i, $"{i}", $"{owner}"))])
                        .Values;
                    Assert.InRange(all.Sum(each => each.OpenParts), owners.Length, 400 + owners.Length);
                    Assert.InRange(all.Sum(each => 1 / each.SaveInterval.TotalSeconds), 0, 100.001);
                    Assert.All(all, each => Assert.InRange(each.Within([new Share("silo", 2)])[0].Slots, 1, 2));
                }
            );

    [Fact]
    public void A_user_with_one_study_gets_as_much_as_one_with_twenty()
    {
        var all = Allowance.Of([
            .. Enumerable.Range(0, 21).Select(i => new OpenStudy(i, $"{i}", i < 20 ? "ann" : "bob")),
        ]);
        Assert.Equal((10, 0.1), (all[0].OpenParts, Math.Round(all[0].SlotShare, 9)));
        Assert.Equal((200, 1), (all[20].OpenParts, all[20].SlotShare));
    }

    [Fact]
    public void Large_studies_wait_for_memory_with_each_users_first_ahead_and_small_ones_never_wait()
    {
        static OpenStudy Study(int number, string owner, int megabytes) =>
            new(number, "", owner) { Megabytes = megabytes };
        var all = Allowance.Of([Study(0, "ann", 200), Study(1, "ann", 200), Study(2, "bob", 200), Study(3, "ann", 1)]);
        Assert.Equal([true, false, true, true], all.OrderBy(each => each.Key).Select(each => each.Value.IsAdmitted));
        Assert.True(Allowance.Of([Study(0, "ann", 9000)])[0].IsAdmitted);

        // One user cannot take it all before another comes.
        var alone = Allowance.Of([.. Enumerable.Range(0, 4).Select(i => Study(i, "ann", 100))]);
        Assert.Equal(2, alone.Values.Count(each => each.IsAdmitted));
    }
}
