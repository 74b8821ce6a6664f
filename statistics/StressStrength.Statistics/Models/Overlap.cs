namespace StressStrength.Statistics.Models;

/// <summary>R = P(Y &lt; X) of two given distributions, as its logit.</summary>
internal static class Overlap
{
    /// <summary>For the Gauss rule's error in a panel. The Kronrod sum that is used is far more accurate.</summary>
    public const double Tolerance = 1e-9;

    public static double Logit(PerSide<Distribution> sides, Redundancy? system = null, double tolerance = Tolerance)
    {
        var (strength, stress) = sides;
        if (strength.Family == stress.Family
            && strength.Family.Multiplier is { } multiplier
            && multiplier.SameBaseline(strength.Parameters, stress.Parameters))
        {
            double component =
                multiplier.LogitSign * (multiplier.LogAt(strength.Parameters) - multiplier.LogAt(stress.Parameters));
            return system?.LogitAt(component, multiplier.Reversed).Logit ?? component;
        }

        strength = system is null ? strength : strength with { Family = SystemFamily.Of(strength.Family, system) };
        return stress.Family is FixedValue ? LogitAbove(stress.Parameters[0], strength)
            : strength.Family is FixedValue ? -LogitAbove(strength.Parameters[0], stress)
            : new OverlapRule(strength, stress, tolerance).Logit;
    }

    private static double LogitAbove(double value, Distribution other) =>
        other.LogSurvival(other.Family.ToAxis(value)) - other.LogCdf(other.Family.ToAxis(value));
}
