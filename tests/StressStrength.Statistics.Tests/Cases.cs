using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

/// <summary>A typical pair of distributions for every family, and a plan of every kind. Values are around 1.</summary>
internal static class Cases
{
    private static readonly Dictionary<string, Pair<double[]>> Typical = new()
    {
        ["weibull"] = new([1.5, 1.3], [1.5, 1]),
        ["inverse-weibull"] = new([2, 0.9], [2, 0.7]),
        ["rayleigh"] = new([0.1, 1], [0.1, 1.6]),
        ["glfr"] = new([1, 0.5, 1.6], [1, 0.5, 1.1]),
        ["exponential"] = new([0.8], [1.2]),
        ["normal"] = new([1.2, 0.25], [1, 0.25]),
        ["lognormal"] = new([0.2, 0.6], [-0.1, 0.6]),
    };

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

    public static TheoryData<string> MultiplierFamilies =>
        [.. FamilyCatalog.All.Where(family => family.Multiplier is not null).Select(family => family.Name)];

    public static TheoryData<string, string> FamiliesAndPlans =>
        [.. FamilyCatalog.All.SelectMany(_ => Plans.Keys, (family, plan) => (family.Name, plan))];

    public static Pair<Distribution> Distributions(string family) =>
        Typical[family].Select(parameters => new Distribution(FamilyCatalog.Find(family)!, parameters));

    /// <summary>
    /// The model's keys for each way of sharing: the baseline, a known baseline, nothing, or the last parameter.
    /// </summary>
    public static Dictionary<string, string> Sharings(string family)
    {
        var (found, typical) = (FamilyCatalog.Find(family)!, Typical[family].Strength);
        string[] names = [.. found.Parameters.Select(parameter => parameter.Name)];
        Range common = found.Definition.Centre is null ? ..^1 : 1..;
        Dictionary<string, string> sharings = new() { ["known"] = $"known: {Mapping(names[common], typical[common])}" };
        if (names.Length > 1)
        {
            sharings["baseline"] = $"shared: [{string.Join(", ", names[common])}]";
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
