using StressStrength.Formats.Input;
using StressStrength.Studies;
using StressStrength.Studies.Json;

namespace StressStrength.Benchmarks;

/// <summary>A Weibull replication under each scheme, beside one under Type-II censoring with as many rows.</summary>
internal static class SchemeCosts
{
    private static readonly (string Name, int Rows, string Plan)[] Schemes =
    [
        ("adaptive", 24, "{units: 48, failures: 24, removals: even, adaptAfter: 0.6}"),
        ("copies", 24, "{copies: 8, units: 6, failures: 3}"),
        ("blocks", 24, "{blocks: [{units: 20, failures: 14}, {units: 20, failures: 10, removals: first}]}"),
        ("joint", 24, "{units: 30}"),
        ("upper records", 24, "{upperRecords: 24, groupSize: 3}"),
        ("lower records", 24, "{lowerRecords: 24, groupSize: 3}"),
        ("ranked sets", 24, "{setSize: 4, cycles: 6}"),
        ("inspections", 8, "{units: 50, inspections: [0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1, 2.4]}"),
        ("dropout", 24, "{units: 24, dropout: {family: exponential, parameters: {rate: 0.3}}}"),
    ];

    public static void Run()
    {
        Console.WriteLine("scheme; with a shared shape, µs and the ratio to Type-II; the same with nothing shared");
        foreach (var (name, rows, plan) in Schemes)
        {
            string Cost(string shared)
            {
                double own = SecondsFor(plan, shared, name == "joint" ? $"joint: {{failures: {2 * rows}}}" : "");
                return $"{own * 1e6,7:F2} {own / SecondsFor($"{{units: {2 * rows}, failures: {rows}}}", shared),5:F1}";
            }

            Console.WriteLine($"{name,-14} {Cost("[shape]")} {Cost("[]")}");
        }
    }

    private static double SecondsFor(string plan, string shared, string more = "")
    {
        string yaml = $$"""
            replications: 1
            model: {family: weibull, shared: {{shared}} }
            strength: {parameters: {shape: 1.5, scale: 1.3}, plan: {{plan}} }
            stress: {parameters: {shape: 1.5, scale: 1}, plan: {{plan}} }
            methods: [mle]
            {{more}}
            """;
        return Stopwatches.SecondsFor(StudyBinder.Bind<Study>(YamlTree.Read(yaml, "study"), ""));
    }
}
