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

    /// <summary>Past this many rows, a band would be thinner than its line.</summary>
    private const int MostRefitted = 100_000;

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

        Design design = DesignReader.Read(Spelling.Of(result.Resolved()));

        // A result has neither the parameters' covariance, nor values for those that run off to a limit.
        Fit? refit = result.Fit is { } fit
            && (design.Rows <= MostRefitted || (fit.Strength.Reason ?? fit.Stress.Reason) is not null)
            ? PlainFitter.Fit(design.Model.ForR(), design.Samples!.Value)
            : null;
        var sides =
            (refit?.Peaks is [var peak, ..]
                ? peak.Distributions
                : PerSide.Both(side => DistributionOf(result.Fit, design, side)))
            .Select(side => new InUnits(side, design.Units));
        double z = -MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 - result.Study.Level) / 2);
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
        return new Curves(values, log, ceiling, [CurveOf(0), CurveOf(1)])
        {
            Title = (result.Study is { Strength.Shift: null, Stress.Shift: null } ? "value" : "value after its shift")
                + (result.Study.Unit is { } unit ? $", {unit}" : ""),
            Level = result.Study.Level,
        };

        double DensityAt(int side, double probability) => sides[side].Density(sides[side].Quantile(probability), log);

        Curve CurveOf(int side) =>
            new(PerSide.Names[side], Array.ConvertAll(values, value => sides[side].Density(value, log)),
                design.Samples?[side] is { Failures: > 0 } sample
                    ? Paper(sides[side], sample,
                        at => z * (refit?.ErrorOf(both => Logit(both[side], at)) ?? double.NaN))
                    : null)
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

    private static double Logit(Distribution side, double position) =>
        side.LogCdf(position) - side.LogSurvival(position);

    /// <param name="fitted">The line.</param>
    /// <param name="sample">The points.</param>
    /// <param name="margin">Half the band's height at a position, in the logit of the cdf.</param>
    private static ProbabilityPaper Paper(InUnits fitted, Sample sample, Func<double, double> margin)
    {
        var (estimate, shares) = PlottingPositions.Of(sample, fitted.Standard);
        (double Observed, double Expected)[] points =
            [.. PlottingPositions.Thin(shares)
                .Select(each => (fitted.ValueAt(each.Position), fitted.Quantile(each.Share)))];
        (double Observed, double Lower, double Upper) BandAt(double value)
        {
            double position = fitted.Standard.Family.ToAxis(fitted.Units.Standardise(value)),
                logit = Logit(fitted.Standard, position), half = margin(position);
            double At(double shifted) =>
                fitted.ValueAt(fitted.Standard.AtHazard(Special.Log1pExp<Scalar>(shifted).Value));
            return double.IsFinite(logit + half) ? (value, At(logit - half), At(logit + half)) : (double.NaN, 0, 0);
        }

        double[] extent =
            [.. points.SelectMany(point => (double[])[point.Observed, point.Expected]).Where(double.IsFinite)
                .DefaultIfEmpty()];
        bool log = fitted.HasLogAxis && extent.All(value => value > 0);
        return new ProbabilityPaper(
            points, [.. RoundProbabilities.Select(probability => (probability, fitted.Quantile(probability)))],
            log,
            estimate)
        {
            Band = [.. Across(extent.Min(), extent.Max(), log).Where((_, i) => i % 3 == 0).Select(BandAt)
                .Where(each => double.IsFinite(each.Observed))],
        };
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
