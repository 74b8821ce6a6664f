using MathNet.Numerics.Integration;

namespace StressStrength.Statistics.Models;

/// <summary>
/// An adaptive Gauss-Kronrod rule for the means of one distribution's cdf and survival function over another. It runs
/// over the logit of the outer distribution's probability, so neither long tails nor unbounded densities trouble it,
/// and each mean gets the same relative accuracy however small it is.
/// </summary>
internal sealed class OverlapRule
{
    private const int MaxPanels = 400;

    /// <summary>The 15 nodes, padded to fill whole vectors.</summary>
    private const int Nodes = 16;

    /// <summary>Panels start at these logits of both sides, so that neither can hide between two nodes.</summary>
    private static readonly double[] Breaks = [-700, -250, -100, -40, -16, -6, -2, 2, 6, 16, 40, 100, 250, 700];

    private static readonly (double[] Offsets, double[] Kronrod, double[] Gauss) Rule = CreateRule();

    private readonly Distribution outer, inner;
    private List<Panel> panels = [];
    private (double Low, double High)? innerBody;

    public OverlapRule(Distribution outer, Distribution inner, double tolerance)
    {
        (this.outer, this.inner) = (outer, inner);

        // The far tails hold less than e^−reach, and are added only if a mean turns out small enough for that to
        // matter.
        double reach = Breaks.First(logit => Math.Exp(-logit) < tolerance * 1e-2);
        Cover(reach, tolerance);
        if (Math.Exp(-reach) > tolerance * Math.Min(MeanCdf, MeanSurvival))
        {
            Cover(Breaks[^1], tolerance);
        }

        // A search for a quantile stops where its formula overflows, and would pile the nodes up there.
        if (outer.Family is { Definition.IsTyped: true, Formulas.Inverse: null } and not SystemFamily
            && outer.Body() is var (low, high) && double.IsNaN(low + high))
        {
            (MeanCdf, MeanSurvival) = (double.NaN, double.NaN);
        }
    }

    public double MeanCdf { get; private set; }
    public double MeanSurvival { get; private set; }

    /// <summary>The logit of the mean cdf, which is R if the outer distribution is the strength.</summary>
    public double Logit => Math.Log(MeanCdf) - Math.Log(MeanSurvival);

    /// <summary>The nodes that matter to one of the means, each on both families' axes.</summary>
    public IEnumerable<(double Outer, double Inner, double Weight)> NodesFor(bool cdf)
    {
        const double Negligible = 1e-13;
        return panels.Where(panel =>
                cdf ? panel.Cdf.Value > Negligible * MeanCdf : panel.Survival.Value > Negligible * MeanSurvival)
            .SelectMany(panel => panel.Positions.Zip(panel.Weights))
            .Where(node => node.Second > 0)
            .Select(node => (node.First, Carry(node.First, outer.Family, inner.Family), node.Second));
    }

    private static double Carry(double position, Family from, Family to) => from.Support.Carry(position, to.Support);

    private static double HazardAt(double logit) => Special.Log1pExp<Scalar>(logit).Value;

    private static (double[], double[], double[]) CreateRule()
    {
        var rule = new GaussKronrodRule(15);
        int Index(int node) => Math.Abs(Math.Min(node, 14) - 7);
        double[] Fill(Func<int, double> value) =>
            [.. Enumerable.Range(0, Nodes).Select(node => node < 15 ? value(node) : 0)];
        return (Fill(node => Math.Sign(node - 7) * rule.KronrodAbscissas[Index(node)]),
            Fill(node => rule.KronrodWeights[Index(node)]),
            Fill(node => Index(node) % 2 == 0 ? rule.GaussWeights[Index(node) / 2] : 0));
    }

    private void Cover(double reach, double tolerance)
    {
        bool InReach(double logit) => Math.Abs(logit) <= reach;
        double[] edges = [.. Breaks.Concat(Breaks.Where(InReach).Select(InnerBreak)).Where(InReach).Distinct().Order()];
        panels = [.. edges.Zip(edges.Skip(1), Integrate)];
        while (true)
        {
            MeanCdf = panels.Sum(panel => panel.Cdf.Value);
            MeanSurvival = panels.Sum(panel => panel.Survival.Value);
            Panel worst = panels.MaxBy(RelativeError)!;
            if (!(RelativeError(worst) > tolerance) || panels.Count >= MaxPanels)
            {
                return;
            }

            double middle = (worst.From + worst.To) / 2;
            panels[panels.IndexOf(worst)] = Integrate(worst.From, middle);
            panels.Add(Integrate(middle, worst.To));
        }
    }

    private double RelativeError(Panel panel) =>
        Math.Max(panel.Cdf.Error / Math.Max(MeanCdf, double.Epsilon),
            panel.Survival.Error / Math.Max(MeanSurvival, double.Epsilon));

    private double InnerAt(double logit) => inner.AtHazard(HazardAt(logit));

    private double InnerBreak(double logit)
    {
        double position = Carry(InnerAt(logit), inner.Family, outer.Family);
        return outer.LogCdf(position) - outer.LogSurvival(position);
    }

    private Panel Integrate(double from, double to)
    {
        double half = (to - from) / 2;
        double[] positions = new double[Nodes];
        double[] weights = new double[Nodes];
        Span<double> density = stackalloc double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            double logit = from + half + (half * Rule.Offsets[node]);
            positions[node] = HazardAt(logit);
            density[node] = half * Math.Exp(logit - (2 * positions[node]));
        }

        outer.Family.Invert(outer.Parameters, positions);
        double[] carried = Array.ConvertAll(positions, position => Carry(position, outer.Family, inner.Family)),
            cdf = Array.ConvertAll(inner.Logs(Term.Cdf, carried), Math.Exp),
            survival = Array.ConvertAll(inner.Logs(Term.Survival, carried), Math.Exp);
        for (int node = 0; node < Nodes; node++)
        {
            // Far out in a tail, a formula may have no value. If it has none nearer in, neither has the mean.
            if (!(Math.Abs(cdf[node] + survival[node] - 1) < 1e-6))
            {
                var (low, high) = innerBody ??= inner.Body();
                cdf[node] = carried[node] >= high ? 1 : carried[node] <= low ? 0 : double.NaN;
                survival[node] = 1 - cdf[node];
            }

            weights[node] = Rule.Kronrod[node] * density[node];
        }

        return new Panel(from, to, positions, weights, Sum(density, cdf), Sum(density, survival));
    }

    private static Area Sum(ReadOnlySpan<double> density, ReadOnlySpan<double> values)
    {
        double kronrod = 0, gauss = 0;
        for (int node = 0; node < Nodes; node++)
        {
            kronrod += Rule.Kronrod[node] * density[node] * values[node];
            gauss += Rule.Gauss[node] * density[node] * values[node];
        }

        return new(kronrod, Math.Abs(kronrod - gauss));
    }

    private readonly record struct Area(double Value, double Error);

    private sealed record Panel(double From, double To, double[] Positions, double[] Weights, Area Cdf, Area Survival);
}
