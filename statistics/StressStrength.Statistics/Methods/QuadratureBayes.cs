using StressStrength.Statistics.Fitting;

namespace StressStrength.Statistics.Methods;

/// <summary><c>bayes</c> where the baseline is shared or known: the posterior with no Monte Carlo error.</summary>
internal sealed class QuadratureBayes : BayesMethod
{
    public QuadratureBayes(MethodRequest request)
        : base(request) => request.Tolerate("draws", "burnIn");

    public override double Cost => CommonBaselinePosterior.CostOf(Priors.Model);

    public override Answer Apply(Trial trial)
    {
        var posterior = new CommonBaselinePosterior(Priors, trial.Samples, trial.Fitted);
        var (lattice, failure) = posterior.Integrated();
        return failure == Reason.None
            ? Summarise(new SmoothPosterior(lattice, posterior.Step, Priors.Model), trial)
            : Answer.Missing(failure);
    }
}
