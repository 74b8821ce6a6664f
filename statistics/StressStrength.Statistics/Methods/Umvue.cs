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
        // The estimated odds are (m / V) / (n / U), which gives the ratio of the total exposures.
        var (m, n) = pivot;
        double ratio = Math.Exp(trial.Estimate.Link) * n / m;
        TargetValue estimate =
            ratio <= 1 ? new TargetValue(0, 1) + Sum(m, n, ratio) : new TargetValue(1, 0) - Sum(n, m, 1 / ratio);
        return new Answer(estimate, double.NaN, TargetValue.None, TargetValue.None);
    }

    /// <summary>
    /// 1 − (n − 1) ∫ (1 − t)^(n−2) (1 − ρt)^(m−1) dt for ρ ≤ 1. Expanding in powers of 1 − t, and not of t, makes it
    /// the mean of k / (n − 1 + k) over a binomial k, in which nothing cancels.
    /// </summary>
    private static double Sum(int m, int n, double ratio) =>
        Enumerable.Range(1, m - 1).Sum(k => Binomial.PMF(ratio, m - 1, k) * k / (n - 1 + k));
}
