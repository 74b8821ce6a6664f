using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Methods;

/// <summary>
/// <c>boot-t</c>: Hall's interval [R̂ − se · t(1 − α/2), R̂ − se · t(α/2)], where t = (R̂* − R̂) / se*.
/// </summary>
internal sealed class StudentisedBootstrap : Bootstrap
{
    private readonly Scale scale;

    public StudentisedBootstrap(MethodRequest request)
        : base(request) => scale = request.Choice("scale", Scale.Plain);

    private enum Scale
    {
        Plain,
        Logit,
    }

    protected override int Collect(Estimate parent, ReadOnlySpan<Estimate> resamples, Span<double> statistics)
    {
        var (r, complement) = Chance.OfLogit(parent.Logit);
        int kept = 0;
        foreach (var (logit, logitError, _) in resamples)
        {
            double shift = logit - parent.Logit;
            if (scale == Scale.Plain)
            {
                // (R* − R) / (R* (1 − R*)), in a form that keeps its digits when both are close to 0 or 1.
                double ratio = Math.Exp(Math.Clamp(shift, -700, 700));
                shift = (r * (ratio - 1)) + (complement * (1 - (1 / ratio)));
            }

            if (shift / logitError is var t && !double.IsNaN(t))
            {
                statistics[kept++] = t;
            }
        }

        return kept;
    }

    protected override (Chance Lower, Chance Upper) Interval(Estimate parent, ReadOnlySpan<double> statistics)
    {
        double low = Quantiles.Of(statistics, Tail),
            high = Quantiles.Of(statistics, 1 - Tail);
        var (r, error) = Wald.Plain(parent);
        return scale == Scale.Plain
            ? (r - (error * high), r - (error * low))
            : (
                Chance.OfLogit(parent.Logit - (parent.LogitError * high)),
                Chance.OfLogit(parent.Logit - (parent.LogitError * low))
            );
    }
}
