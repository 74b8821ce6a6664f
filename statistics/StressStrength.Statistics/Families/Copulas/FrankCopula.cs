using MathNet.Numerics;

namespace StressStrength.Statistics.Families;

/// <summary>−log(1 + (e^−θu − 1)(e^−θv − 1) / (e^−θ − 1)) / θ.</summary>
internal sealed class FrankCopula() : Copula("frank", new("theta", Domain.Real), "0", "sqrt(theta^2 + 16)")
{
    /// <summary>Below this size of theta, a series takes the place of 0 / 0.</summary>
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
