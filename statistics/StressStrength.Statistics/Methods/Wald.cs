using MathNet.Numerics.Distributions;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// An interval that needs only the estimate of logit R and its error, so that a simulation finds many at once.
/// </summary>
internal abstract class DirectMethod(MethodRequest request) : Method
{
    protected double Z { get; } = -Normal.InvCDF(0, 1, request.Design.Tail);

    public abstract void Limits(
        in Wide logit,
        in Wide logitError,
        in Chances r,
        out Chances lower,
        out Chances upper
    );

    public override Answer Apply(Trial trial) => Around(trial.Estimate);

    public Answer Around(Estimate estimate)
    {
        var r = Chances.OfLogit(estimate.Logit);
        Limits(estimate.Logit, estimate.LogitError, r, out Chances lower, out Chances upper);
        return new Answer(r[0], r[0].Slope * estimate.LogitError, lower[0], upper[0]);
    }
}

/// <summary><c>mle</c>: the estimate, give or take z standard errors from the observed information.</summary>
internal sealed class Wald(MethodRequest request) : DirectMethod(request)
{
    /// <summary>R and its delta-method standard error.</summary>
    public static (Chance R, double Error) Plain(Estimate estimate)
    {
        var r = Chance.OfLogit(estimate.Logit);
        return (r, r.Slope * estimate.LogitError);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Limits(
        in Wide logit,
        in Wide logitError,
        in Chances r,
        out Chances lower,
        out Chances upper
    )
    {
        Wide margin = Z * r.Slope * logitError;
        lower = r + -margin;
        upper = r + margin;
    }
}

/// <summary><c>logit</c>: the same interval built on logit R, which keeps it inside (0, 1).</summary>
internal sealed class LogitWald(MethodRequest request) : DirectMethod(request)
{
    [MethodImpl(AggressiveOptimization)]
    public override void Limits(
        in Wide logit,
        in Wide logitError,
        in Chances r,
        out Chances lower,
        out Chances upper
    )
    {
        // Each limit has the odds of R times this factor, or over it. The floor keeps an R of 0 or 1 from giving 0/0.
        Wide factor = Wide.Exp(Wide.Max(-700, -Z * logitError));
        lower = Normalised(r.Value * factor, r.Complement);
        upper = Normalised(r.Value, r.Complement * factor);
    }

    [MethodImpl(AggressiveInlining)]
    private static Chances Normalised(Wide value, Wide complement)
    {
        Wide inverse = 1 / (value + complement);
        return new(value * inverse, complement * inverse);
    }
}
