namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum likelihood with a line search, on interpreted formulas. It fits an analysis's own data and whatever the
/// lanes cannot, and is the second opinion that tests hold them to.
/// </summary>
internal static class PlainFitter
{
    /// <summary>Climbs that end this close in log-likelihood have found the same peak.</summary>
    private const double SamePeak = 1e-7;

    /// <summary>A smaller standard error is rounding: the target does not depend on what is estimated.</summary>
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
        List<Maximum> maxima;
        if (model.Shared.Count == 0)
        {
            // Two small problems are far quicker than one large one; the joint climb then has nothing left to do.
            var apart = Pair.BySide(side => PeaksOfOneSide(likelihood, side));
            if (apart.Any(peaks => peaks.Count == 0))
            {
                return Fitting.Fit.Refused(Reason.NoFiniteEstimate, apart.Strength.Count == 0 ? 0 : 1);
            }

            double[] Join(Maximum strength, Maximum stress) =>
                [.. model.Free.Select((free, index) => (free.Sides[0] == 0 ? strength : stress).Point[index])];
            maxima = Peaks(apart.Strength.SelectMany(_ => apart.Stress, Join).Select(start => joint.From(start)));
        }
        else
        {
            maxima = Peaks(Explore(likelihood, StartingPoints.Of(likelihood), start => joint.From(start)));
        }

        if (maxima.Count == 0)
        {
            int? flat = samples.Sides(sample => !sample.HasSpread).Cast<int?>().FirstOrDefault();
            return Fitting.Fit.Refused(Reason.NoFiniteEstimate, flat);
        }

        Quadratic link = likelihood.LinkAt(maxima[0].Point);
        double error = double.IsInfinity(link.Value) ? 0 : Math.Sqrt(maxima[0].Curvature!.Variance(link.Gradient));
        error = error < NoError ? 0 : error;
        return double.IsFinite(error) && !double.IsNaN(link.Value)
            ? new Fit(new Estimate(link.Value, error),
                [.. maxima.Select(maximum => new Peak(likelihood.DistributionsAt(maximum.Point), maximum.Value))])
            : Fitting.Fit.Refused(Reason.OutOfRange, null);
    }

    /// <summary>Climbs from each start, and then from between each two of the distinct peaks found.</summary>
    public static List<Maximum> Explore(
        Likelihood likelihood, IEnumerable<double[]> starts, Func<double[], Maximum> climb)
    {
        List<Maximum> ends = [.. starts.Select(climb)],
            peaks = Peaks(ends);
        var between = peaks.SelectMany(
            (_, i) => peaks.Skip(i + 1), (one, other) => likelihood.Between(one.Point, other.Point));
        return [.. ends, .. between.Select(climb)];
    }

    /// <summary>The distinct peaks, highest first. None counts if a climb passed them all without ending.</summary>
    public static List<Maximum> Peaks(IEnumerable<Maximum> climbs)
    {
        Maximum[] ends = [.. climbs.Where(end => !double.IsNaN(end.Value)).OrderByDescending(end => end.Value)];
        var peaks = new List<Maximum>();
        foreach (Maximum end in ends.Where(end => end.Curvature is not null))
        {
            if (peaks.Count == 0 || end.Value < peaks[^1].Value - SamePeak)
            {
                peaks.Add(end);
            }
        }

        return peaks.Count > 0 && ends[0].Value <= peaks[0].Value + SamePeak ? peaks : [];
    }

    private static List<Maximum> PeaksOfOneSide(Likelihood likelihood, int side)
    {
        var ascent = likelihood.Climber(point => likelihood.At(point, side));
        bool[] held = [.. likelihood.Model.Free.Select(free => free.Sides[0] != side)];
        var starts = Enumerable.Range(0, StartingPoints.CountFor(likelihood.Model.Families[side]))
            .Select(which => StartingPoints.At(likelihood, new(which, which)));
        return Peaks(Explore(likelihood, starts, start => ascent.From(start, held)));
    }

    /// <summary>What rules out an estimate at once, where rounding could pass an endless rise off as a peak.</summary>
    private static Reason Obstacle(Model model, Pair<Sample> samples, int side)
    {
        Family family = model.Families[side];
        if (!samples[side].Rows.All(row => double.IsFinite(family.FromAxis(Math.Abs(row.Position)))))
        {
            return Reason.OutOfRange;
        }

        if (family.Threshold is { } threshold && model.Known[side][threshold] >= samples[side].FirstFailure)
        {
            return Reason.OutsideSupport;
        }

        bool unanchored = family.Parameters.Count > 1
            && model.Known[side].All(known => known is null)
            && (model.Shared.Count == 0 || (model.CommonBaseline is not null && !samples[1 - side].HasSpread));
        return unanchored && !samples[side].HasSpread ? Reason.NoFiniteEstimate : Reason.None;
    }
}
