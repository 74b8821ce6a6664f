namespace StressStrength.Statistics.Methods;

/// <summary>A method that reports an estimate and a credible interval from the target's posterior.</summary>
internal abstract class BayesMethod(MethodRequest request) : Method(request)
{
    private readonly Summary summary = request.Choice("summary", Summary.Mean);
    private readonly Interval interval = request.Choice("interval", Interval.Shortest);
    private readonly double tail = request.Design.Tail;
    private readonly bool oneSided = request.Design.OneSided;

    private enum Summary
    {
        Mean,
        Median,
        Mode,
    }

    private enum Interval
    {
        Shortest,
        EqualTail,
    }

    protected Priors Priors { get; } = request.Priors();

    protected Answer Summarise(IPosterior posterior, Trial trial)
    {
        var (lower, upper) =
            interval == Interval.Shortest && !oneSided
                ? posterior.Shortest(1 - (2 * tail))
                : (posterior.Quantile(tail), posterior.Quantile(1 - tail));
        var estimate = summary switch
        {
            Summary.Mean => posterior.Mean,
            Summary.Median => posterior.Quantile(0.5),
            _ => posterior.Mode(),
        };
        return new Answer(estimate, posterior.StandardDeviation, lower, upper)
        {
            Doubt = trial.IsReported && Priors.HasUnboundedFlat ? Reason.FlatPrior : Reason.None,
            Details = trial.IsReported
                ? new MethodResult { LogitPercentiles = Percentiles.OfLink(posterior.Quantile, Range) }
                : null,
        };
    }
}
