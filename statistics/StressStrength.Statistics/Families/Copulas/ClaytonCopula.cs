namespace StressStrength.Statistics.Families;

/// <summary>(u^−θ + v^−θ − 1)^(−1/θ). Below, x = −log u and y = −log v.</summary>
internal sealed class ClaytonCopula() : Copula("clayton", Parameter.NonNegative("theta", 0), "0.5")
{
    /// <summary>Below this theta, a series takes the place of 0 / 0. It errs by about the cube.</summary>
    private const double Small = 1e-4;

    public override Expr LogDensity(Tails u, Tails v, Expr theta) =>
        Expr.Log1p(theta) + ((1 + theta) * u.Exposure) - (theta * v.Exposure)
            - ((1 + (2 * theta)) * Excess(u.Exposure, v.Exposure, theta));

    public override Expr LogConditional(Tails u, Tails v, Expr theta) =>
        -(1 + theta) * Excess(u.Exposure, v.Exposure, theta);

    public override Expr Hazard(Expr exponential, Tails v, Expr theta)
    {
        Expr scaled = theta * exponential / (1 + theta),
            x = Expr.Log1pExp((theta * v.Exposure) + scaled + Expr.Log1mExp(scaled)) / theta;
        return -Expr.Log1mExp(Expr.Select(theta > 0, x, exponential));
    }

    public override double Tau(double theta) => theta / (theta + 2);

    /// <summary>−log C − y.</summary>
    private static Expr Excess(Expr x, Expr y, Expr theta) =>
        Expr.Select(theta < Small,
            x * (1 - (theta * y * (1 - (0.5 * theta * (x + y))))),
            Expr.Log1pExp((theta * (x - y)) + Expr.Log1mExp(theta * x)) / theta);
}
