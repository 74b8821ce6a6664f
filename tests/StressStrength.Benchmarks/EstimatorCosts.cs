using StressStrength.Formats.Input;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Benchmarks;

/// <summary>
/// A replication with another estimator, a target or a copula, beside the same model's plain <c>mle</c>.
/// </summary>
internal static class EstimatorCosts
{
    private static readonly (string Name, string Model, string Strength, string Stress)[] Models =
    [
        ("weibull, shared", "{family: weibull, shared: [shape]}", "{shape: 1.5, scale: 1.3}", "{shape: 1.5, scale: 1}"),
        ("weibull, apart", "{family: weibull}", "{shape: 3, scale: 2}", "{shape: 2, scale: 1.3}"),
        ("burr12, shared", "{family: burr12, shared: [c]}", "{c: 2, k: 1}", "{c: 2, k: 2}"),
        ("normal, apart", "{family: normal}", "{mean: 5, sd: 1}", "{mean: 4, sd: 1.2}"),
    ];

    private static readonly (string Name, string Keys)[] Changes =
    [
        .. ((string[])["mps", "ls", "wls", "cvm", "ad"]).Select(method => (method, $"methods: [{method}]")),
        ("target", "methods: [mle]\ntargets: {b10: strength.quantile(0.1)}"),
        .. ((string[])["gaussian, theta: 0.6", "clayton, theta: 2", "frank, theta: 5", "gumbel, theta: 2"])
            .Select(copula => (copula.Split(',')[0], $"methods: [mle]\npairs: {{copula: {copula}}}")),
    ];

    public static void Run()
    {
        Console.WriteLine(
            $"{"30 and 30 units",-16} mle, µs {string.Concat(Changes.Select(change => $"{change.Name,9}"))}");
        foreach (var (name, model, strength, stress) in Models)
        {
            double SecondsFor(string keys) =>
                Stopwatches.SecondsFor(StudyBinder.Bind<Study>(YamlTree.Read($$"""
                    replications: 1
                    model: {{model}}
                    strength: {parameters: {{strength}}, plan: {units: 30} }
                    stress: {parameters: {{stress}}, plan: {units: 30} }
                    {{keys}}
                    """, "study"), ""));
            double plain = SecondsFor("methods: [mle]");
            Console.WriteLine(
                $"{name,-16} {plain * 1e6,7:F2} "
                + $"{string.Concat(Changes.Select(change => $"{SecondsFor(change.Keys) / plain,9:F2}"))}");
        }
    }
}
