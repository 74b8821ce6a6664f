namespace StressStrength.Tests;

/// <summary>
/// An ordinary strength and stress of each family in the catalogue. They differ in one parameter, and their values are
/// around 1.
/// </summary>
internal static class Typical
{
    public static IReadOnlyDictionary<string, (double[] Strength, double[] Stress)> Parameters { get; } =
        new Dictionary<string, (double[], double[])>
        {
            ["weibull"] = ([1.5, 1.3], [1.5, 1]),
            ["inverse-weibull"] = ([2, 0.9], [2, 0.7]),
            ["rayleigh"] = ([0.1, 1], [0.1, 1.6]),
            ["glfr"] = ([1, 0.5, 1.6], [1, 0.5, 1.1]),
            ["exponential"] = ([0.8], [1.2]),
            ["normal"] = ([1.2, 0.25], [1, 0.25]),
            ["lognormal"] = ([0.2, 0.6], [-0.1, 0.6]),
            ["gamma"] = ([3, 0.45], [3, 0.3]),
            ["gumbel"] = ([1.1, 0.25], [0.9, 0.25]),
            ["smallest-extreme"] = ([1.3, 0.2], [1.1, 0.2]),
            ["logistic"] = ([1.2, 0.15], [1, 0.15]),
            ["loglogistic"] = ([3, 1.2], [3, 0.9]),
            ["weibull3"] = ([0.2, 3, 1.2], [0.2, 3, 0.9]),
            ["exponential2"] = ([0.2, 1], [0.2, 1.5]),
            ["pareto"] = ([0.5, 1.5], [0.5, 2.5]),
            ["lomax"] = ([1, 1.5], [1, 2.5]),
            ["burr12"] = ([2, 1], [2, 2]),
            ["burr10"] = ([1, 2], [1, 1.2]),
            ["burr3"] = ([3, 1.5], [3, 0.8]),
            ["generalised-exponential"] = ([1.5, 3], [1.5, 1.5]),
            ["exponentiated-weibull"] = ([1.5, 1, 3], [1.5, 1, 1.5]),
            ["birnbaum-saunders"] = ([0.5, 1.2], [0.5, 0.9]),
            ["inverse-gaussian"] = ([1.3, 4], [0.9, 4]),
            ["inverse-rayleigh"] = ([1], [0.7]),
            ["gompertz"] = ([1.5, 0.2], [1.5, 0.4]),
            ["chen"] = ([0.7, 0.4], [0.7, 0.7]),
            ["lindley"] = ([1.1], [1.6]),
            ["beta"] = ([3, 2], [2, 2]),
            ["kumaraswamy"] = ([2, 1.5], [2, 3]),
            ["topp-leone"] = ([4], [2]),
        };
}
