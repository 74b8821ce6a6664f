namespace StressStrength.Statistics.Fitting;

/// <summary>A far quicker <see cref="ProfileLikelihood"/>. Every lane has the same samples, and its own root.</summary>
internal sealed class LaneProfile(Model model, PerSide<Layout> layouts)
{
    private const int MostSteps = 25;

    private readonly LaneFitter<Narrow> fitter =
        new(model, layouts.Select(layout => new LaneSample<Narrow>(layout)));

    /// <summary>The point with each signed likelihood root; null where the lanes cannot find it.</summary>
    public ProfilePoint?[] Solve(
        PerSide<Sample> data, Parent fitted, int target, Estimate estimate, ReadOnlySpan<double> roots)
    {
        fitter.State.Load(data);
        fitter.StartFrom(fitted);
        var points = new ProfilePoint?[roots.Length];
        for (int first = 0; first < roots.Length; first += Narrow.Count)
        {
            int count = Math.Min(Narrow.Count, roots.Length - first);
            Narrow some = 1;
            roots.Slice(first, count).CopyTo(Lane.Of(ref some));
            fitter.Resume(fitted.Distributions, estimate.AtLimit);
            Narrow found = Search(Lane.First<Narrow>(count), some, target, estimate, out Narrow links);
            fitter.State.FindEstimates();
            for (int lane = 0; lane < count; lane++)
            {
                PerSide<Distribution> held = fitter.State.DistributionsOf(lane);
                points[first + lane] = Lane.IsSet(found, lane)
                    ? new(Lane.Get(links, lane), new(held, Lane.IsSet(fitter.AtLimit, lane) ? fitted.Start : held))
                    : null;
            }
        }

        return points;
    }

    /// <summary>Newton's method on the root, within a bracket. Distances run outwards from the estimate.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Narrow Search(Narrow open, Narrow roots, int target, Estimate estimate, out Narrow links)
    {
        double Furthest(double way) => ProfileLikelihood.Furthest(model.Targets[target].Range, estimate.Link, way);
        Narrow highest = fitter.LogLikelihood(),
            sign = Narrow.Select(roots < 0, -1, 1),
            wanted = Narrow.Abs(roots),
            distance = wanted * estimate.LinkError;
        Narrow inside = 0,
            outside = double.PositiveInfinity,
            furthest = Narrow.Select(roots < 0, Furthest(-1), Furthest(1)),
            found = 0;
        links = 0;
        for (int step = 0; step < MostSteps && Narrow.Any(open); step++)
        {
            open = fitter.FitHeld(
                open, target, estimate.Link + (sign * distance), estimate.Link, estimate.LinkError, out Narrow slope);
            Narrow fall = Narrow.Sqrt(2 * Narrow.Max(0, highest - fitter.LogLikelihood())),
                newton = distance + ((fall - wanted) * fall / (sign * slope)),
                done =
                    open
                    & (Narrow.Abs(fall - wanted) < ProfileLikelihood.Tolerance)
                    & (newton < double.PositiveInfinity);
            links = Narrow.Select(done, estimate.Link + (sign * newton), links);
            (inside, outside) = (
                Narrow.Select(fall < wanted, distance, inside), Narrow.Select(fall < wanted, outside, distance));
            Narrow fallback = Narrow.Select(outside < double.PositiveInfinity, 0.5 * (inside + outside), 3 * distance);
            distance = Narrow.Select(
                (newton > inside) & (newton < Narrow.Min(outside, 3 * distance)), newton, fallback);
            found |= done;
            open &= ~done & (fall >= 0) & (distance < furthest);
        }

        return found;
    }
}
