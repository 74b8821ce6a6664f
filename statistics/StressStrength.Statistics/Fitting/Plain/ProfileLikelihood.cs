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

    /// <summary>Climbs that may stop short, each drawing the search back, before it gives up.</summary>
    private const int MostSetbacks = 8;

    private readonly Likelihood likelihood;
    private readonly int target;
    private readonly Estimate estimate;
    private readonly double[] origin;
    private readonly double highest;
    private readonly double spring;

    public ProfileLikelihood(Likelihood likelihood, int target, Parent fitted, Estimate estimate)
    {
        (this.likelihood, this.target, this.estimate) = (likelihood, target, estimate);
        origin = likelihood.PointOf(likelihood.Model.FreeValues(fitted.Start));
        highest = likelihood.At(likelihood.PointOf(likelihood.Model.FreeValues(fitted.Distributions))).Value;
        spring = Stiffness / (estimate.LinkError * estimate.LinkError);
    }

    /// <summary>
    /// How far from an estimate's link a limit is sought, in the direction of a sign. Any further, and a probability
    /// rounds to 0 or 1, so the way back to a link of 0 does not count.
    /// </summary>
    public static double Furthest(TargetRange range, double link, double sign) =>
        (range.HasLowEnd ? 600 : Support.FarthestOnLine) + Math.Max(0, -sign * link);

    /// <summary>The point with this likelihood root, which is signed as the target less its estimate.</summary>
    public ProfilePoint Solve(double root)
    {
        // Distances are measured outwards from the estimate.
        double sign = Math.Sign(root),
            wanted = Math.Abs(root);
        double distance = wanted * estimate.LinkError,
            slack = distance / Stiffness;
        double inside = 0,
            outside = double.PositiveInfinity,
            furthest = Furthest(likelihood.Model.Targets[target].Range, estimate.Link, sign);
        double[] point = origin, start = origin;
        bool thorough = estimate.AtLimit;
        int setbacks = 0;
        for (int step = 0; step < MaxSteps && distance < furthest; step++)
        {
            double anchor = distance + slack;
            if (Climb(estimate.Link + (sign * anchor), start, thorough) is not { } end)
            {
                if (++setbacks > MostSetbacks)
                {
                    break;
                }

                (distance, thorough) = (thorough ? (inside + distance) / 2 : distance, true);
                continue;
            }

            (point, start) = (end.Point, end.AtLimit ? end.Start : end.Point);
            double reached = sign * (likelihood.LinkAt(point, target).Value - estimate.Link);
            double fall = Math.Sqrt(2 * Math.Max(0, highest - likelihood.At(point).Value));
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

        return At(
            distance >= furthest && double.IsInfinity(outside) ? double.PositiveInfinity
            : outside - inside < 100 * Tolerance * estimate.LinkError ? (inside + outside) / 2
            : double.NaN);

        ProfilePoint At(double away) =>
            new(estimate.Link + (sign * away),
                new(likelihood.DistributionsAt(point), likelihood.DistributionsAt(start)));
    }

    /// <summary>The signed likelihood root at a link; NaN if the search stops short.</summary>
    public double RootAt(double link)
    {
        double anchor = link, miss = 0;
        double[] point = origin;
        for (int step = 0; step < 4; step++)
        {
            anchor += miss;
            if (Climb(anchor, point, thorough: step == 0) is not { } end)
            {
                return double.NaN;
            }

            point = end.Point;
            miss = link - likelihood.LinkAt(point, target).Value;
        }

        // The spring's tension is the slope, which covers what little distance is left.
        double there = likelihood.At(point).Value + (spring * (link - miss - anchor) * miss);
        return Math.Sign(link - estimate.Link) * Math.Sqrt(2 * Math.Max(0, highest - there));
    }

    /// <summary>Null if the highest climb met overflow, or for any other reason stopped short of its top.</summary>
    private Maximum? Climb(double anchor, double[] start, bool thorough)
    {
        Quadratic Tied(double[] point)
        {
            Quadratic sum = likelihood.At(point), link = likelihood.LinkAt(point, target);
            double stretch = link.Value - anchor;
            sum.AddFunctionOf(link, -spring * stretch * stretch / 2, -spring * stretch, -spring);
            return sum;
        }

        Maximum[] ends = [.. PlainFitter
            .Explore(likelihood, thorough ? StartingPoints.Of(likelihood).Prepend(start) : [start],
                from => likelihood.Climb(Tied, from, tolerance: 1e-11))
            .Where(end => double.IsFinite(end.Value) && (end.IsLevel || !likelihood.EndMeetsData(end.Point)))
            .OrderByDescending(end => end.Value)];
        return ends.FirstOrDefault(end =>
            end.IsLevel && end.Value >= ends[0].Value - (end.AtLimit ? PlainFitter.SameLimit : Tolerance));
    }
}
