using StressStrength.Statistics.Families;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Sampling;

namespace StressStrength.Statistics.Fitting;

/// <summary>A logit R, which is infinite if the profile never falls so far, and the best fit that has it.</summary>
internal sealed record ProfilePoint(double Logit, Pair<Distribution> Distributions);

/// <summary>What <see cref="ProfileLikelihood"/> finds, far sooner, on one lane of the kernel.</summary>
internal sealed class LaneProfile
{
    private const int MaxSteps = 25;

    private readonly Model model;
    private readonly ILaneFitter<Scalar> kernel;
    private readonly Pair<LaneSample<Scalar>> samples;
    private readonly Pair<Distribution> fitted;
    private readonly Estimate estimate;

    public LaneProfile(
        Model model,
        ILaneFitter<Scalar> kernel,
        Pair<Sample> data,
        Pair<Distribution> fitted,
        Estimate estimate
    )
    {
        (this.model, this.kernel, this.fitted, this.estimate) = (model, kernel, fitted, estimate);
        samples = data.Select(sample =>
        {
            var lane = new LaneSample<Scalar>();
            lane.Expect(sample.Rows.Length, sample.Survivors > 0);
            lane.Load(0, sample.Rows);
            return lane;
        });
    }

    /// <summary>The point with this signed likelihood root; null if the kernel cannot find it.</summary>
    public ProfilePoint? Solve(double root)
    {
        // Distances are measured outwards from the estimate.
        double sign = Math.Sign(root),
            wanted = Math.Abs(root);
        double distance = wanted * estimate.LogitError,
            inside = 0,
            outside = double.PositiveInfinity;
        var parameters = new Scalar[model.Places.Strength.Length + model.Places.Stress.Length];
        Pair<Distribution> point = fitted;

        // Each search sets out afresh, so that its answer does not depend on which came before.
        kernel.StartFrom(fitted);
        double height = Scalar.Any(kernel.FitHeld(samples, estimate.Logit, out _))
            ? kernel.Height(samples).Value
            : double.NaN;
        for (int step = 0; step < MaxSteps && distance < ProfileLikelihood.Furthest && double.IsFinite(height); step++)
        {
            if (!Hold(estimate.Logit + (sign * distance), point, out Scalar slope))
            {
                return null;
            }

            kernel.GetParameters(parameters);
            point = model.Distributions(parameters, 0);
            double fall = Math.Sqrt(2 * Math.Max(0, height - kernel.Height(samples).Value));
            (inside, outside) = fall < wanted ? (distance, outside) : (inside, distance);
            double newton = distance + ((wanted - fall) * fall / (-sign * slope.Value));
            if (Math.Abs(fall - wanted) < ProfileLikelihood.Tolerance && double.IsFinite(newton))
            {
                return new ProfilePoint(estimate.Logit + (sign * newton), point);
            }

            distance =
                newton > inside && newton < Math.Min(outside, 3 * distance) ? newton
                : double.IsFinite(outside) ? (inside + outside) / 2
                : 3 * distance;
        }

        return null;
    }

    /// <summary>Going on from the last fit is quickest, and a fresh start from a near one is surest.</summary>
    private bool Hold(double logit, Pair<Distribution> near, out Scalar slope)
    {
        kernel.StartFromLast();
        if (Scalar.Any(kernel.FitHeld(samples, logit, out slope)))
        {
            return true;
        }

        kernel.StartFrom(near);
        return Scalar.Any(kernel.FitHeld(samples, logit, out slope));
    }
}
