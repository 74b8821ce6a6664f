namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>lindley</c>: Lindley's approximation to the posterior mean of R when both multipliers are gamma, with the
/// posterior's equal-tail interval. An unknown baseline is fixed as in <c>empirical-bayes</c>.
/// </summary>
internal sealed class Lindley : Method
{
    private readonly Priors priors;
    private readonly Loss? loss;
    private readonly double tail;
    private readonly bool reversed;

    public Lindley(MethodRequest request)
        : base(request)
    {
        (priors, loss, tail) = (request.Priors(joint: false), request.Loss(), request.Design.Tail);
        QuadratureBayes.RequireMode(request, priors);
        request.RequireOneComponent();
        request.Require(priors.Model.FixedSide is null, "needs a sample on each side. Use bayes.");
        reversed = priors.Model.CommonBaseline!.Reversed;
        request.Require(request.Design.Layouts.All(layout => layout.IsConjugate(reversed)),
            $"needs gamma posteriors, which {priors.Model.Families.Strength.Name} does not have with "
            + $"{(reversed ? "survivors, late entry" : "ranks, lower records")} or intervals. Use bayes.");
        request.Require(
            PerSide.Both(priors.OfMultiplier).All(prior => prior.IsGamma),
                "needs gamma priors on the multipliers. Use bayes.");
    }

    public override double Cost => CommonBaselinePosterior.CostOf(priors.Model);

    public override Answer Apply(Trial trial)
    {
        var fixedBaseline = new CommonBaselinePosterior(priors, trial.Samples, trial.Fitted.Start);
        var (lattice, failure) = fixedBaseline.AtMode();
        if (failure != Reason.None)
        {
            return Answer.Missing(failure);
        }

        // A gamma's mode is (shape − 1) / rate, and r is R at the two modes.
        var (u, v) = (fixedBaseline.Sides[reversed ? 0 : 1]!, fixedBaseline.Sides[reversed ? 1 : 0]!);
        if (u.Shape <= 1 || v.Shape <= 1)
        {
            return Answer.Missing(Reason.TooFewFailures);
        }

        var r = TargetValue.OfLogit(Math.Log((u.Shape - 1) / (v.Shape - 1)) - u.LogRate + v.LogRate);
        double slope = Range.Slope(r), shift = slope * ((r.Complement / (u.Shape - 1)) - (r.Value / (v.Shape - 1)));
        TargetValue estimate =
            loss?.Approximate(r, shift, slope * slope * ((1 / (u.Shape - 1)) + (1 / (v.Shape - 1)))) ?? r + shift;
        var posterior = new SmoothPosterior(lattice, fixedBaseline.Step, priors.Model.Scale!);
        return new Answer(
            Range.Clip(estimate), posterior.StandardDeviation, posterior.Quantile(tail), posterior.Quantile(1 - tail));
    }
}
