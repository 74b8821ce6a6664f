namespace StressStrength.Statistics.Numerics;

/// <summary>Where a climb ended. <see cref="Curvature"/> is null unless that is a peak.</summary>
internal sealed record Maximum(double[] Point, double Value, Curvature? Curvature);

/// <summary>Newton's method with a line search, for variables that are unbounded or must not fall below zero.</summary>
/// <param name="objective">The function to maximise.</param>
/// <param name="nonNegative">Which variables have a bound at zero.</param>
/// <param name="longestSteps">How far each variable may move from a point in one step.</param>
/// <param name="tolerance">The gain, in log-likelihood, that is no longer worth a step.</param>
internal sealed class Ascent(
    Func<double[], Quadratic> objective, bool[] nonNegative, Func<double[], double[]> longestSteps, double tolerance)
{
    private const int MaxSteps = 300;
    private const int MaxHalvings = 60;

    /// <summary>As a share of the longest step. On a slope that only flattens out, no step is so short.</summary>
    private const double SettledStep = 1e-3;

    /// <summary>A variable that starts on its bound stays until the others have this little left to gain.</summary>
    private const double FaceGain = 1e-3;

    /// <summary>Values that differ by less than this share are equal, for all that their rounding can tell.</summary>
    private const double ValueNoise = 1e-12;

    /// <summary>Climbs from a start, moving only the variables that are not held.</summary>
    public Maximum From(double[] start, bool[]? held = null)
    {
        double[] point = start;
        Quadratic here = objective(point);
        bool onFace = point.Where((value, i) => nonNegative[i] && value == 0).Any();
        for (int steps = 0; steps < MaxSteps && double.IsFinite(here.Value); steps++)
        {
            var (step, curvature) = NewtonStep(point, here, held, onFace);
            double gain = step.Select((move, i) => move == 0 ? 0 : move * here.Gradient[i]).Sum();
            double length = step.Zip(longestSteps(point), (move, longest) => move == 0 ? 0 : Math.Abs(move) / longest)
                .Append(0)
                .Max();
            if (onFace && gain < FaceGain)
            {
                onFace = false;
            }
            else if (gain < tolerance && length < SettledStep)
            {
                return new Maximum(point, here.Value, curvature.IsPeak ? curvature : null);
            }
            else if (!double.IsFinite(gain) || !Advance(ref point, ref here, step, Math.Min(1, 1 / length)))
            {
                break;
            }
        }

        return new Maximum(point, here.Value, null);
    }

    /// <summary>Holds each variable on its bound that the gradient, or else the step, would push through it.</summary>
    private (double[] Step, Curvature Curvature) NewtonStep(double[] point, Quadratic here, bool[]? held, bool onFace)
    {
        bool OnBound(int i) => nonNegative[i] && point[i] == 0;
        bool[] pinned =
            [.. here.Gradient.Select((slope, i) => held?[i] == true || (OnBound(i) && (onFace || !(slope > 0))))];
        while (true)
        {
            var curvature = new Curvature(here.Hessian, pinned);
            double[] step = curvature.Solve(here.Gradient);
            int blocked = Enumerable.Range(0, step.Length).FirstOrDefault(i => OnBound(i) && step[i] < 0, -1);
            if (blocked < 0)
            {
                return (step, curvature);
            }

            pinned[blocked] = true;
        }
    }

    private bool Advance(ref double[] point, ref Quadratic here, double[] step, double fraction)
    {
        double[] from = point;
        double ToBound(int i) => nonNegative[i] && step[i] < 0 ? -from[i] / step[i] : double.PositiveInfinity;
        fraction = Enumerable.Range(0, step.Length).Select(ToBound).Append(fraction).Min();
        double noise = Math.Max(ValueNoise * (1 + Math.Abs(here.Value)), tolerance);
        for (int halvings = 0; halvings < MaxHalvings; halvings++, fraction /= 2)
        {
            double[] trial = [.. from.Select((value, i) => fraction == ToBound(i) ? 0 : value + (fraction * step[i]))];
            Quadratic there = objective(trial);
            if (there.Value >= here.Value - noise && double.IsFinite(there.Value))
            {
                (point, here) = (trial, there);
                return true;
            }
        }

        return false;
    }
}
