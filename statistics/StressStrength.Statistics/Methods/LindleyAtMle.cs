using MathNet.Numerics.LinearAlgebra;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>lindley</c> with <c>around: mle</c>: u + Σ (u_ij / 2 + u_i ρ_j) σ_ij + Σ ℓ_ijk σ_ij σ_kl u_l / 2 (Lindley, 1980).
/// It is the same in any coordinates, if the log prior ρ has their Jacobian, and so is found in the fitter's.
/// </summary>
internal sealed class LindleyAtMle(MethodRequest request) : Method(request)
{
    /// <summary>The last sum is a slope of the Hessian, taken over this many standard errors each way.</summary>
    private const double Step = 1e-3;

    private readonly Priors priors = request.Priors(joint: true);
    private readonly Loss? loss = request.Loss();

    private enum Centre
    {
        Mode,
        Mle,
    }

    public override bool HasInterval => false;

    public override double Cost => 200;

    private LogPrior Prior => field ??= new(priors);

    public static bool IsWanted(MethodRequest request)
    {
        request.Tolerate("around");
        return request.Has("around") && request.Choice("around", Centre.Mode) == Centre.Mle;
    }

    public override Answer Apply(Trial trial)
    {
        Likelihood likelihood = trial.Likelihood;
        double[] point = likelihood.PointOf(Design.Model.FreeValues(trial.Fitted.Distributions));
        Quadratic link = likelihood.LinkAt(point, Target), target = new(point.Length),
            prior = Prior.DensityAt(likelihood, point);
        if (trial.Estimate.AtLimit || likelihood.IsOnBound(point) || !double.IsFinite(prior.Value))
        {
            return Answer.Missing(Reason.NoApproximation);
        }

        TargetValue centre = Range.At(link.Value);
        target.AddFunctionOf(link, centre.Value, Range.Slope(centre), Range.SecondDerivative(centre));
        prior.Add(Prior.JacobianAt(likelihood, point).All);
        Matrix<double> covariance = -likelihood.At(point).Hessian.Inverse();
        Vector<double> gradient = CreateVector.Dense(target.Gradient), direction = covariance * gradient;
        double variance = gradient * direction, step = variance > 0 ? Step / Math.Sqrt(variance) : 0;
        double Trace(double along) =>
            (covariance * likelihood.At([.. CreateVector.Dense(point) + (along * direction)]).Hessian).Trace();
        double skew = step > 0 ? (Trace(step) - Trace(-step)) / (2 * step) : 0,
            shift = ((covariance * target.Hessian).Trace() / 2) + (CreateVector.Dense(prior.Gradient) * direction)
                + (skew / 2);
        TargetValue estimate = loss?.Approximate(centre, shift, variance) ?? centre + shift;
        return double.IsFinite(estimate.Value) && Range.Clip(estimate) == estimate
            ? Answer.Point(estimate)
            : Answer.Missing(Reason.NoApproximation);
    }
}
