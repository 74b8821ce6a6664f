using System.Text;
using System.Text.Json;
using CsCheck;
using StressStrength.Formats.Input;
using StressStrength.Studies;

namespace StressStrength.Formats.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("name: a\nreplicatons: 5", 2, "nearest is 'replications'")]
    [InlineData("strength:\n  plan:\n    units: 3\n    maxtime: 2", 4, "nearest is 'maxTime'")]
    [InlineData("methods:\n- mle\n- {method: boot-p, resample: 5}", 3, "nearest is 'resamples'")]
    [InlineData("methods:\n- {name: x}", 2, "needs the key 'method'")]
    [InlineData("strength:\n  data:\n  - 1\n  - 2x", 4, "'2x', but must be a finite number")]
    [InlineData("strength:\n  data: [1, .nan]", 2, "finite number")]
    [InlineData("strength:\n  data: [1e999]", 2, "finite number")]
    [InlineData("\nreplications: 1.5", 2, "whole number")]
    [InlineData("model: {shared: shape}", 1, "must be a list")]
    [InlineData("seed: 1\nseed: 2", 2, "given twice")]
    [InlineData("name: a\n---\nname: b", 2, "second document")]
    [InlineData("name: a\nmodel: {family: [}", 2, "not valid YAML")]
    [InlineData("name: &a [*a]", 1, "no anchor")]
    [InlineData("", 1, "the study is empty")]
    [InlineData("stress:\n  plan: {removals: [0*2000000000]}", 2, "limit of 1,000,000")]
    [InlineData("stress:\n  data: absent.csv", 2, "no such file")]
    public void A_fault_is_reported_at_its_line(string text, int line, string phrase)
    {
        string message = Assert.Throws<InputException>(() => Read(text)).Message;
        Assert.StartsWith($"{scratch["study.yaml"]}:{line}: ", message, StringComparison.Ordinal);
        Assert.Contains(phrase, message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_found_later_in_a_varied_value_points_to_that_value()
    {
        StudyFile file = Read(
            "stress: {plan: {units: 3}}\nvary:\n- stress.plan:\n  - {units: 4}\n  - units: 5\n    fails: 2"
        );
        var fault = Assert.Throws<InputException>(() =>
            file.Use(study => new ScenarioGrid(study).Build(1, scenario => scenario))
        );
        Assert.Contains(
            "study.yaml:6: in scenario 1, 'fails' is not a key of stress.plan",
            fault.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Shorthands_expand_to_the_one_JSON_form()
    {
        Study study = Read(
            """
            name: 2024
            replications: 1e4
            strength: &side {plan: {removals: [0*2, 5]}, data: [+.5, {value: 2, survivors: 3}]}
            stress: {<<: *side, plan: {removals: even}}
            methods: [mle]
            """
        ).Study;
        Assert.Equal(
            """
            {"name":"2024","seed":1,"level":0.95,"replications":10000,
            "strength":{"data":[0.5,{"value":2,"failures":0,"survivors":3}],"plan":{"removals":[0,0,5]}},
            "stress":{"data":[0.5,{"value":2,"failures":0,"survivors":3}],"plan":{"removals":"even"}},"methods":[{"method":"mle"}]}
            """.ReplaceLineEndings(""),
            Json(study)
        );
        Assert.Equal(Json(study), Json(Read(Json(study)).Study));
    }

    [Fact]
    public void Axes_cross_with_the_first_slowest_and_apply_in_order()
    {
        var grid = new ScenarioGrid(
            Read(
                """
                stress: {plan: {units: 1, groupSize: 9}}
                vary:
                - {stress.plan: [{units: 10}, {units: 20}], label: [small, large]}
                - {stress.plan.failures: [3, 4, 5], label: [a, b, c]}
                """
            ).Study
        );
        Assert.Equal(6, grid.Count);
        Assert.Equal(new PlanSpec { Units = 20, Failures = 4 }, grid.StudyOf(4).Stress!.Plan);
        Assert.Equal(
            """{"stress.plan":{"units":20},"label":"large, b","stress.plan.failures":4}""",
            Json(grid.SettingsOf(4))
        );
    }

    [Fact]
    public void A_null_on_an_axis_removes_the_value() =>
        Assert.Empty(
            new ScenarioGrid(Read("model: {known: {shape: 2}}\nvary: [{model.known.shape: [2, null]}]").Study)
                .StudyOf(1)
                .Model!.Known!
        );

    [Fact]
    public void Aliases_that_would_expand_without_end_and_deep_nesting_are_refused()
    {
        string bomb =
            "a0: &a0 [1, 1]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains(
            "limit of 64 MB",
            Assert.Throws<InputException>(() => Read(bomb)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "limit of 64 levels",
            Assert.Throws<InputException>(() => Read(new string('[', 5000))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_damaged_study_is_read_or_refused_and_nothing_else()
    {
        string original = File.ReadAllText(Path.Combine(Given.Root, "examples", "hybrid-coverage.yaml"));
        Gen.Int[0, original.Length - 1]
            .Select(Gen.Char["{}[]:,-*&!|>'\"#%@?\t\n 0a."])
            .Array[1, 4]
            .ForAll(1500, edits =>
            {
                char[] text = [.. original];
                Array.ForEach(edits, edit => text[edit.Item1] = edit.Item2);
                Assert.True(
                    Record.Exception(() => Read(new string(text)).Use(study => new ScenarioGrid(study).StudyOf(0)))
                        is null
                            or InputException
                );
            });
    }

    [Theory]
    [InlineData("load\n1.5\n2\n", "utf-8")]
    [InlineData("1.5\r\n\r\n \"2\" \r\n", "utf-8")]
    [InlineData("1.5\n2", "utf-16")]
    [InlineData("\"load, kN\",\n1.5,\n2e0,\n,\n", "utf-8")]
    public void A_column_of_numbers_is_read_with_or_without_a_heading(string text, string encoding)
    {
        File.WriteAllText(scratch["x.csv"], text, Encoding.GetEncoding(encoding));
        Assert.Equal([new(1.5), new(2)], Read("strength: {data: x.csv}").Study.Strength!.Data!);
    }

    [Theory]
    [InlineData("load\n1204,5\n", "x.csv:2: '1204,5' has more than one column")]
    [InlineData("load\n1\n\n2+\n", "x.csv:4: '2+' is not a number")]
    [InlineData("1.2x\n2\n", "x.csv:1: '1.2x' is not a number")]
    [InlineData("#DIV/0!\n2\n", "x.csv:1: '#DIV/0!' is not a number")]
    [InlineData("O.5\n2\n", "x.csv:1: 'O.5' is not a number")]
    [InlineData("NaN\n2\n", "x.csv:1: 'NaN' is not a number")]
    public void A_row_that_is_not_one_number_is_quoted_and_never_dropped(string text, string phrase)
    {
        scratch.Write("x.csv", text);
        Assert.Contains(
            phrase,
            Assert.Throws<InputException>(() => Read("strength: {data: x.csv}")).Message,
            StringComparison.Ordinal
        );
    }

    private static string Json<T>(T record) => JsonSerializer.Serialize(record, StudyJson.Options);

    private StudyFile Read(string text) => StudyFile.Read(scratch.Write("study.yaml", text));
}
