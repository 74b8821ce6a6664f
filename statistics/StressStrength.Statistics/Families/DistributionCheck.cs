namespace StressStrength.Statistics.Families;

/// <summary>Whether a formula is a distribution at given parameters, judged along the whole of its axis.</summary>
internal static class DistributionCheck
{
    /// <summary>What rounding may add to a cdf.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The mass that may lie beyond double precision at either end.</summary>
    private const double Leftover = 1e-5;

    /// <summary>The step in the inverse sinh of the position: fine near 0, yet it reaches the ends.</summary>
    private const double Step = 0.04;

    private static readonly Cache<Family, (Tape Tape, double Farthest)> Written = new();

    /// <summary>What is wrong, to follow "is not a distribution:"; or null.</summary>
    public static string? Fault(Distribution distribution)
    {
        Family family = distribution.Family;
        if (!family.Definition.IsTyped)
        {
            return null;
        }

        if (family is { Threshold: { } low, Ceiling: { } high }
            && !(distribution.Parameters[low] < distribution.Parameters[high]))
        {
            return "its support ends before it begins";
        }

        var (tape, farthest) = Written.Get(family, () => AlongItsSupport(family));
        (double X, double Cdf)[] At(params double[] positions)
        {
            double[] values = new double[2 * positions.Length];
            tape.Map(distribution.Parameters, positions, values);
            return [.. values[..positions.Length].Zip(values[positions.Length..])];
        }

        // Where a formula itself ends, it must have reached 0 or 1 by then.
        (double X, double Cdf) Edge(double inside, double outside)
        {
            for (int halvings = 0; halvings < 60 && family.Formulas.HasMovingEnd; halvings++)
            {
                double middle = (inside + outside) / 2;
                (inside, outside) = double.IsFinite(At(middle)[0].Cdf) ? (middle, outside) : (inside, middle);
            }

            return At(inside)[0];
        }

        int steps = (int)(Math.Asinh(farthest) / Step);
        double[] grid = [.. Enumerable.Range(-steps, (2 * steps) + 1).Select(i => Math.Sinh(i * Step))];
        var points = At(grid);

        // Beyond where it has reached 0 or 1, a formula may overflow without harm.
        int first = Array.FindIndex(points, point => double.IsFinite(point.Cdf)),
            last = Array.FindLastIndex(points, point => double.IsFinite(point.Cdf));
        if (first < 0)
        {
            return "it has no value anywhere";
        }

        points = [Edge(grid[first], grid[Math.Max(first - 1, 0)]), .. points[first..(last + 1)],
            Edge(grid[last], grid[Math.Min(last + 1, 2 * steps)])];
        return Shape(points, distribution.Support) ?? Inverse(distribution).FirstOrDefault();
    }

    /// <summary>
    /// A warning for each formula whose tail is mostly rounding where it is as small as R or 1 − R. A sound tail has
    /// the slope that the density gives it.
    /// </summary>
    public static IEnumerable<string> LostDigits(PerSide<Distribution> sides, TargetValue r)
    {
        // Above this, even a tail that was taken from 1 has six digits.
        const double Safe = 1e-10, Rise = 1e-3;
        double small = Math.Max(Math.Min(r.Value, r.Complement), 1e-100);
        foreach (int side in sides.Sides(side => side.Family.Definition.IsTyped && small < Safe)
            .Where(side => side < 2))
        {
            Distribution formula = sides[side];
            bool lower = (side == 0) == (r.Complement < r.Value);
            double Tail(double at) => lower ? formula.LogCdf(at) : formula.LogSurvival(at);
            double position = formula.AtHazard(lower ? small : -Math.Log(small));
            double step = Rise
                * small
                / Math.Exp(formula.LogDensity(position) + formula.Family.Support.LogJacobian(position).Value!.Value);
            if (!(Math.Abs((Math.Abs(Tail(position + step) - Tail(position - step)) / (2 * Rise)) - 1) < Rise))
            {
                var (tail, key) = lower ? ("lower", "cdf") : ("upper", "survival");
                yield return $"The {PerSide.Names[side]}'s formula loses its digits in its {tail} tail, so a "
                    + $"probability as small as {small:G2} may be far out. Write it as {key}, in a form that takes "
                    + "nothing from 1.";
            }
        }
    }

    /// <summary>x and its cdf, on an axis that stretches the support between whatever ends it has.</summary>
    private static (Tape, double Farthest) AlongItsSupport(Family family)
    {
        var (low, high, _) = family.Support.Bounds;
        var bounds = new Bounds(
            family.Threshold is { } threshold ? family.Variables[threshold] : low,
            family.Ceiling is { } ceiling ? family.Variables[ceiling] : high);
        Expr x = bounds.Value(Expr.Column(0, 0));
        return (new Tape(x, family.CdfAt(x)),
            bounds.IsLogarithmic ? Support.FarthestStretched : Support.FarthestOnLine);
    }

    private static string? Shape((double X, double Cdf)[] points, Support support)
    {
        if (points[0].Cdf > 1 - Leftover && points[^1].Cdf < Leftover)
        {
            return "its cdf falls from 1 to 0. Exchange the keys cdf and survival";
        }

        // The fault nearest the middle is at an x that the reader knows.
        var strays = points.Index().OrderBy(point => Math.Abs((2 * point.Index) - points.Length));
        foreach (var (i, (x, cdf)) in strays)
        {
            if (!(cdf is > -Rounding and < 1 + Rounding))
            {
                return double.IsNaN(cdf)
                    ? $"it has no value at x = {x:G4}"
                    : $"its cdf is {cdf:G4} at x = {x:G4}, outside 0 to 1";
            }

            if (i > 0 && cdf < points[i - 1].Cdf - Rounding)
            {
                return $"its cdf decreases near x = {x:G4}";
            }
        }

        var (first, last, cure) = (points[0], points[^1], $"Check its support, which is x {support}");
        return first.Cdf > Leftover ? $"its cdf starts from {first.Cdf:G4} at x = {first.X:G2}, not 0. {cure}"
            : last.Cdf < 1 - Leftover ? $"its cdf rises only to {last.Cdf:G4} by x = {last.X:G2}, not 1. {cure}"
            : null;
    }

    private static IEnumerable<string> Inverse(Distribution distribution) =>
        from p in (double[])[0.5, 0.01, 0.9]
        let found = Math.Exp(distribution.LogCdf(distribution.AtHazard(-Math.Log(1 - p))))
        where !(Math.Abs(found - p) < 1e-6)
        select distribution.Family.Definition.Quantile is null
            ? $"its cdf jumps past {p}"
            : $"its quantile is not the inverse of its cdf, which takes the quantile of {p} to {found:G4}";
}
