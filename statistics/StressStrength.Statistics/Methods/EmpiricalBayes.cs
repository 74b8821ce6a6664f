using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>empirical-bayes</c>: the posterior of R with the baseline fixed at its marginal posterior mode.
/// </summary>
internal sealed class EmpiricalBayes : BayesMethod
{
    public EmpiricalBayes(MethodRequest request)
        : base(request) => RequireMode(request, Priors);

    public override double Cost => CommonBaselinePosterior.CostOf(Priors.Model);

    public static void RequireMode(MethodRequest request, Priors priors)
    {
        request.Require(
            CommonBaselinePosterior.Suits(priors.Model),
            "needs one family on both sides, with a multiplier, and its other parameters shared or known. Use bayes."
        );
        request.Require(
            priors
                .Model.Free.Zip(priors.ByIndex)
                .All(pair => pair.First.Parameter.Domain == Domain.Positive || pair.Second.Shape >= 1),
            "finds no mode under a gamma prior of shape below 1 on a parameter that can be 0. Use bayes, or a shape of 1 or more."
        );
    }

    public override Answer Apply(Trial trial)
    {
        var posterior = new CommonBaselinePosterior(Priors, trial.Samples, trial.Fitted);
        var (lattice, failure) = posterior.AtMode();
        return failure == Reason.None
            ? Summarise(new SmoothPosterior(lattice, posterior.Step, Priors.Model), trial)
            : Answer.Missing(failure);
    }
}
