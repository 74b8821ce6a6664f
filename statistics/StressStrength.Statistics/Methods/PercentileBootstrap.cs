using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary><c>boot-p</c>: the quantiles of the resamples' estimates.</summary>
internal sealed class PercentileBootstrap(MethodRequest request) : Bootstrap(request)
{
    protected override int Collect(Estimate parent, ReadOnlySpan<Estimate> resamples, Span<double> statistics)
    {
        int kept = 0;
        foreach (Estimate resample in resamples)
        {
            if (resample.Exists)
            {
                statistics[kept++] = resample.Logit;
            }
        }

        return kept;
    }

    protected override (Chance Lower, Chance Upper) Interval(Estimate parent, ReadOnlySpan<double> statistics) =>
        (Quantiles.OfLogits(statistics, Tail), Quantiles.OfLogits(statistics, 1 - Tail));
}
