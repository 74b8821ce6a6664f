using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

/// <summary>A typical pair of distributions for every family, and a plan of every kind. Values are around 1.</summary>
internal static class Cases
{
    /// <summary>
    /// Crossing every family with every plan and method would take hours. These differ most in structure.
    /// </summary>
    public static IReadOnlyList<string> Crossed { get; } =
        ["weibull", "inverse-weibull", "rayleigh", "glfr", "exponential", "normal", "lognormal"];

    public static IReadOnlyDictionary<string, string> Plans { get; } =
        new Dictionary<string, string>
        {
            ["complete"] = "{units: 8}",
            ["three failures"] = "{units: 6, failures: 3}",
            ["type I"] = "{units: 14, maxTime: 1.3}",
            ["hybrid I"] = "{units: 14, failures: 9, maxTime: 1.3}",
            ["hybrid II"] = "{units: 14, failures: 5, minTime: 0.8}",
            ["progressive"] = "{units: 16, failures: 7, removals: [3, 0*3, 2, 0, 4]}",
            ["first failure"] = "{units: 12, groupSize: 3, failures: 8, removals: first}",
            ["unified"] =
                "{units: 16, groupSize: 2, failures: 8, removals: first-and-last, minFailures: 5, minTime: 0.6, maxTime: 0.8}",
        };

    /// <summary>Taken from the catalog, so that a new family cannot go untested.</summary>
    public static TheoryData<string> Families => [.. FamilyCatalog.All.Select(family => family.Name)];

    public static TheoryData<string> CrossedFamilies => [.. Crossed];

    public static TheoryData<string> MultiplierFamilies =>
        [.. Crossed.Where(family => FamilyCatalog.Find(family)!.Multiplier is not null)];

    public static TheoryData<string, string> FamiliesAndPlans =>
        [.. Crossed.SelectMany(_ => Plans.Keys, (family, plan) => (family, plan))];

    public static PerSide<Distribution> Distributions(string family) =>
        new PerSide<double[]>(Typical.Parameters[family].Strength, Typical.Parameters[family].Stress)
            .Select(parameters => new Distribution(FamilyCatalog.Find(family)!, parameters));

    /// <summary>
    /// The model's keys for each way of sharing: the baseline, a known baseline, nothing, or the last parameter.
    /// </summary>
    public static Dictionary<string, string> Sharings(string family)
    {
        var (found, (strength, stress)) = (FamilyCatalog.Find(family)!, Typical.Parameters[family]);
        string[] names = [.. found.Parameters.Select(parameter => parameter.Name)];
        T[] Common<T>(T[] all) => [.. all.Where((_, i) => strength[i] == stress[i])];
        Dictionary<string, string> sharings =
            new() { ["known"] = $"known: {Mapping(Common(names), Common(strength))}" };
        if (names.Length > 1)
        {
            sharings["baseline"] = $"shared: [{string.Join(", ", Common(names))}]";
            sharings["nothing"] = "shared: []";
        }

        if (names.Length > 1 && found.Definition.Centre is null)
        {
            sharings["last"] = $"shared: [{names[^1]}]";
        }

        return sharings;
    }

    public static string Simulation(
        string family,
        string plan,
        string sharing = "baseline",
        string methods = "[mle]",
        int replications = 1
    )
    {
        var parameters = Distributions(family)
            .Select(side => Mapping(side.Family.Parameters.Select(each => each.Name), side.Parameters));
        return $$"""
            replications: {{replications}}
            model: {family: {{family}}, {{Sharings(family).GetValueOrDefault(sharing, "shared: []")}}}
            strength: {parameters: {{parameters.Strength}}, plan: {{Plans[plan]}}}
            stress: {parameters: {{parameters.Stress}}, plan: {{Plans[plan]}}}
            methods: {{methods}}
            """;
    }

    private static string Mapping(IEnumerable<string> names, double[] values) =>
        $"{{{string.Join(", ", names.Zip(values, (name, value) => $"{name}: {value}"))}}}";
}
