using System.Text.Encodings.Web;
using System.Text.Json;
using Json.Schema;
using StressStrength.Formats.Input;

namespace StressStrength.Formats.Tests;

public class SchemaTests
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };
    private static readonly string Generated = StudySchema.Generate().ToJsonString(Readable) + "\n";
    private static readonly JsonSchema Schema = JsonSchema.FromText(Generated);

    [Fact]
    public void The_published_schema_follows_the_records()
    {
        string path = Path.Combine(Given.Root, "docs", "study.schema.json");
        if (Environment.GetEnvironmentVariable("UPDATE_SCHEMA") is not null)
        {
            File.WriteAllText(path, Generated);
        }

        Assert.True(File.ReadAllText(path) == Generated, "The schema is stale. Run this test with UPDATE_SCHEMA=1.");
    }

    /// <summary>Those in <c>files</c> are users' slips, which an editor is right to mark.</summary>
    [Theory]
    [InlineData("examples")]
    [InlineData("tests/reference")]
    public void Every_study_of_the_project_is_valid(string folder) =>
        Assert.All(
            Directory.GetFiles(Path.Combine(Given.Root, folder), "*.yaml", SearchOption.AllDirectories)
                .Where(path => Directory.GetParent(path)!.Name != "files"),
            path => Assert.True(IsValid(File.ReadAllText(path))));

    [Theory]
    [InlineData("stress: {data: {file: x.xlsx, sheet: 2, column: load, status: {column: 3, failure: 0}}}", true)]
    [InlineData("stress: {data: [1, {value: 2, survivors: 3}], plan: {removals: [0*9, 2]}}", true)]
    [InlineData("replicatons: 5", false)]
    [InlineData("stress: {plan: {maxtime: 5}}", false)]
    [InlineData("stress: {data: {column: load}}", false)]
    [InlineData("stress: {data: [x]}", false)]
    [InlineData("model: {family: weibul}", false)]
    [InlineData("methods: [boot]", false)]
    [InlineData("methods: [{method: bayes, priors: {rate: {gama: [1, 2]}}}]", false)]
    public void Shorthands_pass_and_slips_do_not(string study, bool valid) => Assert.Equal(valid, IsValid(study));

    private static bool IsValid(string study) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(YamlTree.Read(study, "study"))).IsValid;
}
