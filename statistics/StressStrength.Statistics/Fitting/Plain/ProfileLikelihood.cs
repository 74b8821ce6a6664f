namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The highest log-likelihood at each link of the target. A spring ties it to an anchor in place of a constraint.
/// Wherever the climb then ends is exactly on the profile, and the spring's tension there is the profile's slope.
/// </summary>
internal sealed class ProfileLikelihood
{
    /// <summary>The spring's stiffness, in units of the profile's own curvature at its peak.</summary>
    private const double Stiffness = 50;

    /// <summary>In the likelihood root. One more Newton step follows, which squares the error.</summary>
    public const double Tolerance = 1e-5;

    private const int MaxSteps = 60;

    private readonly Likelihood likelihood;
    private readonly Estimate estimate;
    private readonly double[] peak;
    private readonly double highest;
    private readonly double spring;

    public ProfileLikelihood(Likelihood likelihood, Pair<Distribution> fitted, Estimate estimate)
    {
        (this.likelihood, this.estimate) = (likelihood, estimate);
        peak = likelihood.PointOf(likelihood.Model.FreeValues(fitted));
        highest = likelihood.At(peak, 0, 1).Value;
        spring = Stiffness / (estimate.LinkError * estimate.LinkError);
    }

    /// <summary>How far from the estimate a limit is sought. Past it, a probability rounds to 0 or 1.</summary>
    public static double Furthest(Model model) => model.Target.Range.HasLowEnd ? 600 : Support.FarthestOnLine;

    /// <summary>The point with this likelihood root, which is signed as the target less its estimate.</summary>
    public ProfilePoint Solve(double root)
    {
        // Distances are measured outwards from the estimate.
        double sign = Math.Sign(root),
            wanted = Math.Abs(root);
        double distance = wanted * estimate.LinkError,
            slack = distance / Stiffness;
        double inside = 0,
            outside = double.PositiveInfinity;
        double[] point = peak;
        bool thorough = false;
        for (int step = 0; step < MaxSteps && distance < Furthest(likelihood.Model); step++)
        {
            double anchor = distance + slack;
            point = Climb(
                estimate.Link + (sign * anchor), thorough ? StartingPoints.Of(likelihood).Prepend(point) : [point]);
            double reached = sign * (likelihood.LinkAt(point).Value - estimate.Link);
            double fall = Math.Sqrt(2 * Math.Max(0, highest - likelihood.At(point, 0, 1).Value));
            slack = anchor - reached;
            (inside, outside) =
                fall < wanted ? (Math.Max(inside, reached), outside) : (inside, Math.Min(outside, reached));
            distance = reached + ((wanted - fall) * fall / (spring * slack));
            if (Math.Abs(fall - wanted) < Tolerance || outside - inside < Tolerance * estimate.LinkError)
            {
                // Following one peak is quick. Before trusting it, see whether another has risen above it.
                if (thorough || likelihood.Model.Families.All(family => StartingPoints.CountFor(family) == 1))
                {
                    return At(Math.Clamp(distance, Math.Min(inside, outside), Math.Max(inside, outside)));
                }

                (thorough, outside) = (true, double.PositiveInfinity);
            }
            else if (!(distance > inside && distance < Math.Min(outside, 3 * anchor)))
            {
                distance = double.IsFinite(outside) ? (inside + outside) / 2 : 3 * anchor;
            }
        }

        return At(double.IsFinite(outside) ? (inside + outside) / 2 : double.PositiveInfinity);

        ProfilePoint At(double away) => new(estimate.Link + (sign * away), likelihood.DistributionsAt(point));
    }

    /// <summary>The signed likelihood root at a link.</summary>
    public double RootAt(double link)
    {
        double anchor = link, miss = 0;
        double[] point = peak;
        for (int step = 0; step < 4; step++)
        {
            anchor += miss;
            point = Climb(anchor, step == 0 ? StartingPoints.Of(likelihood).Prepend(point) : [point]);
            miss = link - likelihood.LinkAt(point).Value;
        }

        // The spring's tension is the slope, which covers what little distance is left.
        double there = likelihood.At(point, 0, 1).Value + (spring * (link - miss - anchor) * miss);
        return Math.Sign(link - estimate.Link) * Math.Sqrt(2 * Math.Max(0, highest - there));
    }

    private double[] Climb(double anchor, IEnumerable<double[]> starts)
    {
        var ascent = likelihood.Climber(
            point =>
            {
                Quadratic sum = likelihood.At(point, 0, 1),
                    link = likelihood.LinkAt(point);
                double stretch = link.Value - anchor;
                sum.AddFunctionOf(link, -spring * stretch * stretch / 2, -spring * stretch, -spring);
                return sum;
            },
            tolerance: 1e-11);
        return PlainFitter.Explore(likelihood, starts, start => ascent.From(start)).MaxBy(end => end.Value)!.Point;
    }
}
