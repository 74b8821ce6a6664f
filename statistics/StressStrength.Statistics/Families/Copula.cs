namespace StressStrength.Statistics.Families;

/// <summary>A value's place in its distribution, as the logs of the two tails there.</summary>
internal readonly record struct Tails(Expr LogCdf, Expr LogSurvival)
{
    /// <summary>Nearer to 0 or 1 than this, a probability is taken to be this near.</summary>
    private const double Farthest = 690;

    public Expr Cdf => Expr.Antilog(LogCdf);

    public Expr Survival => Expr.Antilog(LogSurvival);

    /// <summary>−log F.</summary>
    public Expr Exposure => Expr.Min(Farthest, Expr.Max(Math.Exp(-Farthest), -LogCdf));

    /// <summary>Φ⁻¹(F), from whichever tail has the digits.</summary>
    public Expr NormalScore =>
        LogCdf.Op == Op.LogPhi
            ? LogCdf.Left
            : Expr.Select(LogCdf < LogSurvival, 1, -1) * Expr.Apply(
                Op.InverseLogPhi, Expr.Max(-Farthest, Expr.Min(LogCdf, LogSurvival)));

    public static Tails At(Formulas distribution, Expr position) =>
        new(distribution.LogCdf.At(position), distribution.LogSurvival.At(position));
}

/// <summary>
/// The dependence C(u, v) of a strength and its stress. A model takes it as one more side, whose one parameter is theta
/// and whose sample is the pairs.
/// </summary>
internal abstract class Copula(string name, Parameter theta, string start, string? stepScale = null)
    : Family(new FamilyDefinition(name, theta)
    {
        Support = Support.Line,
        Starts = [[start]],
        StepScales = stepScale is null ? [] : new Dictionary<string, string> { [theta.Name] = stepScale },
    })
{
    public static IReadOnlyList<Copula> All { get; } =
        [new GaussianCopula(), new ClaytonCopula(), new FrankCopula(), new GumbelCopula()];

    public override Formulas Formulas { get; } = new(0, 0, 0, Inverse: null);

    public override Multiplier? Multiplier => null;

    /// <summary>log ∂²C/∂u∂v.</summary>
    public abstract Expr LogDensity(Tails u, Tails v, Expr theta);

    /// <summary>log ∂C/∂v: the chance that the strength is below u, given its stress.</summary>
    public abstract Expr LogConditional(Tails u, Tails v, Expr theta);

    /// <summary>The strength's −log S at which <see cref="LogConditional"/> is minus a standard exponential.</summary>
    public abstract Expr Hazard(Expr exponential, Tails v, Expr theta);

    /// <summary>Kendall's.</summary>
    public abstract double Tau(double theta);
}
