namespace StressStrength.Statistics.Families;

/// <summary>exp(−(x^θ + y^θ)^(1/θ)), where x = −log u and y = −log v. Below, that root is y · exp(g).</summary>
internal sealed class GumbelCopula() : Copula("gumbel", Theta, "1.3")
{
    /// <summary>Newton's, from above on a convex function. Seven reach double precision.</summary>
    private const int Steps = 7;

    private static Parameter Theta =>
        new("theta", Domain.Bounded)
        {
            Range = new(1, double.PositiveInfinity, Stretched: true),
            Closed = new(Low: true, High: false),
        };

    public override Expr LogDensity(Tails u, Tails v, Expr theta)
    {
        Expr g = LogRatio(u, v, theta), root = v.Exposure * Expr.Exp(g),
            logs = Expr.Log(u.Exposure) - Expr.Log(v.Exposure);
        return u.Exposure + v.Exposure - root + ((theta - 1) * (logs - (2 * g)))
            + Expr.Apply(Op.Log1p, (theta - 1) / root);
    }

    public override Expr LogConditional(Tails u, Tails v, Expr theta) =>
        -Fall(LogRatio(u, v, theta), v.Exposure, theta);

    public override Expr Hazard(Expr exponential, Tails v, Expr theta)
    {
        Expr y = v.Exposure, g = Expr.Min(exponential / (theta - 1), Expr.Log1p(exponential / y));
        for (int step = 0; step < Steps; step++)
        {
            g -= (Fall(g, y, theta) - exponential) / ((y * (1 + Expr.Apply(Op.Expm1, g))) + (theta - 1));
        }

        return -Expr.Log1mExp(y * Expr.Exp(g + (Expr.Log1mExp(theta * g) / theta)));
    }

    public override double Tau(double theta) => 1 - (1 / theta);

    private static Expr LogRatio(Tails u, Tails v, Expr theta) =>
        Expr.Log1pExp(theta * (Expr.Log(u.Exposure) - Expr.Log(v.Exposure))) / theta;

    private static Expr Fall(Expr g, Expr y, Expr theta) => (y * Expr.Apply(Op.Expm1, g)) + ((theta - 1) * g);
}
