using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Fitting;

/// <summary>R = P(Y &lt; X) of two given distributions, as its logit.</summary>
internal static class Overlap
{
    /// <summary>
    /// This bounds the Gauss rule's error in a panel; the Kronrod sum that is used is far more accurate.
    /// </summary>
    private const double Tolerance = 1e-9;

    public static double Logit(Pair<Distribution> sides, Redundancy? system = null, double tolerance = Tolerance)
    {
        var (strength, stress) = sides;
        if (
            strength.Family == stress.Family
            && strength.Family is MultiplierFamily family
            && strength.Parameters.AsSpan(..^1).SequenceEqual(stress.Parameters.AsSpan(..^1))
        )
        {
            Scalar component =
                family.LogitSign
                * (family.LogMultiplierOf(strength.Parameters) - family.LogMultiplierOf(stress.Parameters));
            return (system?.Logit(component, family.Reversed) ?? component).Value;
        }

        strength = system is null ? strength : strength with { Family = new SystemFamily(strength.Family, system) };
        var rule = new OverlapRule(strength, stress, tolerance);
        return Math.Log(rule.MeanCdf) - Math.Log(rule.MeanSurvival);
    }

    /// <summary>The logit with its derivatives in a model's free parameters.</summary>
    public static Quadratic Logit(Pair<Family> families, Pair<Jet[]> jets, Pair<int[]> places, int size)
    {
        var sides = Pair.BySide(side => new Distribution(families[side], [.. jets[side].Select(jet => jet.Value)]));
        var over = Pair.BySide(side => new OverlapRule(sides[side], sides[1 - side], Tolerance));

        // Work with the smaller of R and 1 − R. It is the mean of one side's tail over the other side, either way
        // round, and each way round gives the derivatives in the parameters of the side that is inside.
        bool reliability = over.Strength.MeanCdf < over.Strength.MeanSurvival;
        var smaller = new Quadratic(size);
        for (int inside = 0; inside < 2; inside++)
        {
            bool cdf = reliability == (inside == 1);
            Jet mean = 0;
            foreach (var (outer, inner, weight) in over[1 - inside].NodesFor(cdf))
            {
                var tails = families[inside].LogTails<Jet>(inner, jets[inside]);
                Jet logTail = cdf ? tails.LogCdf : tails.LogSurvival;
                if (logTail.Value is < 0 and > -700)
                {
                    Jet term = weight * Jet.Exp(logTail);
                    mean += term;
                    if (inside == 1)
                    {
                        AddMixed(smaller, term, families.Strength.LogDensity<Jet>(outer, jets.Strength), places);
                    }
                }
            }

            smaller.Add(mean, places[inside]);
        }

        double q = Math.Min(over.Strength.MeanCdf, over.Strength.MeanSurvival);
        double sign = reliability ? 1 : -1;
        double value = Math.Log(over.Strength.MeanCdf) - Math.Log(over.Strength.MeanSurvival);
        var logit = new Quadratic(size);
        logit.AddFunctionOf(smaller, value, sign / (q * (1 - q)), sign * ((2 * q) - 1) / Math.Pow(q * (1 - q), 2));
        return logit;
    }

    /// <summary>
    /// A second derivative across the sides is the mean of the strength's score times the stress's slope.
    /// </summary>
    private static void AddMixed(Quadratic sum, in Jet stressTerm, in Jet strengthLogDensity, Pair<int[]> places)
    {
        for (int i = 0; i < places.Strength.Length; i++)
        {
            for (int j = 0; j < places.Stress.Length; j++)
            {
                double product = strengthLogDensity.Slope(i) * stressTerm.Slope(j);
                if (places.Strength[i] >= 0 && places.Stress[j] >= 0 && double.IsFinite(product))
                {
                    sum.Hessian[places.Strength[i], places.Stress[j]] += product;
                    sum.Hessian[places.Stress[j], places.Strength[i]] += product;
                }
            }
        }
    }
}
