using StressStrength.Statistics.Bayes;

namespace StressStrength.Statistics.Methods;

/// <summary><c>bayes</c> where the baseline is shared or known: the posterior with no Monte Carlo error.</summary>
internal sealed class QuadratureBayes : BayesMethod
{
    public QuadratureBayes(MethodRequest request)
        : base(request) => request.Tolerate("draws", "burnIn");

    /// <summary>About thirty nodes for each baseline parameter.</summary>
    public override double Cost => 20 * Math.Pow(30, Priors.Model.Free.Count - 2);

    public override Answer Apply(Trial trial)
    {
        var posterior = new CommonBaselinePosterior(Priors, trial.Samples, trial.Fitted);
        return posterior.Obstacle != Reason.None ? Answer.Missing(posterior.Obstacle)
            : posterior.Integrated() is { IsDefined: true } lattice
                ? Summarise(new SmoothPosterior(lattice, posterior.Step))
            : Answer.Missing(Reason.ImproperPosterior);
    }
}
