namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>tierney-kadane</c>: a posterior mean as the ratio of two Laplace integrals (Tierney and Kadane, 1986), in the
/// parameters that carry the priors. It needs a positive function, so a plain mean needs a positive target.
/// </summary>
internal sealed class TierneyKadane(MethodRequest request) : Method(request)
{
    private readonly Priors priors = request.Priors(joint: true);

    /// <summary>The mean is the estimate under the entropy loss with a q of −1.</summary>
    private readonly Loss loss = request.Loss() ?? new EntropyLoss(-1);

    public override bool HasInterval => false;

    public override bool NeedsFit => !priors.MayBeProper;

    public override double Cost => 1000;

    private LogPrior Prior => field ??= new(priors);

    public override Answer Apply(Trial trial)
    {
        if (trial.Estimate.Failure == Reason.OutsideSupport || !priors.Suffice(trial))
        {
            return Answer.Missing(
                trial.Estimate.Failure == Reason.OutsideSupport ? Reason.OutsideSupport : Reason.ImproperPosterior);
        }

        Likelihood likelihood = trial.Likelihood;
        Quadratic LogPosterior(double[] point)
        {
            Quadratic sum = likelihood.At(point);
            sum.Add(Prior.DensityAt(likelihood, point).All);
            return sum;
        }

        var (mode, logMass) = trial.Remember((priors.Key, nameof(TierneyKadane)), () =>
            Laplace(likelihood, LogPosterior, likelihood.PointOf(Design.Model.FreeValues(trial.Start))));
        TargetValue centre = Range.At(likelihood.LinkAt(mode, Target).Value);
        Quadratic Weighted(double[] point)
        {
            Quadratic sum = LogPosterior(point), link = likelihood.LinkAt(point, Target);
            TargetValue value = Range.At(link.Value);
            var (first, second) = loss.Slopes(value);
            double slope = Range.Slope(value);
            sum.AddFunctionOf(link, loss.LogTerm(value, centre), first * slope,
                (second * slope * slope) + (first * Range.SecondDerivative(value)));
            return sum;
        }

        TargetValue estimate = loss.Estimate(Laplace(likelihood, Weighted, mode).LogMass - logMass, centre);
        return double.IsFinite(estimate.Value) && Range.Clip(estimate) == estimate
            ? Answer.Point(estimate)
            : Answer.Missing(Reason.NoApproximation);
    }

    /// <summary>
    /// At a peak, a change of coordinates only multiplies the Hessian's determinant by the squared Jacobian.
    /// </summary>
    private Integral Laplace(Likelihood likelihood, Func<double[], Quadratic> log, double[] start)
    {
        Maximum top = likelihood.Climb(log, start);
        bool inside = top is { HasArrived: true, AtLimit: false } && !likelihood.IsOnBound(top.Point);
        return new(top.Point, inside
            ? top.Value + Prior.JacobianAt(likelihood, top.Point).Value
                - (Math.Log((-log(top.Point).Hessian).Determinant()) / 2)
            : double.NaN);
    }

    /// <summary>Up to a constant; NaN if there is no peak.</summary>
    private sealed record Integral(double[] Mode, double LogMass);
}
