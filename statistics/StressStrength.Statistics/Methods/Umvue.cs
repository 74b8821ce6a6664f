using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace StressStrength.Statistics.Methods;

/// <summary><c>umvue</c>: the unbiased estimate of least variance, for a known baseline.</summary>
internal sealed class Umvue : Method
{
    private readonly Pivot pivot;

    public Umvue(MethodRequest request)
        : base(request)
    {
        pivot = Pivot.WithKnownBaseline(request);
        request.RequireOneComponent();
    }

    public override bool HasInterval => false;
    public override double Cost => 5;

    public override Answer Apply(Trial trial)
    {
        var (m, n) = pivot;
        double contrast = Design.Model.Scale!.ContrastOf(trial.Estimate.Link);
        TargetValue estimate = (m, n) switch
        {
            (0, _) => Tail(n, Math.Exp(-contrast)),
            (_, 0) => Tail(m, Math.Exp(contrast)) is var (tail, rest) ? new(rest, tail) : default,

            // The estimated odds are (m / V) / (n / U), which gives the ratio of the total exposures.
            _ => Math.Exp(contrast) * n / m is var ratio && ratio <= 1
                ? new TargetValue(0, 1) + Sum(m, n, ratio)
                : new TargetValue(1, 0) - Sum(n, m, 1 / ratio),
        };
        return Answer.Point(estimate);
    }

    /// <summary>Against a fixed value, exp(−H) has the unbiased estimate (1 − Ĥ / m)^(m − 1).</summary>
    private static TargetValue Tail(int m, double exposure)
    {
        double log = exposure < m ? (m - 1) * SpecialFunctions.Log1p(-exposure / m) : double.NegativeInfinity;
        return new(Math.Exp(log), exposure < m ? -SpecialFunctions.Expm1(log) : 1);
    }

    /// <summary>
    /// 1 − (n − 1) ∫ (1 − t)^(n−2) (1 − ρt)^(m−1) dt for ρ ≤ 1. Expanding in powers of 1 − t, and not of t, makes it
    /// the mean of k / (n − 1 + k) over a binomial k, in which nothing cancels.
    /// </summary>
    private static double Sum(int m, int n, double ratio) =>
        Enumerable.Range(1, m - 1).Sum(k => Binomial.PMF(ratio, m - 1, k) * k / (n - 1 + k));
}
