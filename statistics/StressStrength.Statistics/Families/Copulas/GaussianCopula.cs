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
