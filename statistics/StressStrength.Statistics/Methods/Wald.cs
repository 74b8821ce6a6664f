using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace StressStrength.Statistics.Methods;

/// <summary><c>mle</c>: the estimate, give or take z standard errors from the observed information.</summary>
internal sealed class Wald(MethodRequest request) : Method
{
    private readonly double z = -Normal.InvCDF(0, 1, request.Design.Tail);

    /// <summary>R and its delta-method standard error.</summary>
    public static (Chance R, double Error) Plain(Estimate estimate)
    {
        var r = Chance.OfLogit(estimate.Logit);
        return (r, r.Slope * estimate.LogitError);
    }

    public override Answer Apply(Trial trial) => Around(trial.Estimate);

    public Answer Around(Estimate estimate)
    {
        var (r, error) = Plain(estimate);
        return new Answer(r, error, r - (z * error), r + (z * error));
    }
}

/// <summary><c>logit</c>: the same interval built on logit R, which keeps it inside (0, 1).</summary>
internal sealed class LogitWald(MethodRequest request) : Method
{
    private readonly double z = -Normal.InvCDF(0, 1, request.Design.Tail);

    public override Answer Apply(Trial trial)
    {
        var (logit, logitError, _) = trial.Estimate;
        var (r, error) = Wald.Plain(trial.Estimate);
        return new Answer(r, error, Chance.OfLogit(logit - (z * logitError)), Chance.OfLogit(logit + (z * logitError)));
    }
}
