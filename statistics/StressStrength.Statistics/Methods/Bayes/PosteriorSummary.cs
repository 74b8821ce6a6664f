namespace StressStrength.Statistics.Methods;

/// <summary>How a method turns a distribution of its target into an estimate and an interval.</summary>
internal sealed class PosteriorSummary
{
    private readonly Design design;
    private readonly TargetRange range;
    private readonly Summary summary;
    private readonly Loss? loss;
    private readonly Interval interval;

    /// <param name="request">The method's entry.</param>
    /// <param name="isBayes">If not, it takes only the kind of interval, which by default has equal tails.</param>
    public PosteriorSummary(MethodRequest request, bool isBayes)
    {
        (design, range) = (request.Design, request.Design.Model.Targets[request.Target].Range);
        loss = isBayes ? request.Loss() : null;
        summary = isBayes && loss is null ? request.Choice("summary", Summary.Mean) : Summary.Mean;
        interval = request.Choice("interval", isBayes ? Interval.Shortest : Interval.EqualTail);
    }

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

    /// <param name="posterior">The distribution.</param>
    /// <param name="trial">Whose it is.</param>
    /// <param name="doubt">One that goes before any doubt of the summary.</param>
    public Answer Of(IPosterior posterior, Trial trial, Reason doubt)
    {
        var (lower, upper) = interval == Interval.Shortest && !design.OneSided
            ? posterior.Shortest(1 - (2 * design.Tail))
            : (posterior.Quantile(design.Tail), posterior.Quantile(1 - design.Tail));
        var (estimate, reason) = summary switch
        {
            Summary.Mean => posterior.Under(loss),
            Summary.Median => (posterior.Quantile(0.5), Reason.None),
            _ => (posterior.Mode(), Reason.None),
        };
        if (reason != Reason.None && !reason.IsDoubt())
        {
            return Answer.Missing(reason);
        }

        bool outside = estimate - lower < 0 || (estimate - upper > 0 && !design.OneSided);
        return new Answer(estimate, posterior.StandardDeviation, lower, upper)
        {
            Doubt = doubt != Reason.None
                ? doubt
                : reason != Reason.None
                ? reason
                : outside
                ? Reason.OutsideInterval
                : Reason.None,
            Details =
                trial.IsReported ? new() { LogitPercentiles = Percentiles.OfLink(posterior.Quantile, range) } : null,
        };
    }
}
