namespace StressStrength.Statistics.Families;

/// <summary>The families that a study can name. A new one is an entry in <see cref="All"/>.</summary>
internal static class FamilyCatalog
{
    private static readonly Parameter Shape = Parameter.Positive("shape"), Power = Parameter.Positive("power"),
        Scale = Parameter.Positive("scale", unitPower: 1), Rate = Parameter.Positive("rate", unitPower: -1),
        Location = new("location", Domain.Real, 1), Threshold = new("threshold", Domain.Threshold, 1),
        A = Parameter.Positive("a"), B = Parameter.Positive("b"), C = Parameter.Positive("c"),
        K = Parameter.Positive("k");

    /// <summary>A threshold at which the density is finite, so that it can meet the first failure.</summary>
    private static readonly Parameter Onset = Threshold with { Closed = new(Low: false, High: true) };

    private static readonly Support Proportion = new Support(0, 1, Stretched: true).WithinDoubles;

    /// <summary>shape · log x has the standard deviation π / √6.</summary>
    public static Family Weibull { get; } = new FamilyDefinition("weibull", Shape, Scale)
    {
        Support = Support.Logarithmic,
        Survival = "exp(-(x / scale)^shape)",
        Starts = [["pi / sqrt(6) / spread", "exp(centre)"]],
        HasRatePrior = true,
    };

    /// <summary>A tight cluster of early failures can make a second peak, very close under the first of them.</summary>
    public static Family Rayleigh { get; } =
        new FamilyDefinition("rayleigh", Threshold with { Name = "location" }, Rate with { UnitPower = -2 })
        {
            Support = Support.Line,
            Survival = "exp(-rate * (x - location)^2)",
            Starts = [["first - spread", "1"], ["first - spread / 10000", "1"]],
            HasRatePrior = true,
        };

    public static IReadOnlyList<Family> All { get; } =
    [
        Weibull,
        Weibull.Definition with { Name = "inverse-weibull", Survival = null, Cdf = "exp(-(x / scale)^-shape)" },
        Rayleigh,

        // The generalised linear failure rate, with a start on each face. The rate a + bx is most sensitive to a at
        // the first failure, which is why a peak can be narrow and lie close to a = 0.
        new FamilyDefinition("glfr", Parameter.NonNegative("a", -1), Parameter.NonNegative("b", -2), Power)
        {
            Support = Support.Positive,
            Cdf = "(1 - exp(-(a + b / 2 * x) * x))^power",
            Quantile = "-2 * log(1 - p^(1 / power)) / (a + sqrt(a^2 - 2 * b * log(1 - p^(1 / power))))",
            Starts = [["1.4 / centre", "0", "1"], ["0", "1 / centre^2", "1"]],
            StepScales = { ["a"] = "a + b * first", ["b"] = "b + 2 * a / centre" },
            HasRatePrior = true,
        },
        new FamilyDefinition("exponential", Rate)
        {
            Support = Support.Positive, Survival = "exp(-rate * x)", Starts = [["1 / centre"]], HasRatePrior = true,
        },
        new FamilyDefinition("normal", Location with { Name = "mean" }, Scale with { Name = "sd" })
        {
            Support = Support.Line, Cdf = "pnorm((x - mean) / sd)", Starts = [["centre", "spread"]], Centre = 0,
        },
        new FamilyDefinition("lognormal", new("meanLog", Domain.Real) { IsLog = true }, Parameter.Positive("sdLog"))
        {
            Support = Support.Logarithmic,
            Cdf = "pnorm((log(x) - meanLog) / sdLog)",
            Starts = [["centre", "spread"]],
            Centre = 0,
        },
        new FamilyDefinition("gamma", Shape, Scale)
        {
            Cdf = "pgamma(x / scale, shape)", Starts = [["1 / spread^2", "exp(centre) * spread^2"]],
        },
        new FamilyDefinition("gumbel", Location, Scale)
        {
            Support = Support.Line, Cdf = "exp(-exp(-(x - location) / scale))", Starts = [["centre", "spread"]],
        },
        new FamilyDefinition("smallest-extreme", Location, Scale)
        {
            Support = Support.Line, Survival = "exp(-exp((x - location) / scale))", Starts = [["centre", "spread"]],
        },
        new FamilyDefinition("logistic", Location, Scale)
        {
            Support = Support.Line,
            Survival = "1 / (1 + exp((x - location) / scale))",
            Starts = [["centre", "spread"]],
            Centre = 0,
        },
        new FamilyDefinition("loglogistic", Shape, Scale)
        {
            Survival = "1 / (1 + (x / scale)^shape)", Starts = [["1 / spread", "exp(centre)"]], Centre = 1,
        },
        new FamilyDefinition("weibull3", Threshold, Shape, Scale)
        {
            Support = Support.Line, Survival = "exp(-((x - threshold) / scale)^shape)",
        },
        new FamilyDefinition("exponential2", Onset, Rate)
        {
            Support = Support.Line, Survival = "exp(-rate * (x - threshold))", Starts = [["first", "1 / spread"]],
        },
        new FamilyDefinition("pareto", Onset with { Range = Support.Logarithmic }, Shape)
        {
            Support = Support.Positive, Survival = "(x / threshold)^-shape", Starts = [["first", "1"]],
        },
        new FamilyDefinition("lomax", Scale, Shape) { Survival = "(1 + x / scale)^-shape" },
        new FamilyDefinition("burr12", C, K) { Survival = "(1 + x^c)^-k" },
        new FamilyDefinition("burr10", Rate, Power) { Cdf = "(1 - exp(-(rate * x)^2))^power" },
        new FamilyDefinition("burr3", C, K) { Cdf = "(1 + x^-c)^-k" },
        new FamilyDefinition("generalised-exponential", Rate, Power) { Cdf = "(1 - exp(-rate * x))^power" },
        // Beyond a valley from its peak there is often a higher limit, F = (x / scale)^(shape · power), as shape grows.
        new FamilyDefinition("exponentiated-weibull", Shape, Scale, Power)
        {
            Cdf = "(1 - exp(-(x / scale)^shape))^power",
            Starts = [["1 / spread", "exp(centre)", "1"], ["100 / spread", "exp(last + spread / 100)", "0.01"]],
        },
        new FamilyDefinition("birnbaum-saunders", Shape, Scale)
        {
            Cdf = "pnorm((sqrt(x / scale) - sqrt(scale / x)) / shape)",
            Starts = [["spread", "exp(centre)"]],
            Centre = 1,
        },
        new FamilyDefinition("inverse-gaussian", Scale with { Name = "mean" }, Shape with { UnitPower = 1 })
        {
            Cdf = "pnorm(sqrt(shape / x) * (x / mean - 1))"
                + " + exp(2 * shape / mean) * pnorm(-sqrt(shape / x) * (x / mean + 1))",
            Starts = [["exp(centre)", "exp(centre) / spread^2"]],
        },
        new FamilyDefinition("inverse-rayleigh", Scale) { Cdf = "exp(-(scale / x)^2)", Starts = [["exp(centre)"]] },
        new FamilyDefinition("gompertz", Rate with { Name = "growth" }, Rate)
        {
            Survival = "exp(-rate / growth * expm1(growth * x))",
        },
        new FamilyDefinition("chen", Shape, Rate with { UnitPower = 0 }) { Survival = "exp(-rate * expm1(x^shape))" },
        new FamilyDefinition("lindley", Rate with { UnitPower = 0 })
        {
            Survival = "(1 + rate * x / (1 + rate)) * exp(-rate * x)", Starts = [["exp(-centre)"]],
        },
        new FamilyDefinition("beta", A, B) { Support = Proportion, Cdf = "pbeta(x, a, b)" },
        new FamilyDefinition("kumaraswamy", A, B) { Support = Proportion, Survival = "(1 - x^a)^b" },
        new FamilyDefinition("topp-leone", Power) { Support = Proportion, Cdf = "(1 - (1 - x)^2)^power" },
    ];

    public static Family? Find(string name) => All.FirstOrDefault(family => family.Name == name);
}
