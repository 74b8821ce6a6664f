using System.Text.Json;
using CsCheck;
using MathNet.Numerics.Statistics;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class SimulationTests
{
    private const string Methods = "methods: [mle, {method: boot-t, resamples: 30}]";

    [Fact]
    public void Measures_are_the_plain_means_of_the_replayed_replications()
    {
        var scenario = (Scenario)Compute.Job(Given.Simulation(150, Methods));
        StudyResult[] replays = [.. Enumerable.Range(0, 150).Select(index => Replay.Of(scenario, index))];
        MethodResult[] answers = [.. replays.Select(replay => replay.Methods!["boot-t"])];
        ScenarioResult result = Compute.Scenario(Given.Simulation(150, Methods));
        MethodMeasures measures = result.Methods["boot-t"];

        // With a common shape k, R = s₁^k / (s₁^k + s₂^k).
        double r = Math.Pow(1.3, 1.5) / (Math.Pow(1.3, 1.5) + 1);
        (Measure?, Func<MethodResult, double?>)[] definitions =
        [
            (measures.Mean, answer => answer.Estimate),
            (measures.Bias, answer => answer.Estimate - r),
            (measures.Mse, answer => Math.Pow(answer.Estimate!.Value - r, 2)),
            (measures.Coverage, answer => answer.Lower <= r && r <= answer.Upper ? 1 : 0),
            (measures.Length, answer => answer.Upper - answer.Lower),
            (measures.MissLow, answer => answer.Upper < r ? 1 : 0),
            (measures.MissHigh, answer => answer.Lower > r ? 1 : 0),
        ];
        Assert.Equal(r, result.TrueR, 1e-14);
        Assert.All(definitions, definition =>
        {
            Compute.AssertClose(answers.Select(definition.Item2).Mean(), definition.Item1!.Value, 1e-9, 1e-14);
            Compute.AssertClose(
                answers.Select(definition.Item2).StandardDeviation() / Math.Sqrt(150),
                definition.Item1.Mcse,
                1e-9
            );
        });
        Compute.AssertClose(
            replays.Average(replay => replay.Fit!.Stress.Parameters["scale"]),
            result.MeanParameters.Stress["scale"],
            1e-6
        );
    }

    [Fact]
    public void Sums_do_not_depend_on_how_the_replications_are_cut()
    {
        var scenario = (Scenario)Compute.Job(Given.Simulation(301));
        string whole = Json(scenario.Summarise(scenario.Compute(0, 301, Given.Cancellation)));
        Gen.Int[1, 300]
            .Array[1, 12]
            .ForAll(40, cuts =>
            {
                int[] edges = [0, .. cuts.Distinct().Order(), 301];
                var stack = new Stack<Block>();
                foreach (
                    Block block in edges
                        .Zip(edges.Skip(1))
                        .SelectMany(range => scenario.Compute(range.First, range.Second - range.First, default))
                )
                {
                    Block top = block;
                    while (stack.TryPeek(out Block? left) && scenario.Join(left, top) is { } joined)
                    {
                        stack.Pop();
                        top = joined;
                    }

                    stack.Push(top);
                }

                Assert.Equal(whole, Json(scenario.Summarise([.. stack.Reverse()])));
            });
    }

    [Fact]
    public void A_method_is_unchanged_when_others_are_added() =>
        Assert.Equal(
            Json(Compute.Scenario(Given.Simulation(100, Methods)).Methods["boot-t"]),
            Json(
                Compute
                    .Scenario(
                        Given.Simulation(
                            100,
                            "methods: [{method: boot-p, resampling: units, resamples: 9}, {method: boot-t, resamples: 30}, {method: boot-p, name: more, resamples: 70}]"
                        )
                    )
                    .Methods["boot-t"]
            )
        );

    // No unit of three fails by 0.2 with probability exp(−0.6), on either side.
    [Fact]
    public void Replications_with_no_estimate_are_counted_by_reason_and_never_redrawn()
    {
        ScenarioResult result = Compute.Scenario(
            """
            replications: 20000
            model: {family: weibull, known: {shape: 1}}
            strength: &side {parameters: {scale: 1}, plan: {units: 3, maxTime: 0.2}}
            stress: *side
            """
        );
        var (reason, count) = Assert.Single(result.Methods["mle"].Failed);
        Assert.Equal("noFailures", reason);
        Assert.Equal(1 - Math.Pow(1 - Math.Exp(-0.6), 2), count / 20000.0, 0.013);
    }

    [Fact]
    public void One_side_with_no_failures_beside_one_with_no_spread_is_counted_like_any_other() =>
        Assert.Contains(
            "noFailures",
            Compute
                .Scenario(
                    """
                    replications: 3000
                    model: {family: weibull, shared: [shape]}
                    strength: &side {parameters: {shape: 2, scale: 1}, plan: {units: 4, failures: 1, maxTime: 0.5}}
                    stress: *side
                    """
                )
                .Methods["mle"]
                .Failed.Keys
        );

    [Fact]
    public void Coverage_is_the_same_when_R_rounds_to_1_as_when_the_sides_are_swapped()
    {
        static ScenarioResult Run(int strength, int stress) =>
            Compute.Scenario(
                $$$"""
                replications: 4000
                model: {family: weibull, shared: [shape]}
                strength: {parameters: {shape: 20, scale: {{{strength}}}}, plan: {units: 10}}
                stress: {parameters: {shape: 20, scale: {{{stress}}}}, plan: {units: 10}}
                methods: [mle, logit, {method: boot-t, resamples: 39}]
                """
            );
        var (high, low) = (Run(8, 1), Run(1, 8));
        Assert.Equal(1, high.TrueR);
        Assert.All(low.Methods, method =>
        {
            Assert.Equal(method.Value.Coverage!.Value!.Value, high.Methods[method.Key].Coverage!.Value!.Value, 0.05);
            Assert.Equal(method.Value.MissLow!.Value!.Value, high.Methods[method.Key].MissHigh!.Value!.Value, 0.05);
        });
    }

    [Fact]
    public void A_measure_with_no_answers_is_null_with_a_reason()
    {
        ScenarioResult result = Compute.Scenario(
            """
            replications: 5
            model: {family: weibull, shared: [shape]}
            strength: &side {parameters: {shape: 1, scale: 1}, plan: {units: 1}}
            stress: *side
            """
        );
        Assert.Equal(
            """{"value":null,"mcse":null,"reason":"no replication has an answer"}""",
            Json(result.Methods["mle"].Mse)
        );
        Assert.Equal(5, result.Methods["mle"].Failed["noFiniteEstimate"]);
        Assert.Null(result.MeanParameters.Strength["shape"]);
    }

    [Fact]
    public void Drawing_from_distributions_that_the_model_rules_out_is_allowed_with_a_warning()
    {
        var valid = CheckedStudy.From(Given.Study(Given.Simulation(10, "vary: [{stress.parameters.shape: [1.5, 3]}]")));
        Assert.Contains("shape", Assert.Single(valid.Warnings), StringComparison.Ordinal);
        Assert.Empty(CheckedStudy.From(Given.Study(Given.Simulation(10))).Warnings);
    }

    private static string Json<T>(T record) => JsonSerializer.Serialize(record, StudyJson.Options);
}
