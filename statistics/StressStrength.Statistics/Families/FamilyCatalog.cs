namespace StressStrength.Statistics.Families;

/// <summary>The families that a study can name. A new one is an entry here, listed in <see cref="All"/>.</summary>
internal static class FamilyCatalog
{
    /// <summary>shape · log x has the standard deviation π / √6.</summary>
    public static Family Weibull { get; } =
        new FamilyDefinition("weibull", Parameter.Positive("shape"), Parameter.Positive("scale", unitPower: 1))
        {
            Survival = "exp(-(x / scale)^shape)",
            Starts = [["pi / sqrt(6) / spread", "exp(centre)"]],
            HasRatePrior = true,
        };

    public static Family InverseWeibull { get; } =
        Weibull.Definition with { Name = "inverse-weibull", Survival = null, Cdf = "exp(-(x / scale)^-shape)" };

    /// <summary>A tight cluster of early failures can make a second peak, very close under the first of them.</summary>
    public static Family Rayleigh { get; } =
        new FamilyDefinition(
            "rayleigh", new("location", Domain.Threshold, 1), Parameter.Positive("rate", unitPower: -2))
        {
            Support = Support.Line,
            Survival = "exp(-rate * (x - location)^2)",
            Starts = [["first - spread", "1"], ["first - spread / 10000", "1"]],
            HasRatePrior = true,
        };

    /// <summary>
    /// The generalised linear failure rate, with a start on each face. The rate a + bx is most sensitive to a at the
    /// first failure, which is why a peak can be narrow and lie close to a = 0.
    /// </summary>
    public static Family Glfr { get; } =
        new FamilyDefinition(
            "glfr", new("a", Domain.NonNegative, -1), new("b", Domain.NonNegative, -2), Parameter.Positive("power"))
        {
            Support = Support.Positive,
            Cdf = "(1 - exp(-(a + b / 2 * x) * x))^power",
            Quantile = "-2 * log(1 - p^(1 / power)) / (a + sqrt(a^2 - 2 * b * log(1 - p^(1 / power))))",
            Starts = [["1.4 / centre", "0", "1"], ["0", "1 / centre^2", "1"]],
            StepScales = { ["a"] = "a + b * first", ["b"] = "b + 2 * a / centre" },
            HasRatePrior = true,
        };

    public static Family Exponential { get; } =
        new FamilyDefinition("exponential", Parameter.Positive("rate", unitPower: -1))
        {
            Support = Support.Positive,
            Survival = "exp(-rate * x)",
            Starts = [["1 / centre"]],
            HasRatePrior = true,
        };

    public static Family Normal { get; } =
        new FamilyDefinition("normal", new("mean", Domain.Real, 1), Parameter.Positive("sd", unitPower: 1))
        {
            Support = Support.Line,
            Cdf = "pnorm((x - mean) / sd)",
            Starts = [["centre", "spread"]],
            Centre = 0,
        };

    public static Family Lognormal { get; } =
        new FamilyDefinition("lognormal", new("meanLog", Domain.Real) { IsLog = true }, Parameter.Positive("sdLog"))
        {
            Cdf = "pnorm((log(x) - meanLog) / sdLog)",
            Starts = [["centre", "spread"]],
            Centre = 0,
        };

    public static IReadOnlyList<Family> All { get; } =
    [Weibull, InverseWeibull, Rayleigh, Glfr, Exponential, Normal, Lognormal];

    public static Family? Find(string name) => All.FirstOrDefault(family => family.Name == name);
}
