using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

/// <summary>Bad input is refused with its path, and with the facts needed to mend it.</summary>
public class RefusalTests
{
    [Theory]
    [InlineData(
        "{units: 30, failures: 10, removals: [0*9, 18]}",
        ".removals",
        "sum to 18, but 30 units less 10 failures leaves 20"
    )]
    [InlineData("{units: 30, failures: 3, removals: [20, 20]}", ".removals", "sum to 40")]
    [InlineData("{units: 30, failures: 10, removals: [20]}", ".removals", "lists 1 count")]
    [InlineData("{units: 4, failures: 2, removals: [3, -1]}", ".removals", "negative")]
    [InlineData("{units: 30, failures: 10, removals: frist}", ".removals", "nearest is 'first'")]
    [InlineData("{units: 5, failures: 6}", ".failures", "from 1 to the 5 units")]
    [InlineData("{units: 5, failures: 3, minFailures: 4}", ".minFailures", "3 failures")]
    [InlineData("{units: 5, minTime: 3, maxTime: 2}", ".minTime", "after maxTime")]
    [InlineData("{units: 5, maxTime: 0}", ".maxTime", "above 0")]
    [InlineData("{units: 5, groupSize: 0}", ".groupSize", "at least 1")]
    [InlineData("{units: 100001}", ".units", "limit of 100,000")]
    [InlineData("{failures: 3}", "", "needs units")]
    public void An_impossible_plan_is_refused(string plan, string key, string phrase) =>
        AssertRefused(
            $$"""
            replications: 10
            model: {family: weibull, known: {shape: 1} }
            strength: {parameters: {scale: 1}, plan: {units: 5} }
            stress: {parameters: {scale: 1}, plan: {{plan}} }
            """,
            "stress.plan" + key,
            phrase
        );

    [Theory]
    [InlineData("data: [1, 0, 2]", "strength.data[1]", "the value 0")]
    [InlineData("data: [1, 2], shift: -1.5", "strength.data[0]", "-0.5 after the shift")]
    [InlineData("data: []", "strength.data", "is empty")]
    [InlineData("data: [{value: 1, failures: -1}]", "strength.data[0]", "negative")]
    [InlineData("data: [{value: 8, survivors: 10}]", "strength.data", "no failure")]
    [InlineData("data: [10, 10, 10]", "strength.data", "no finite estimate")]
    [InlineData("data: [{value: 7, survivors: 3}, 13]", "strength.data", "no finite estimate")]
    [InlineData("data: [1, 2, 3], plan: {units: 2}", "strength.data", "only 2 units")]
    [InlineData("data: [1, 2], plan: {units: 9, failures: 3}", "strength.data", "does not stop before 3")]
    [InlineData(
        "data: [1, 2], plan: {units: 9, minFailures: 4, maxTime: 3}",
        "strength.data",
        "does not stop before 4"
    )]
    [InlineData(
        "data: [1, 2, 3], plan: {units: 9, failures: 2, removals: first}",
        "strength.data",
        "value 3, past the plan's stop"
    )]
    [InlineData(
        "data: [1, 2, 3], plan: {units: 9, failures: 2, groupSize: 2}",
        "strength.data",
        "value 3, past the plan's stop"
    )]
    [InlineData(
        "data: [1, {value: 1.5, survivors: 1}, 2], plan: {units: 9, failures: 2}",
        "strength.data",
        "survivors at 1.5"
    )]
    [InlineData("data: [1, 2], family: wiebull", "strength.family", "nearest is 'weibull'")]
    public void Data_that_cannot_be_fitted_are_refused(string strength, string path, string phrase) =>
        AssertRefused(
            $"model: {{family: weibull}}\nstrength: {{{strength}}}\nstress: {{data: [1, 2, 4]}}",
            path,
            phrase
        );

    [Theory]
    [InlineData("methods: [boot]", "methods[0]", "nearest is 'boot-p'")]
    [InlineData("methods: [mle, mle]", "methods[1]", "name of its own")]
    [InlineData("methods: [{method: mle, resamples: 9}]", "methods[0].resamples", "does not take")]
    [InlineData("methods: [{method: boot-p, scale: logit}]", "methods[0].scale", "does not take")]
    [InlineData("methods: [{method: boot-p, resamples: 1000001}]", "methods[0].resamples", "limit of 1,000,000")]
    [InlineData("methods: [{method: boot-p, resampling: unit}]", "methods[0].resampling", "nearest is 'units'")]
    [InlineData("methods: []", "methods", "is empty")]
    [InlineData("level: 95", "level", "such as 0.95")]
    [InlineData("vary: [{stress.plan.failures: [6, 11]}]", "vary[0].stress.plan.failures[1]", "in scenario 1")]
    [InlineData("vary: [{stress.plan.failure: [6]}]", "vary[0].stress.plan.failure[0]", "nearest is 'failures'")]
    [InlineData("vary: [{stress.parameters.scale: [1, 2], label: [a]}]", "vary[0].label", "has 1 value")]
    [InlineData("vary: [{stress.parameters.scale: [-1]}]", "vary[0].stress.parameters.scale[0]", "above 0")]
    [InlineData("vary: [{stress.parameters: [{shape: 1}]}]", "vary[0].stress.parameters[0]", "lack scale")]
    [InlineData("vary: [{model.shared: [[shape, scale]]}]", "vary[0].model.shared[0]", "every parameter")]
    [InlineData("vary: [{model.shared: [[shap]]}]", "vary[0].model.shared[0][0]", "nearest is 'shape'")]
    [InlineData("vary: [{model.known.shape: [2]}]", "model.shared[0]", "both shared and known")]
    [InlineData("vary: [{label.short: [a]}]", "vary[0].label.short", "cannot be varied")]
    [InlineData("vary: [{seed: [1, 2]}]", "vary[0].seed", "cannot be varied")]
    public void A_bad_option_or_axis_is_refused(string keys, string path, string phrase) =>
        AssertRefused(Given.Simulation(10, keys), path, phrase);

    [Fact]
    public void Too_many_scenarios_are_refused_before_any_is_made() =>
        AssertRefused(
            Given.Simulation(10, $"vary: [{string.Join(", ", Enumerable.Repeat("{label: [a, b]}", 70))}]"),
            "vary",
            "limit of 100,000"
        );

    private static void AssertRefused(string yaml, string path, string phrase)
    {
        StudyException refusal = Compute.Refusal(yaml);
        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(path, refusal.Path);
    }
}
