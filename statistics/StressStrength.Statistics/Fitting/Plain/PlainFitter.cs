namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Maximum likelihood from many starts, on interpreted formulas. It fits an analysis's own data and whatever the lanes
/// cannot, and is the second opinion that tests hold them to.
/// </summary>
internal static class PlainFitter
{
    /// <summary>Climbs that end this close in log-likelihood have found the same peak.</summary>
    public const double SamePeak = 1e-7;

    /// <summary>Likewise the same limit, since each stops short of it.</summary>
    public const double SameLimit = 0.02;

    /// <summary>A smaller standard error is rounding: the target does not depend on what is estimated.</summary>
    private const double NoError = 1e-9;

    public static Fit Fit(Model model, PerSide<Sample> samples)
    {
        int[] sampled = model.Sampled;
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

        // Two small problems are far quicker than one large one.
        var likelihood = new Likelihood(model, samples);
        List<List<Maximum>> groups = [];
        foreach (int[] sides in model.Groups)
        {
            bool[] held = [.. model.Free.Select(free => !sides.Contains(free.Sides[0]))];
            List<Maximum> ends = Explore(likelihood, StartingPoints.Of(likelihood, sides),
                start => likelihood.Climb(point => likelihood.At(point, sides), start, held));
            groups.Add(Peaks(likelihood, ends));
            if (Refusal(likelihood, sides, ends, groups[^1]) is { } refusal)
            {
                return refusal;
            }
        }

        return Conclude(likelihood, groups);
    }

    /// <summary>Climbs from each start, and then from between each two of the distinct peaks found.</summary>
    public static List<Maximum> Explore(
        Likelihood likelihood, IEnumerable<double[]> starts, Func<double[], Maximum> climb)
    {
        List<Maximum> ends = [.. starts.Select(climb)],
            peaks = Peaks(likelihood, ends).FindAll(peak => !peak.AtLimit);
        var between = peaks.SelectMany(
            (_, i) => peaks.Skip(i + 1), (one, other) => likelihood.Between(one.Point, other.Point));
        return [.. ends, .. between.Select(climb)];
    }

    /// <summary>
    /// The highest peak or limit, then the other distinct peaks. None counts if a climb passed them all without
    /// ending, unless it was drawn to an end of the support.
    /// </summary>
    private static List<Maximum> Peaks(Likelihood likelihood, IEnumerable<Maximum> climbs)
    {
        Maximum[] ends = [.. climbs
            .Where(end => end.HasArrived || !(double.IsNaN(end.Value) || likelihood.EndMeetsData(end.Point)))
            .OrderByDescending(end => end.Value - (end.AtLimit ? SamePeak : 0))];
        var peaks = new List<Maximum>();
        foreach (Maximum end in ends.Where(end => end.HasArrived))
        {
            if (peaks.Count == 0 || (!end.AtLimit && end.Value < peaks[^1].Value - SamePeak))
            {
                peaks.Add(end);
            }
        }

        return peaks is [var best, ..] && ends[0].Value <= best.Value + (best.AtLimit ? SameLimit : SamePeak)
            ? peaks
            : [];
    }

    private static Fit? Refusal(Likelihood likelihood, int[] sides, List<Maximum> ends, List<Maximum> peaks)
    {
        if (peaks is [{ AtLimit: false }, ..])
        {
            return null;
        }

        // A ridge that is level from end to end looks like a limit from any point on it.
        int? flat = sides.Where(side => !likelihood.Samples[side].HasSpread).Cast<int?>().FirstOrDefault(),
            blamed = sides is [int only] ? only : flat;
        if ((peaks is [_, ..] || flat is null)
            && Identification.Dependent(likelihood, sides, ends[0].Start) is { } index)
        {
            return Fitting.Fit.Refused(Reason.NotIdentified, blamed) with { Unidentified = index };
        }

        return peaks is [_, ..] ? null : Fitting.Fit.Refused(Reason.NoFiniteEstimate, blamed) with
        {
            GrowsAtEnd = ends.Exists(end => double.IsFinite(end.Value) && likelihood.EndMeetsData(end.Point)),
        };
    }

    private static Fit Conclude(Likelihood likelihood, List<List<Maximum>> groups)
    {
        Model model = likelihood.Model;
        int GroupOf(int index) => Array.FindIndex(model.Groups, sides => sides.Contains(model.Free[index].Sides[0]));
        double[] Join(Func<int, double[]> pointOf) =>
            [.. model.Free.Select((_, index) => pointOf(GroupOf(index))[index])];
        Peak PeakOf(Maximum[] parts) =>
            new(new(likelihood.DistributionsAt(Join(group => parts[group].Point)),
                    likelihood.DistributionsAt(
                        Join(group => parts[group].AtLimit ? parts[group].Start : parts[group].Point))),
                parts.Sum(part => part.Value));

        Maximum[] best = [.. groups.Select(peaks => peaks[0])];
        Array.ForEach(best, each => each.Ascent.Conclude(Lane.Mask<Scalar>(true), Lane.Mask<Scalar>(each.AtLimit)));
        double[] point = Join(group => best[group].Point);
        Estimate r = EstimateOf(likelihood, 0, point, best);
        if (!r.Exists)
        {
            return Fitting.Fit.Refused(r.Failure == Reason.RunsOff ? Reason.NoFiniteEstimate : Reason.OutOfRange, null);
        }

        var others = groups.SelectMany((peaks, group) =>
            peaks.Skip(1).Select(peak => PeakOf([.. best[..group], peak, .. best[(group + 1)..]])));
        return new Fit(r with { LinkError = r.LinkError < NoError ? 0 : r.LinkError },
            [PeakOf(best), .. others.OrderByDescending(peak => peak.LogLikelihood)])
        {
            Further =
                [.. Enumerable.Range(1, model.Targets.Length - 1)
                    .Select(target => EstimateOf(likelihood, target, point, best))],
            ErrorOf = function =>
            {
                const double Step = 1e-6;
                double Moved(int index, double by) =>
                    function(likelihood.DistributionsAt([.. point.Select((at, i) => at + (i == index ? by : 0))]));
                Scalar[] slopes =
                    [.. point.Select((_, index) => (Scalar)((Moved(index, Step) - Moved(index, -Step)) / (2 * Step)))];
                return Math.Sqrt(best.Sum(each => each.Ascent.Curvature.Variance(slopes).Value));
            },
            Parameters =
                [.. likelihood.SlopesAt(point).Select((slope, index) => Describe(best[GroupOf(index)], index, slope))],
        };
    }

    private static Estimate EstimateOf(Likelihood likelihood, int target, double[] point, Maximum[] groups)
    {
        Target own = likelihood.Model.Targets[target];
        Quadratic link = likelihood.LinkAt(point, target);
        Scalar[] gradient = Array.ConvertAll(link.Gradient, slope => (Scalar)slope);

        bool roundsToEnd = double.IsInfinity(link.Value) && own.Range.HasHighEnd;
        double error = roundsToEnd ? 0 : Math.Sqrt(groups.Sum(each => each.Ascent.Curvature.Variance(gradient).Value));
        if (!roundsToEnd && !double.IsFinite(link.Value + error))
        {
            bool diverges = own.NodesAt(likelihood.DistributionsAt(point), likelihood.Model.Units) is null;
            return Estimate.Missing(diverges ? Reason.Diverges : Reason.OutsideRange);
        }

        return groups.Any(each => each.Ascent.Drift(gradient).Value > Coordinates.MostDrift * error)
            ? Estimate.Missing(Reason.RunsOff)
            : new(link.Value, error, AtLimit: groups.Any(each => each.AtLimit));
    }

    private static ParameterFit Describe(Maximum maximum, int index, double slope)
    {
        var gradient = new Scalar[maximum.Point.Length];
        gradient[index] = 1;
        bool onBound = Scalar.Any(maximum.Ascent.IsOnBound(index)), runsOff = Scalar.Any(maximum.Ascent.RunsOff(index));
        double error = Math.Abs(slope) * Math.Sqrt(maximum.Ascent.Curvature.Variance(gradient).Value);
        return new(onBound || runsOff ? double.NaN : error, onBound, runsOff);
    }

    /// <summary>What rules out an estimate at once, where rounding could pass an endless rise off as a peak.</summary>
    private static Reason Obstacle(Model model, PerSide<Sample> samples, int side)
    {
        var (family, sample) = (model.Families[side], samples[side]);
        if (sample.IsOutsideSupport
            || (family.Threshold is { } low && model.Known[side][low] is { } first
                && (first > sample.FirstFailure
                    || (first == sample.FirstFailure && !family.Parameters[low].Closed.High)))
            || (family.Ceiling is { } high && model.Known[side][high] < sample.Rows[^1].Position))
        {
            return Reason.OutsideSupport;
        }

        if (!sample.Rows.All(row => double.IsFinite(family.FromAxis(Math.Abs(row.Position)))))
        {
            return Reason.OutOfRange;
        }

        bool unanchored = family.Parameters.Count > 1
            && model.Known[side].All(known => known is null)
            && (model.Shared.Count == 0
                || (model.CommonBaseline is not null && samples.All(each => each.IsEmpty || !each.HasSpread)));
        return unanchored && !sample.HasSpread ? Reason.NoFiniteEstimate : Reason.None;
    }
}
