namespace StressStrength.Statistics.Models;

/// <summary>The means of one distribution's cdf and survival function over another.</summary>
internal sealed class OverlapRule
{
    private readonly Distribution outer, inner;
    private readonly PanelRule rule;
    private (double Low, double High)? innerBody;

    public OverlapRule(Distribution outer, Distribution inner, double tolerance)
    {
        (this.outer, this.inner, rule) = (outer, inner, new(outer, [inner], (positions, _) => TailsAt(positions)));

        // The far tails hold less than e^−reach, and are added only if a mean turns out small enough for that to
        // matter.
        double reach = PanelRule.Breaks.First(logit => Math.Exp(-logit) < tolerance * 1e-2);
        rule.Cover(reach, tolerance);
        if (Math.Exp(-reach) > tolerance * Math.Min(rule.Sizes[0], rule.Sizes[1]))
        {
            rule.Cover(PanelRule.Breaks[^1], tolerance);
        }

        (MeanCdf, MeanSurvival) = outer.HasSoundQuantiles ? (rule.Sizes[0], rule.Sizes[1]) : (double.NaN, double.NaN);
    }

    public double MeanCdf { get; }

    public double MeanSurvival { get; }

    /// <summary>The logit of the mean cdf, which is R if the outer distribution is the strength.</summary>
    public double Logit => Math.Log(MeanCdf) - Math.Log(MeanSurvival);

    /// <summary>The nodes that matter to one of the means, each on both families' axes.</summary>
    public IEnumerable<(double Outer, double Inner, double Weight)> NodesFor(bool cdf) =>
        rule.Panels.Where(panel => rule.Matters(panel, cdf ? 0 : 1))
            .SelectMany(panel => panel.Positions.Zip(panel.Weights))
            .Where(node => node.Second > 0)
            .Select(node => (node.First, Carry(node.First), node.Second));

    private double Carry(double position) => outer.Family.Support.Carry(position, inner.Family.Support);

    private double[][] TailsAt(double[] positions)
    {
        double[] carried = Array.ConvertAll(positions, Carry),
            cdf = Array.ConvertAll(inner.Logs(Term.Cdf, carried), Math.Exp),
            survival = Array.ConvertAll(inner.Logs(Term.Survival, carried), Math.Exp);
        for (int node = 0; node < carried.Length; node++)
        {
            // Far out in a tail, a formula may have no value. If it has none nearer in, neither has the mean.
            if (!(Math.Abs(cdf[node] + survival[node] - 1) < 1e-6))
            {
                var (low, high) = innerBody ??= inner.Body();
                cdf[node] = carried[node] >= high ? 1 : carried[node] <= low ? 0 : double.NaN;
                survival[node] = 1 - cdf[node];
            }
        }

        return [cdf, survival];
    }
}
