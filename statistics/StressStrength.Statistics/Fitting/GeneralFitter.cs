using StressStrength.Statistics.Families;
using StressStrength.Statistics.Numerics;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum likelihood for any families and any sharing: the reference that the lane kernel must match.
/// </summary>
internal static class GeneralFitter
{
    /// <summary>Climbs that end this close in log-likelihood have found the same peak.</summary>
    private const double SameHeight = 1e-7;

    /// <summary>A smaller standard error is rounding: R does not depend on what is estimated.</summary>
    private const double NoError = 1e-9;

    public static Fit Fit(Model model, Pair<Sample> samples)
    {
        int[] sampled = [.. model.IsGiven.Sides(given => !given)];
        if (sampled.Where(side => samples[side].Failures == 0).ToArray() is [int barren, ..])
        {
            return Fitting.Fit.Refused(Reason.NoFailures, barren);
        }

        foreach (int side in sampled)
        {
            if (Obstacle(model, samples, side) is not Reason.None and var reason)
            {
                return Fitting.Fit.Refused(reason, side);
            }
        }

        var likelihood = new Likelihood(model, samples);
        var joint = likelihood.Climber(point => likelihood.At(point, 0, 1));
        List<Summit> summits;
        if (model.Shared.Count == 0)
        {
            // Two small problems are far quicker than one large one; the joint climb then has nothing left to do.
            var apart = Pair.BySide(side => PeaksOfOneSide(likelihood, side));
            if (apart.Any(peaks => peaks.Count == 0))
            {
                return Fitting.Fit.Refused(Reason.NoFiniteEstimate, apart.Strength.Count == 0 ? 0 : 1);
            }

            summits = Peaks(
                apart.Strength.SelectMany(
                    _ => apart.Stress,
                    (strength, stress) =>
                        joint.From([
                            .. model.Free.Select(
                                (free, place) => (free.Sides[0] == 0 ? strength : stress).Point[place]
                            ),
                        ])
                )
            );
        }
        else
        {
            summits = Peaks(Explore(likelihood, StartingPoints.Of(likelihood), start => joint.From(start)));
        }

        if (summits.Count == 0)
        {
            int? flat =
                !samples.Strength.HasSpread ? 0
                : !samples.Stress.HasSpread ? 1
                : null;
            return Fitting.Fit.Refused(Reason.NoFiniteEstimate, flat);
        }

        Quadratic logit = likelihood.LogitAt(summits[0].Point);
        double error = double.IsInfinity(logit.Value) ? 0 : Math.Sqrt(summits[0].Curvature!.Variance(logit.Gradient));
        error = error < NoError ? 0 : error;
        return double.IsFinite(error) && !double.IsNaN(logit.Value)
            ? new Fit(
                new Estimate(logit.Value, error),
                [.. summits.Select(summit => new Peak(likelihood.DistributionsAt(summit.Point), summit.Height))]
            )
            : Fitting.Fit.Refused(Reason.OutOfRange, null);
    }

    /// <summary>Climbs from each start, and then from between each two of the distinct peaks found.</summary>
    public static List<Summit> Explore(
        Likelihood likelihood,
        IEnumerable<double[]> starts,
        Func<double[], Summit> climb
    )
    {
        List<Summit> ends = [.. starts.Select(climb)],
            peaks = Peaks(ends);
        return
        [
            .. ends,
            .. peaks.SelectMany(
                (one, i) => peaks.Skip(i + 1),
                (one, other) => climb(likelihood.Between(one.Point, other.Point))
            ),
        ];
    }

    /// <summary>
    /// The distinct peaks, highest first. None counts if another climb passed them all without ending.
    /// </summary>
    public static List<Summit> Peaks(IEnumerable<Summit> climbs)
    {
        Summit[] ends = [.. climbs.Where(end => !double.IsNaN(end.Height)).OrderByDescending(end => end.Height)];
        var peaks = new List<Summit>();
        foreach (Summit end in ends.Where(end => end.Curvature is not null))
        {
            if (peaks.Count == 0 || end.Height < peaks[^1].Height - SameHeight)
            {
                peaks.Add(end);
            }
        }

        return peaks.Count > 0 && ends[0].Height <= peaks[0].Height + SameHeight ? peaks : [];
    }

    private static List<Summit> PeaksOfOneSide(Likelihood likelihood, int side)
    {
        var ascent = likelihood.Climber(point => likelihood.At(point, side));
        bool[] held = [.. likelihood.Model.Free.Select(free => free.Sides[0] != side)];
        var starts = Enumerable
            .Range(0, likelihood.Model.Families[side].Starts)
            .Select(which => StartingPoints.At(likelihood, new(which, which)));
        return Peaks(Explore(likelihood, starts, start => ascent.From(start, held)));
    }

    /// <summary>
    /// What rules out an estimate before any climb, where rounding could pass an endless rise off as a peak.
    /// </summary>
    private static Reason Obstacle(Model model, Pair<Sample> samples, int side)
    {
        double first = samples[side].FirstFailure;
        var parameters = model.Families[side].Parameters;
        if (!samples[side].Rows.All(row => double.IsFinite(model.Families[side].FromAxis(Math.Abs(row.Position)))))
        {
            return Reason.OutOfRange;
        }

        if (
            parameters
                .Where((parameter, i) => parameter.Domain == Domain.Threshold && model.Known[side][i] >= first)
                .Any()
        )
        {
            return Reason.OutsideSupport;
        }

        bool unanchored =
            parameters.Count > 1
            && model.Known[side].All(known => known is null)
            && (model.Shared.Count == 0 || (model.CommonBaseline is not null && !samples[1 - side].HasSpread));
        return unanchored && !samples[side].HasSpread ? Reason.NoFiniteEstimate : Reason.None;
    }
}
