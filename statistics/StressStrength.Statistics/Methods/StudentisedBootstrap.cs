using System.Runtime.InteropServices;

namespace StressStrength.Statistics.Methods;

/// <summary><c>boot-t</c>: Hall's [R̂ − se · t(1 − α/2), R̂ − se · t(α/2)], where t = (R̂* − R̂) / se*.</summary>
internal sealed class StudentisedBootstrap : Bootstrap
{
    private readonly Scale scale;

    public StudentisedBootstrap(MethodRequest request)
        : base(request, Estimator.Mle) => scale = request.Choice("scale", Scale.Plain);

    private enum Scale
    {
        Plain,
        Logit,
    }

    [MethodImpl(AggressiveOptimization)]
    protected override void Collect(
        Estimate parent, ReadOnlySpan<double> links, ReadOnlySpan<double> errors, Span<double> statistics)
    {
        int whole = links.Length / Narrow.Count * Narrow.Count;
        Studentise<Narrow>(parent.Link, links[..whole], errors, statistics);
        Studentise<Scalar>(parent.Link, links[whole..], errors[whole..], statistics[whole..]);
    }

    protected override (TargetValue, TargetValue) Interval(Estimate parent, ReadOnlySpan<double> statistics)
    {
        double low = Quantiles.Of(statistics, Tail),
            high = Quantiles.Of(statistics, 1 - Tail);
        Answer onLink = Between(
            parent, parent.Link - (parent.LinkError * high), parent.Link - (parent.LinkError * low));
        var (value, error, lower, upper) = onLink;
        return scale == Scale.Plain ? (value - (error * high), value - (error * low)) : (lower, upper);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Studentise<T>(
        double parent, ReadOnlySpan<double> links, ReadOnlySpan<double> errors, Span<double> statistics)
        where T : unmanaged, ILanes<T>
    {
        var (r, complement) = Range.HasHighEnd ? Range.At(parent) : new(0, 1);
        ReadOnlySpan<T> each = MemoryMarshal.Cast<double, T>(links),
            error = MemoryMarshal.Cast<double, T>(errors);
        Span<T> t = Lane.Over<T>(statistics);
        for (int i = 0; i < each.Length; i++)
        {
            // (R* − R) / (R* (1 − R*)), in a form that keeps its digits when both are close to 0 or 1.
            // With an r of 0, it is the same for a positive target.
            T shift = each[i] - parent,
                ratio = T.Exp(T.Min(350, T.Max(-350, shift)));
            t[i] =
                scale == Scale.Logit || !Range.HasLowEnd
                    ? shift / error[i]
                    : (ratio - 1) * T.Fma(r, ratio, complement) / (ratio * error[i]);
        }
    }
}
