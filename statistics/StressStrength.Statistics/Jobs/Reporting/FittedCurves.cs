namespace StressStrength.Statistics.Jobs;

/// <summary>The curves by which two distributions, and their fit to any samples, can be judged by eye.</summary>
internal static class FittedCurves
{
    /// <summary>Steps across each density, and across both, so that a narrow one is as smooth as a wide one.</summary>
    private const int Steps = 120;

    /// <summary>The share of each distribution left off each end.</summary>
    private const double Tail = 0.001;

    /// <summary>A linear axis that ran to more than this many medians would crush half a distribution.</summary>
    private const double MostMedians = 25;

    private static readonly double[] Percents = [.. Enumerable.Range(1, 99).Select(i => i / 100.0)];

    /// <summary>The half, then the decades towards each end, then what fills the gaps in a narrow plot.</summary>
    private static readonly double[] RoundProbabilities =
    [
        0.5,
        .. Enumerable.Range(1, 6).SelectMany(decade => new[] { Math.Pow(10, -decade), 1 - Math.Pow(10, -decade) }),
        0.25,
        0.75,
        .. Enumerable.Range(2, 5).SelectMany(decade => new[] { 5 * Math.Pow(10, -decade), 2 * Math.Pow(10, -decade) }),
    ];

    /// <summary>Null for a simulation, which has no one pair of distributions.</summary>
    public static Curves? Of(StudyResult result)
    {
        if (result is { Fit: null, Reliability: null } or { Fit.Reason: not null })
        {
            return null;
        }

        Design design = DesignReader.Read(result.Study);
        // A result has no values for parameters that run off to a limit.
        var sides = (result.Fit is { } fit && (fit.Strength.Reason ?? fit.Stress.Reason) is not null
                ? PlainFitter.Fit(design.Model, design.Samples!.Value).Peaks[0].Distributions
                : Pair.BySide(side => DistributionOf(result.Fit, design, side)))
            .Select(side => new InUnits(side, design.Units));
        var ends = sides.Select(side => (Low: side.Quantile(Tail), High: side.Quantile(1 - Tail)));
        double low = Math.Min(ends.Strength.Low, ends.Stress.Low),
            high = Math.Max(ends.Strength.High, ends.Stress.High);
        bool log = low >= 0 && sides.Any(side => high > MostMedians * side.Quantile(0.5));
        double[] values = [.. new[] { ends.Strength, ends.Stress, (Low: low, High: high) }
            .SelectMany(range => Across(range.Low, range.High, log))
            .Concat(Percents.SelectMany(p => new[] { sides.Strength.Quantile(p), sides.Stress.Quantile(p) }))
            .Where(double.IsFinite)
            .Order()];

        // A bounded density peaks little above its middle 80%.
        double ceiling = 1.5 * Percents[9..^9].Max(p => Math.Max(DensityAt(0, p), DensityAt(1, p)));
        return new Curves(values, log, ceiling, [CurveOf(0), CurveOf(1)]);

        double DensityAt(int side, double probability) => sides[side].Density(sides[side].Quantile(probability), log);

        Curve CurveOf(int side) =>
            new(Pair.Names[side], Array.ConvertAll(values, value => sides[side].Density(value, log)),
                design.Samples?[side] is { Failures: > 0 } sample ? Paper(sides[side], sample) : null)
            {
                Fixed = (side == 0 ? result.Study.Strength : result.Study.Stress)!.Value,
            };
    }

    private static Distribution DistributionOf(FitResult? fit, Design design, int side)
    {
        if (fit is null)
        {
            return design.Truth!.Value[side];
        }

        if (design.Model.IsGiven[side])
        {
            return design.Model.At(new double[design.Model.Free.Count])[side];
        }

        Family family = design.Model.Families[side];
        var estimates = (side == 0 ? fit.Strength : fit.Stress).Parameters;
        return new Distribution(
            family, [.. family.Parameters.Select(each => design.Units.Standardise(each, estimates[each.Name]))]);
    }

    private static IEnumerable<double> Across(double low, double high, bool log) =>
        log
            ? Across(Math.Log(Math.Max(low, 1e-300)), Math.Log(Math.Min(high, 1e300)), log: false).Select(Math.Exp)
            : Enumerable.Range(0, Steps + 1).Select(i => double.Lerp(low, high, (double)i / Steps));

    private static ProbabilityPaper Paper(InUnits fitted, Sample sample)
    {
        var (estimate, shares) = PlottingPositions.Of(sample, fitted.Standard);
        (double Observed, double Expected)[] points =
            [.. shares.Select(each => (fitted.ValueAt(each.Position), fitted.Quantile(each.Share)))];
        return new ProbabilityPaper(
            points, [.. RoundProbabilities.Select(probability => (probability, fitted.Quantile(probability)))],
            fitted.HasLogAxis && points.All(point => point is { Observed: > 0, Expected: > 0 }),
            estimate);
    }

    /// <summary>A distribution of standard values, seen in the user's.</summary>
    private sealed record InUnits(Distribution Standard, Units Units)
    {
        /// <summary>Whether the family's own axis puts 0 infinitely far away, as log x does.</summary>
        public bool HasLogAxis => Standard.Family.Support.HasAxisOf(Support.Logarithmic);

        public double ValueAt(double position) => Units.Restore(Standard.Family.FromAxis(position));

        public double Quantile(double probability) => Units.Restore(Standard.Quantile(probability));

        /// <summary>The density of x, or of log x, which is x · f(x).</summary>
        public double Density(double value, bool log)
        {
            double position = Standard.Family.ToAxis(Units.Standardise(value));
            bool supported = double.IsFinite(Standard.LogCdf(position) + Standard.LogSurvival(position));
            double logDensity = Standard.LogDensity(position) - Math.Log(Units.Size) + (log ? Math.Log(value) : 0);
            return supported && !double.IsNaN(logDensity) ? Math.Exp(logDensity) : 0;
        }
    }
}
