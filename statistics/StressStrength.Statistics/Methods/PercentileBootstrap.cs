using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary><c>boot-p</c>: the quantiles of the resamples' estimates.</summary>
internal sealed class PercentileBootstrap(MethodRequest request) : Bootstrap(request)
{
    protected override void Collect(
        Estimate parent,
        ReadOnlySpan<double> logits,
        ReadOnlySpan<double> errors,
        Span<double> statistics
    ) => logits.CopyTo(statistics);

    protected override (Chance Lower, Chance Upper) Interval(Estimate parent, ReadOnlySpan<double> statistics) =>
        (Quantiles.OfLogits(statistics, Tail), Quantiles.OfLogits(statistics, 1 - Tail));
}
