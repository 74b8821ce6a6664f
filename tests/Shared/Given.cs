using System.Text.Json;
using CsCheck;
using StressStrength.Formats.Input;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Tests;

/// <summary>What tests start from.</summary>
internal static class Given
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Study Study(string yaml) => StudyBinder.Bind(YamlTree.Read(yaml, "test.yaml"));

    /// <summary>A small Weibull simulation, with any further top-level keys.</summary>
    public static string Simulation(long replications, string more = "") =>
        $$$"""
            replications: {{{replications}}}
            model: {family: weibull, shared: [shape]}
            strength: {parameters: {shape: 1.5, scale: 1.3}, plan: {units: 12, failures: 9, maxTime: 2}}
            stress: {parameters: {shape: 1.5, scale: 1}, plan: {units: 10, failures: 6, removals: first}}
            {{{more}}}
            """;

    public static string Json(Study study) => JsonSerializer.Serialize(study, StudyJson.Options);

    /// <summary>The part of a result that must never differ between runs.</summary>
    public static string Bytes(StudyResult result) =>
        JsonSerializer.Serialize(result with { Run = null }, StudyJson.Options);

    /// <summary>Checks a property on a fixed sequence of cases; CsCheck's own seed would fix the first alone.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property)
    {
        for (uint seed = 1; seed <= count; seed++)
        {
            cases.Sample(property, seed: new PCG(seed, 0x9E3779B97F4A7C15 * seed).ToString(), iter: 1, threads: 1);
        }
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "StressStrength.Cluster.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder)!);
}
