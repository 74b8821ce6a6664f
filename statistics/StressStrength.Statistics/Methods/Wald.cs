using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Methods;

/// <summary>An interval from the estimated link and its error alone, so that lanes find many at once.</summary>
internal abstract class DirectMethod(MethodRequest request) : Method(request)
{
    protected double Z { get; } = -Normal.InvCDF(0, 1, request.Design.Tail);

    public abstract void Limits(
        in Wide link, in Wide linkError, in TargetValues estimate, out TargetValues lower, out TargetValues upper);

    public override Answer Apply(Trial trial) => Around(EstimateIn(trial));

    public Answer Around(Estimate estimate)
    {
        TargetValues value = Range.At((Wide)estimate.Link);
        Limits(estimate.Link, estimate.LinkError, value, out TargetValues lower, out TargetValues upper);
        return new Answer(value[0], Range.Slope(value[0]) * estimate.LinkError, lower[0], upper[0]);
    }
}

/// <summary>
/// <c>mle</c> and <c>mps</c>: the estimate, give or take z standard errors from its objective's curvature.
/// </summary>
internal sealed class Wald : DirectMethod
{
    public Wald(MethodRequest request, Estimator? estimator = null)
        : base(request) => Estimator = request.Usable(estimator ?? Estimator.Mle);
    [MethodImpl(AggressiveOptimization)]
    public override void Limits(
        in Wide link, in Wide linkError, in TargetValues estimate, out TargetValues lower, out TargetValues upper)
    {
        Wide margin = Z * Range.Slope(estimate) * linkError;
        lower = estimate + -margin;
        upper = estimate + margin;
    }
}

/// <summary><c>logit</c>: the same interval built on the link, which keeps it inside the target's range.</summary>
internal sealed class LinkWald(MethodRequest request) : DirectMethod(request)
{
    [MethodImpl(AggressiveOptimization)]
    public override void Limits(
        in Wide link, in Wide linkError, in TargetValues estimate, out TargetValues lower, out TargetValues upper)
    {
        if (!Range.HasHighEnd)
        {
            (lower, upper) = (Range.At(link - (Z * linkError)), Range.At(link + (Z * linkError)));
            return;
        }

        // Each limit has the estimate's odds times this factor, or over it. The floor keeps 0 or 1 from giving 0/0.
        Wide factor = Wide.Exp(Wide.Max(-700, -Z * linkError));
        lower = Normalised(estimate.Value * factor, estimate.Complement);
        upper = Normalised(estimate.Value, estimate.Complement * factor);
    }

    [MethodImpl(AggressiveInlining)]
    private static TargetValues Normalised(Wide value, Wide complement)
    {
        Wide inverse = 1 / (value + complement);
        return new(value * inverse, complement * inverse);
    }
}
