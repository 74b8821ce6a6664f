using MathNet.Numerics.Statistics;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Methods;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class SchemeTests
{
    private const int Runs = 6000;
    private const string Joint = "{units: 9}";

    public static TheoryData<string> Schemes => [.. Literal.Schemes.Keys, "joint"];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Draws_match_a_literal_simulation_of_the_experiment(string scheme)
    {
        Study study = Given.Study(Simulation(scheme, Literal.Burr, "shared: [c]"));
        Design design = Job.For(study).Design;
        var literal = new Literal(new Random(1));
        Row[] Read()
        {
            Observation[][] data = scheme == "joint"
                ? literal.Joint([9, 9], 12, 1.3)
                : [[.. Literal.Schemes[scheme].Run(literal)]];
            Listing List(int side) =>
                new DataReader(new() { Data = [.. data[side].DefaultIfEmpty(new(1, 0))] }, "", design.Model.Families[0],
                    design.Plans[0], Support.Positive).List();
            SideData read = design.Plans[0] is JointTest joint
                ? joint.Read(List(0), joint.StopOf(PerSide.Both(List)))
                : design.Plans[0]!.Read(List(0));
            return [.. read.Rows.Select(row => row.On(Math.Log))];
        }

        Row[][] expected = [.. Enumerable.Range(0, Runs).Select(_ => Read())],
            drawn = [.. Compute.Replications<Narrow>(design, Runs, fit: false)
                .Select(each => each.Samples.Strength.Rows)];

        Func<Row[], double>[] statistics =
        [
            rows => rows[0].Position,
            rows => rows[^1].Position,
            rows => rows.Sum(row => row.Failed),
            rows => Math.Pow(rows.Sum(row => row.Failed), 2),
            rows => rows.Sum(row => row.Items),
            rows => rows.Sum(row => row.Failed * row.Position),
            rows => rows.Sum(row => row.Survivors * row.Position),
            rows => rows.Sum(row => row.Below * row.Position),
            rows => rows.Sum(row => row.Between * Math.Exp(row.From)),
        ];
        Assert.All(statistics, statistic =>
        {
            var (one, other) = (expected.Select(statistic).MeanVariance(), drawn.Select(statistic).MeanVariance());
            Assert.Equal(one.Mean, other.Mean, 1e-9 + (4.5 * Math.Sqrt((one.Variance + other.Variance) / Runs)));
        });
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Lanes_agree_with_the_plain_fitter_and_with_a_replay_and_have_the_same_bits_at_every_width(
        string scheme) =>
        Assert.All(
            [
                ("family: weibull, parameters: {shape: 1.5, scale: 1}", "shared: [shape]"),
                ("family: rayleigh, parameters: {location: 0.1, rate: 1}", "shared: [location]"),
                ("family: inverse-weibull, parameters: {shape: 2, scale: 0.4}", "shared: []"),
            ],
            model =>
            {
                var job = (Scenario)Compute.Job(Simulation(scheme, model.Item1, model.Item2));
                var lanes = Compute.Replications<Narrow>(job.Design, 40).ToArray();
                StudyResult replay = Replay.Of(job, 0);

                Assert.Equal(Compute.Replications<Scalar>(job.Design, 40).Select(each => each.Estimate),
                    lanes.Select(each => each.Estimate));
                Assert.InRange(lanes.Count(each => each.Estimate.Exists), 30, 40);
                Assert.All(lanes, each =>
                {
                    Estimate plain = PlainFitter.Fit(job.Design.Model, each.Samples).Estimate;
                    Assert.Equal(plain.Link, each.Estimate.Link, plain.AtLimit ? 0.05 : 1e-5);
                });
                Compute.AssertClose(replay.Methods!["mle"].Estimate!.Value,
                    Compute.Analysis(Given.Study(Given.Json(replay.Study))).Methods!["mle"].Estimate, 1e-5);
            });

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Each_method_answers_unless_the_mathematics_rules_it_out(string scheme) =>
        Assert.All(MethodCatalog.Names, method =>
        {
            bool pivotal = scheme is "adaptive" or "copies" or "upper records";
            bool applies = method switch
            {
                "exact" or "umvue" or "pivotal" => pivotal,
                "mps" => scheme is not ("upper records" or "lower records" or "ranked" or "inspections"),
                "lindley" => scheme is not ("lower records" or "ranked" or "inspections"),
                "amle" or "exact-region" or "mann-whitney" or "ls" or "wls" or "cvm" or "ad" => false,
                _ => true,
            };
            string study = Simulation(scheme, Literal.Burr, "known: {c: 1.5}")
                + $"\nmethods: [{PairingTests.Quick(method, common: true)}]";
            if (applies)
            {
                MethodMeasures measures = Compute.Scenario(study).Methods[method];
                Assert.Empty(measures.Failed);
                Assert.InRange(measures.Mean.Value!.Value, 0.1, 0.9);
            }
            else
            {
                Assert.StartsWith($"{method} ", Compute.Refusal(study).Message, StringComparison.Ordinal);
            }
        });

    [Theory]
    [InlineData("adaptive", "burr12")]
    [InlineData("copies", "burr12")]
    [InlineData("upper records", "burr12")]
    [InlineData("lower records", "burr3")]
    public void Under_a_pivotal_plan_the_exact_methods_are_exact(string scheme, string family)
    {
        ScenarioResult result = Compute.Scenario(
            Simulation(
                scheme, Literal.Burr.Replace("burr12", family, StringComparison.Ordinal), "known: {c: 1.5}", 20_000)
            + "\nmethods: [exact, umvue]\nlevel: 0.8");
        var (coverage, bias) = (result.Methods["exact"].Coverage!, result.Methods["umvue"].Bias);

        Assert.Equal(0.8, coverage.Value!.Value, 4.5 * coverage.Mcse!.Value);
        Assert.Equal(0, bias.Value!.Value, 4.5 * bias.Mcse!.Value);
    }

    // The third of five standard exponentials has the mean 1/5 + 1/4 + 1/3. Joint tests have one stop.
    [Fact]
    public void A_tests_cost_is_its_mean_failures_and_duration()
    {
        const string Side = "family: exponential, parameters: {rate: 0.1}";
        var joint =
            Compute.Scenario($"replications: 20000\njoint: {{failures: 3}}\nstrength: {{{Side}, plan: {{units: 1}}}}\n"
            + "stress: {family: weibull, parameters: {shape: 1, scale: 10}, plan: {units: 4}}\nmodel: "
            + "{known: {stress.shape: 1}}").Tests!;

        Assert.Equal(
            10 * 47.0 / 60, joint["strength"].Duration!.Value!.Value, 4.5 * joint["strength"].Duration!.Mcse!.Value);
        Assert.Equal(joint["strength"].Duration!.Value!.Value, joint["stress"].Duration!.Value!.Value, 1e-9);
        Assert.Equal(0.6, joint["strength"].Failures.Value!.Value, 4.5 * joint["strength"].Failures.Mcse!.Value);
        Assert.Null(Compute.Scenario(Simulation("ranked", Literal.Burr, "shared: [c]")).Tests!["stress"].Duration);
    }

    // Beyond 1, the censoring times 2 and 4 have the Kaplan-Meier masses 1/3 and 1/3; beyond 3, the time 4 has 1/2.
    [Fact]
    public void The_conditional_bootstrap_keeps_survivors_times_and_entries_and_draws_the_failures_own()
    {
        var field =
            new FieldData(
                new([new(1, 1, 0), new(2, 0, 1), new(3, 1, 0) { Entry = 1.5 }, new(4, 0, 1),
                    new(5, 0, 1) { Entry = 2.5 }]));
        var sample = new LaneSample<Scalar>(field.Layout);
        sample.DrawFrom(new(new(FamilyCatalog.Find("exponential")!, [0.25]), field, new(0, 1)));
        Row[][] drawn = [.. Enumerable.Range(0, 20_000).Select(i =>
        {
            var random = new RandomStream<Scalar>(new StreamKey(1), i);
            sample.Draw(ref random);
            return sample.RowsOf(0);
        })];
        void AssertShare(double expected, int unit, double time) => Assert.Equal(
            expected, drawn.Average(rows => rows[unit] is { Survivors: 1 } row && row.Position == time ? 1 : 0),
                4.5 * Math.Sqrt(expected / drawn.Length));

        AssertShare(Math.Exp(-0.5) / 3, unit: 0, time: 2);
        AssertShare(Math.Exp(-1) / 3, unit: 0, time: 4);
        AssertShare(Math.Exp(-0.5), unit: 1, time: 2);
        AssertShare(Math.Exp(-0.625) / 2, unit: 2, time: 4);
        AssertShare(Math.Exp(-0.625), unit: 4, time: 5);
        Assert.All(drawn, rows => Assert.True(rows[2].Entry == 1.5 && rows[2].Position > 1.5));
    }

    private static string Simulation(string scheme, string side, string model, int replications = 2) =>
        $$"""
        replications: {{replications}}
        model: { {{model}} }
        strength: &side { {{side}}, plan: {{(scheme == "joint" ? Joint : Literal.Schemes[scheme].Plan)}} }
        stress: *side
        {{(scheme == "joint" ? "joint: {failures: 12, maxTime: 1.3}" : "")}}
        """;
}
