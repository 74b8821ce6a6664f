namespace StressStrength.Statistics.Methods;

/// <summary>A method that reports an estimate and a credible interval from the target's posterior.</summary>
internal abstract class BayesMethod(MethodRequest request, bool takesJointPrior) : Method(request)
{
    private readonly PosteriorSummary summary = new(request, isBayes: true);

    /// <summary>With no proper prior, samples that have no MLE have no posterior either.</summary>
    public override bool NeedsFit => !Priors.MayBeProper;

    protected Priors Priors { get; } = request.Priors(takesJointPrior);

    protected Answer Summarise(IPosterior posterior, Trial trial, Reason doubt = Reason.None) =>
        summary.Of(posterior, trial, trial.IsReported && Priors.HasUnboundedFlat ? Reason.FlatPrior : doubt);
}
