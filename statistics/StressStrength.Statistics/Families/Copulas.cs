using MathNet.Numerics;

namespace StressStrength.Statistics.Families;

/// <summary>That of a bivariate normal with the correlation theta.</summary>
internal sealed class GaussianCopula()
    : Copula("gaussian", new("theta", Domain.Bounded) { Range = new(-1, 1, Stretched: true) }, "0")
{
    public override Expr LogDensity(Tails u, Tails v, Expr theta) =>
        (0.5 * (Expr.Power(u.NormalScore, 2) - Expr.Power(Residual(u, v, theta), 2))) - Expr.Log(Deviation(theta));

    public override Expr LogConditional(Tails u, Tails v, Expr theta) => Expr.Apply(Op.LogPhi, Residual(u, v, theta));

    public override Expr Hazard(Expr exponential, Tails v, Expr theta) =>
        -Expr.Apply(
            Op.LogPhi, -((theta * v.NormalScore) + (Deviation(theta) * Expr.Apply(Op.InverseLogPhi, -exponential))));

    public override double Tau(double theta) => 2 * Math.Asin(theta) / Math.PI;

    private static Expr Deviation(Expr theta) => Expr.Apply(Op.Sqrt, (1 - theta) * (1 + theta));

    private static Expr Residual(Tails u, Tails v, Expr theta) =>
        (u.NormalScore - (theta * v.NormalScore)) / Deviation(theta);
}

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

/// <summary>−log(1 + (e^−θu − 1)(e^−θv − 1) / (e^−θ − 1)) / θ.</summary>
internal sealed class FrankCopula() : Copula("frank", new("theta", Domain.Real), "0", "sqrt(theta^2 + 16)")
{
    /// <inheritdoc cref="ClaytonCopula"/>
    private const double Small = 1e-3;

    public override Expr LogDensity(Tails u, Tails v, Expr theta)
    {
        Expr root = Expr.Exp(0.5 * theta * (u.Cdf - v.Cdf));
        return Expr.Apply(Op.Log, Decayed(1, theta))
            - (2 * Expr.Apply(Op.Log, (root * Decayed(u.Cdf, theta)) + (Decayed(u.Survival, theta) / root)));
    }

    public override Expr LogConditional(Tails u, Tails v, Expr theta)
    {
        Expr below = Expr.Exp(theta * (u.Cdf - v.Cdf)) * Decayed(u.Cdf, theta), above = Decayed(u.Survival, theta);
        return -Expr.Apply(Op.Log1p, above / Expr.Max(Support.Nearest, below));
    }

    /// <summary>The copula is that of (1 − u, 1 − v) too, which gives the strength's survival directly.</summary>
    public override Expr Hazard(Expr exponential, Tails v, Expr theta)
    {
        Expr cdf = Expr.Exp(-exponential), share = 1 - cdf, tilted = cdf * Expr.Exp(-theta * v.Survival),
            change = share * Expr.Apply(Op.Expm1, -theta) / (share + tilted),
            log = Expr.Select(change > -0.5, Expr.Apply(Op.Log1p, change),
                Expr.Apply(Op.Log, ((share * Expr.Exp(-theta)) + tilted) / (share + tilted)));
        return -Expr.Apply(Op.Log, Expr.Select(Expr.Abs(theta) > 0, -log / theta, share));
    }

    /// <summary>1 − 4 (1 − D(θ)) / θ, where D is Debye's function. Its integrand is nothing past 50.</summary>
    public override double Tau(double theta)
    {
        double size = Math.Abs(theta);
        double Debye() => Integrate.GaussLegendre(t => t / SpecialFunctions.Expm1(t), 0, Math.Min(size, 50), 64) / size;
        return size < Small ? theta / 9 : Math.Sign(theta) * (1 - (4 * (1 - Debye()) / size));
    }

    /// <summary>(1 − e^−θt) / θ, which near 0 is a series that errs by about θ⁴ / 120.</summary>
    private static Expr Decayed(Expr t, Expr theta)
    {
        Expr z = theta * t;
        return Expr.Select(Expr.Max(theta, -theta) < Small, t * (1 - (z * (0.5 - (z * ((1.0 / 6) - (z / 24)))))),
            -Expr.Apply(Op.Expm1, -z) / theta);
    }
}

/// <summary>exp(−(x^θ + y^θ)^(1/θ)), where x = −log u and y = −log v. Below, that root is y · exp(g).</summary>
internal sealed class GumbelCopula()
    : Copula(
        "gumbel",
            new("theta",
                Domain.Bounded) { Range = new(1, double.PositiveInfinity, Stretched: true), Closed = new(Low: true, High: false) }, "1.3")
{
    /// <summary>Newton's, from above on a convex function. Seven reach double precision.</summary>
    private const int Steps = 7;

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
