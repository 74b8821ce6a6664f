namespace StressStrength.Statistics.Numerics;

/// <summary>R is carried as its logit, which keeps the digits of both R and 1 − R.</summary>
internal static class Logistic
{
    public static double Expit(double logit) => 1 / (1 + Math.Exp(-logit));

    /// <summary>R (1 − R), the derivative of <see cref="Expit"/>.</summary>
    public static double Slope(double logit)
    {
        double odds = Math.Exp(-Math.Abs(logit));
        return odds / ((1 + odds) * (1 + odds));
    }
}
