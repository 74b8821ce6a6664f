namespace StressStrength.Statistics.Methods;

/// <summary><c>boot-p</c>: the quantiles of the resamples' estimates.</summary>
internal sealed class PercentileBootstrap(MethodRequest request) : Bootstrap(request, request.Estimator())
{
    protected override void Collect(
        Estimate parent, ReadOnlySpan<double> links, ReadOnlySpan<double> errors, Span<double> statistics
    ) => links.CopyTo(statistics);

    protected override (TargetValue, TargetValue) Interval(Estimate parent, ReadOnlySpan<double> statistics) =>
        (Quantiles.OfLinks(statistics, Tail, Range), Quantiles.OfLinks(statistics, 1 - Tail, Range));
}
