using MathNet.Numerics.Statistics;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class PlanTests
{
    public static TheoryData<string> Plans => [.. Cases.Plans.Keys];

    [Theory]
    [MemberData(nameof(Plans))]
    public void Drawn_samples_match_a_literal_simulation_of_the_experiment(string name)
    {
        const int Runs = 20_000;
        LifeTest plan = Read(Cases.Plans[name]);
        var random = new Random(1);
        var experiment = new Experiment(
            new Distribution(FamilyCatalog.Find("weibull")!, [1.5, 1.3]),
            plan,
            new Units(0, 1)
        );
        var lanes = new LaneSample<Narrow>();
        lanes.DrawFrom(experiment);
        Row[][] literal = [.. Enumerable.Range(0, Runs).Select(_ => RunLiterally(plan, random))];
        Row[][] drawn =
        [
            .. Enumerable
                .Range(0, Runs / Narrow.Count)
                .SelectMany(batch =>
                {
                    var random = new RandomStream<Narrow>(new StreamKey(1), batch * Narrow.Count);
                    lanes.Draw(ref random);
                    return Enumerable
                        .Range(0, Narrow.Count)
                        .Select(lane =>
                            lanes
                                .Extract(lane)
                                .Rows.Select(row => row with { Position = Math.Exp(row.Position) })
                                .ToArray()
                        );
                }),
        ];

        Func<Row[], double>[] statistics =
        [
            rows => rows.Sum(row => row.Failures),
            rows => Math.Pow(rows.Sum(row => row.Failures), 2),
            rows => rows[0].Position,
            rows => rows[^1].Position,
            rows => rows[^1].Failures,
            rows => rows[^1].Survivors,
            rows => rows.Sum(row => row.Survivors * row.Position),
            rows => rows.Sum(row => row.Failures * row.Position),
        ];
        Assert.All(drawn, rows =>
            Assert.Equal(plan.Units * plan.GroupSize, rows.Sum(row => row.Failures + row.Survivors))
        );
        Assert.All(statistics, statistic =>
        {
            var (expected, actual) = (literal.Select(statistic).MeanVariance(), drawn.Select(statistic).MeanVariance());
            Assert.Equal(
                expected.Mean,
                actual.Mean,
                1e-9 + (4.5 * Math.Sqrt((expected.Variance + actual.Variance) / Runs))
            );
        });
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void Reading_the_failures_of_a_literal_experiment_recovers_its_survivors(string name)
    {
        LifeTest plan = Read(Cases.Plans[name]);
        var random = new Random(2);
        for (int run = 0; run < 500; run++)
        {
            Row[] whole = RunLiterally(plan, random);
            Row[] failures = [.. whole.Where(row => row.Failures > 0).Select(row => row with { Survivors = 0 })];
            Assert.Equal(whole, plan.Read(new Listing("data", failures)).Rows);
            Assert.Equal(whole, plan.Read(new Listing("data", whole)).Rows);
        }
    }

    [Theory]
    [InlineData("first", new[] { 11, 0, 0, 0 })]
    [InlineData("last", new[] { 0, 0, 0, 11 })]
    [InlineData("first-and-last", new[] { 5, 0, 0, 6 })]
    [InlineData("middle-and-last", new[] { 0, 5, 0, 6 })]
    [InlineData("even", new[] { 2, 2, 2, 5 })]
    [InlineData("[1, 0*2]", new[] { 1, 0, 0, 10 })]
    public void What_a_pattern_does_not_divide_leaves_at_the_last_failure(string removals, int[] expected)
    {
        LifeTest plan = Read($"{{units: 15, failures: 4, removals: {removals}}}");
        Assert.Equal(expected, Follow(plan, 1, 2, 3, 4).Rows.Select(row => (int)row.Survivors));
    }

    [Fact]
    public void Hybrid_plan_stops_at_the_earlier_of_count_and_time()
    {
        Assert.Equal([new(1, 1, 0), new(2, 1, 3)], Follow(Read("{units: 5, failures: 2, maxTime: 9}"), 1, 2, 3).Rows);
        Assert.Equal(
            [new(1, 1, 0), new(1.5, 0, 4)],
            Follow(Read("{units: 5, failures: 2, maxTime: 1.5}"), 1, 2, 3).Rows
        );
    }

    [Fact]
    public void Values_tied_with_the_last_planned_failure_survive()
    {
        SideData data = Follow(Read("{units: 4, failures: 2}"), 1, 2, 2, 2);
        Assert.Equal([new(1, 1, 0), new(2, 1, 2)], data.Rows);
        Assert.Equal(2, data.PastStop);
    }

    [Fact]
    public void A_value_that_equals_the_time_limit_only_in_decimal_is_a_failure()
    {
        StudyResult result = Compute.Analysis(
            """
            model: {family: weibull, shared: [shape]}
            strength: {data: [1, 2, 2.45, 3], shift: -0.75, plan: {units: 4, maxTime: 1.7}}
            stress: {data: [1, 2]}
            """
        );
        Assert.Equal((3, 1), (result.Fit!.Strength.Failures, result.Fit.Strength.Survivors));
    }

    private static LifeTest Read(string plan) => LifeTest.Read(new PlanReader(
        Given.Study($"strength: {{plan: {plan}}}").Strength!.Plan!, "plan", FamilyCatalog.Weibull, 100, null!));

    private static SideData Follow(LifeTest plan, params double[] values) =>
        plan.Read(new Listing("data", [.. values.Select(value => new Row(value, 1, 0))]));

    /// <summary>
    /// Gives every item a Weibull life, withdraws groups at random, and then applies the stopping formula.
    /// </summary>
    private static Row[] RunLiterally(LifeTest plan, Random random)
    {
        double Life() => 1.3 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.5);
        List<double> groups =
        [
            .. Enumerable
                .Range(0, plan.Units)
                .Select(_ => Enumerable.Range(0, plan.GroupSize).Min(_ => Life()))
                .Order(),
        ];
        var rows = new List<Row>();
        while (groups.Count > 0)
        {
            double time = groups[0];
            groups.RemoveAt(0);
            int withdrawn = groups.Count - plan.AtRisk(rows.Count + 1);
            for (int i = 0; i < withdrawn; i++)
            {
                groups.RemoveAt(random.Next(groups.Count));
            }

            rows.Add(new Row(time, 1, (plan.GroupSize * (withdrawn + 1)) - 1));
        }

        double least = plan.MinFailures > 0 ? rows[plan.MinFailures - 1].Position : 0;
        double stop = Math.Max(Math.Max(plan.MinTime, least), Math.Min(rows[plan.Failures - 1].Position, plan.MaxTime));
        double running = rows.Where(row => row.Position > stop).Sum(row => row.Failures + row.Survivors);
        rows.RemoveAll(row => row.Position > stop);
        return rows.Count > 0 && (running == 0 || rows[^1].Position == stop)
            ? [.. rows[..^1], rows[^1] with { Survivors = rows[^1].Survivors + running }]
            : [.. rows, new Row(stop, 0, running)];
    }
}
