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

    /// <summary>What is wrong, to follow "is not a distribution:"; or null.</summary>
    public static string? Fault(Distribution distribution)
    {
        Family family = distribution.Family;
        if (!family.Definition.IsTyped)
        {
            return null;
        }

        var cdf = new Tape(family.WrittenCdf);
        int reach = (int)(Math.Asinh(family.Support.Farthest) / Step);
        double[] positions = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(i => Math.Sinh(i * Step))],
            values = new double[positions.Length];
        cdf.Map(distribution.Parameters, positions, values);
        (double X, double Cdf)[] points = [.. positions.Select(family.FromAxis).Zip(values)];

        // Beyond where it has reached 0 or 1, a formula may overflow without harm.
        int first = Array.FindIndex(points, point => double.IsFinite(point.Cdf)),
            last = Array.FindLastIndex(points, point => double.IsFinite(point.Cdf));
        return first < 0
            ? "it has no value anywhere"
            : Shape(points[first..(last + 1)], family.Support) ?? Inverse(distribution, cdf).FirstOrDefault();
    }

    /// <summary>
    /// A warning for each formula whose tail is mostly rounding where it is as small as R or 1 − R. A sound tail has
    /// the slope that the density gives it.
    /// </summary>
    public static IEnumerable<string> LostDigits(Pair<Distribution> sides, TargetValue r)
    {
        // Above this, even a tail that was taken from 1 has six digits.
        const double Safe = 1e-10, Rise = 1e-3;
        double small = Math.Max(Math.Min(r.Value, r.Complement), 1e-100);
        foreach (int side in sides.Sides(side => side.Family.Definition.IsTyped && small < Safe))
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
                yield return $"The {Pair.Names[side]}'s formula loses its digits in its {tail} tail, so a probability "
                    + $"as small as {small:G2} may be far out. Write it as {key}, in a form that takes nothing from 1.";
            }
        }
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

    private static IEnumerable<string> Inverse(Distribution distribution, Tape cdf) =>
        from p in (double[])[0.5, 0.01, 0.9]
        let found = cdf.At(distribution.Parameters, distribution.AtHazard(-Math.Log(1 - p)))
        where !(Math.Abs(found - p) < 1e-6)
        select distribution.Family.Definition.Quantile is null
            ? $"its cdf jumps past {p}"
            : $"its quantile is not the inverse of its cdf, which takes the quantile of {p} to {found:G4}";
}
