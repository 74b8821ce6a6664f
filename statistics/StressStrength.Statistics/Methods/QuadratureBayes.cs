namespace StressStrength.Statistics.Methods;

/// <summary>
/// The posterior with no Monte Carlo error, where the baseline is shared or known. <c>bayes</c> integrates the baseline
/// out, and <c>empirical-bayes</c> fixes it at its marginal posterior mode.
/// </summary>
internal sealed class QuadratureBayes : BayesMethod
{
    private readonly bool atMode;

    public QuadratureBayes(MethodRequest request, bool atMode)
        : base(request, takesJointPrior: false)
    {
        this.atMode = atMode;
        if (atMode)
        {
            RequireMode(request, Priors);
        }
        else
        {
            request.Tolerate("draws", "burnIn");
        }
    }

    public override double Cost => CommonBaselinePosterior.CostOf(Priors.Model);

    public static bool Suits(MethodRequest request) =>
        request.Target == 0 && !request.Has("priorDensity") && CommonBaselinePosterior.Suits(request.Design.Model);

    public static void RequireMode(MethodRequest request, Priors priors)
    {
        request.RequireMultiplier(knownBaseline: false);
        string? lack = CommonBaselinePosterior.Lack(priors.Model);
        request.Require(lack is null, $"needs {lack}. Use bayes.");
        var shapes = priors.Model.Free.Zip(priors.ByIndex, (free, prior) => (free.Parameter.Domain, prior.Shape));
        request.Require(shapes.All(each => each.Domain == Domain.Positive || each.Shape >= 1),
            "finds no mode under a gamma prior of shape below 1 on a parameter that can be 0. "
                + "Use bayes, or a shape of 1 or more.");
    }

    public override Answer Apply(Trial trial)
    {
        var (posterior, failure) = CommonBaselinePosterior.Of(Priors, trial, atMode);
        return posterior is null ? Answer.Missing(failure) : Summarise(posterior, trial);
    }
}
