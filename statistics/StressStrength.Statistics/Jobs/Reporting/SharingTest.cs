using MathNet.Numerics;

namespace StressStrength.Statistics.Jobs;

/// <summary>The likelihood-ratio test of a model's shared parameters against separate fits.</summary>
internal static class SharingTest
{
    public static SharedTest? Of(Model model, PerSide<Sample> samples, Peak shared)
    {
        int degrees = model.Free.Sum(free => free.Sides.Length - 1);
        if (degrees == 0)
        {
            return null;
        }

        if (PlainFitter.Fit(model.Apart(), samples).Peaks is not [var apart, ..])
        {
            return new SharedTest { DegreesOfFreedom = degrees, Reason = "the samples cannot be fitted apart" };
        }

        double statistic = Math.Max(0, 2 * (apart.LogLikelihood - shared.LogLikelihood));
        return new SharedTest
        {
            Statistic = statistic,
            DegreesOfFreedom = degrees,
            PValue = SpecialFunctions.GammaUpperRegularized(degrees / 2.0, statistic / 2),
        };
    }
}
