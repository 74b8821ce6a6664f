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
    [InlineData("strength:\n  plan:\n    units: 3\n    maxtim: 2", 4, "nearest is 'maxTime'")]
    [InlineData("methods:\n- mle\n- {method: boot-p, resample: 5}", 3, "nearest is 'resamples'")]
    [InlineData("methods:\n- {name: x}", 2, "needs the key 'method'")]
    [InlineData("strength:\n  data:\n  - 1\n  - 2x", 4, "'2x', but must be a finite number")]
    [InlineData("strength:\n  data: [1, .nan]", 2, "finite number")]
    [InlineData("strength:\n  data: [1e999]", 2, "finite number")]
    [InlineData("\nreplications: 1.5", 2, "whole number")]
    [InlineData("model: {shared: {shape: 1}}", 1, "must be a list")]
    [InlineData("seed: 1\nseed: 2", 2, "given twice")]
    [InlineData("{\"seed\": 1,\n\"seed\": 2}", 2, "given twice")]
    [InlineData("{\"seed\": 1,\n\"level\": true}", 2, "finite number")]
    [InlineData("{\"name\": \"\\ud800\"}", 1, "not valid YAML")]
    [InlineData("name: a\n---\nname: b", 2, "second document")]
    [InlineData("name: a\nmodel: {family: [}", 2, "not valid YAML")]
    [InlineData("name: &a [*a]", 1, "no anchor")]
    [InlineData("", 1, "the study is empty")]
    [InlineData("stress:\n  plan: {removals: [0*2000000000]}", 2, "limit of 1,000,000")]
    [InlineData("stress:\n  data: absent.csv", 2, "no such file")]
    [InlineData("stress:\n  data:\n    file: x.csv\n    colum: 2", 4, "nearest is 'column'")]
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

    [Theory]
    [InlineData(1, Limits.DataRows + 1, "limit of 1,000,000 rows")]
    [InlineData(3, Limits.DataRows, "limit of 2,100,000 keys and values")]
    public void JSON_is_measured_before_it_is_built(int lists, int length, string phrase)
    {
        string json = Json(new { vary = Enumerable.Repeat(new int[length], lists) });
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Read(json)).Message, StringComparison.Ordinal);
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
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void A_study_and_its_data_are_read_in_any_usual_encoding(string name, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        File.WriteAllBytes(scratch["x.csv"], Saved("Maß;Zähler\r\n1,5;7\r\n"));
        File.WriteAllBytes(scratch["study.yaml"], Saved("name: Prüfung\nstress: {data: {file: x.csv, column: Maß}}"));

        var file = StudyFile.Read(scratch["study.yaml"]);
        Assert.Equal(("Prüfung", "[1.5]"), (file.Study.Name, Json(file.Study.Stress!.Data)));
        Assert.Contains(name, file.Notes[^1], StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("{}", """{"data":[2,1],"plan":{"units":5,"failures":2,"removals":[3,0]}}""")]
    [InlineData(
        "{units: 5, groupSize: 2}",
        """{"data":[2,1],"plan":{"units":5,"groupSize":2,"failures":2,"removals":[3,0]}}"""
    )]
    [InlineData(
        "{units: 9, maxTime: 3}",
        """{"data":[2,{"value":1,"failures":1,"survivors":3}],"plan":{"units":9,"maxTime":3}}"""
    )]
    public void A_column_of_removals_completes_a_plan_that_saw_all_its_failures(string plan, string side)
    {
        scratch.Write("x.csv", "time,removals\n2,0\n1,3\n");
        Assert.Equal(side, Json(Read($"stress: {{data: x.csv, plan: {plan}}}").Study.Stress! with { Source = null }));
    }

    [Fact]
    public void Removals_in_the_file_and_in_the_plan_must_agree()
    {
        scratch.Write("x.csv", "time,removals\n1,3\n2,0\n");
        var fault = Assert.Throws<InputException>(() => Read("stress: {data: x.csv, plan: {removals: [2, 1]}}"));
        Assert.Contains("stress.plan.removals differ", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_example_runs_from_the_folder_that_it_is_written_to()
    {
        foreach (string name in Examples.Names)
        {
            Examples.Files(name).ToList().ForEach(file => File.WriteAllBytes(scratch[file.Key], file.Value));
            Assert.Equal(Json(Examples.Study(name)), Json(StudyFile.Read(scratch[$"{name}.yaml"]).Study));
        }
    }

    private static string Json<T>(T record) => JsonSerializer.Serialize(record, StudyJson.Options);

    private StudyFile Read(string text) => StudyFile.Read(scratch.Write("study.yaml", text));
}
