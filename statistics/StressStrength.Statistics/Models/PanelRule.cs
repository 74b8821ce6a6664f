using MathNet.Numerics.Integration;

namespace StressStrength.Statistics.Models;

/// <summary>
/// An adaptive Gauss-Kronrod rule for the means of several functions over one distribution. It runs over the logit of
/// that distribution's probability, so neither long tails nor unbounded densities trouble it, and each mean gets the
/// same relative accuracy however small it is.
/// </summary>
/// <param name="outer">What the means are over.</param>
/// <param name="others">Distributions that the functions involve.</param>
/// <param name="functions">Each function's values, at nodes with these positions and logits.</param>
internal sealed class PanelRule(
    Distribution outer, Distribution[] others, Func<double[], double[], double[][]> functions)
{
    private const int MostPanels = 400;

    /// <summary>The 15 nodes, padded to fill whole vectors.</summary>
    private const int Nodes = 16;

    private static readonly (double[] Offsets, double[] Kronrod, double[] Gauss) Rule = CreateRule();

    /// <summary>Panels start at these logits of every distribution, so that none can hide between two nodes.</summary>
    public static double[] Breaks { get; } = [-700, -250, -100, -40, -16, -6, -2, 2, 6, 16, 40, 100, 250, 700];

    public List<Panel> Panels { get; private set; } = [];

    /// <summary>The mean of each function's size, which for one that is never negative is its mean.</summary>
    public double[] Sizes { get; private set; } = [];

    /// <summary>The largest that a panel's is, as a share of a size.</summary>
    public double Error { get; private set; }

    public static double HazardAt(double logit) => Special.Log1pExp<Scalar>(logit).Value;

    /// <summary>Integrates between a logit and its negative.</summary>
    public void Cover(double reach, double tolerance)
    {
        bool InReach(double logit) => Math.Abs(logit) <= reach;
        var carried = others.SelectMany(_ => Breaks.Where(InReach), BreakOf);
        double[] edges = [.. Breaks.Concat(carried).Concat([-reach, reach]).Where(InReach).Distinct().Order()];
        Panels = [.. edges.Zip(edges.Skip(1), Integrate)];
        while (true)
        {
            Sizes = [.. Panels[0].Areas.Select((_, i) => Panels.Sum(panel => panel.Areas[i].Size))];
            Panel worst = Panels.MaxBy(RelativeError)!;
            Error = RelativeError(worst);
            if (!(Error > tolerance) || Panels.Count >= MostPanels)
            {
                return;
            }

            double middle = (worst.From + worst.To) / 2;
            Panels[Panels.IndexOf(worst)] = Integrate(worst.From, middle);
            Panels.Add(Integrate(middle, worst.To));
        }
    }

    /// <summary>Whether a panel matters to a function's mean.</summary>
    public bool Matters(Panel panel, int function) => panel.Areas[function].Size > 1e-13 * Sizes[function];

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

    private static Area Sum(double[] density, double[] values)
    {
        double kronrod = 0, gauss = 0, size = 0;
        for (int node = 0; node < Nodes; node++)
        {
            kronrod += Rule.Kronrod[node] * density[node] * values[node];
            gauss += Rule.Gauss[node] * density[node] * values[node];
            size += Rule.Kronrod[node] * density[node] * Math.Abs(values[node]);
        }

        return new(size, Math.Abs(kronrod - gauss));
    }

    private double RelativeError(Panel panel)
    {
        double worst = 0;
        for (int i = 0; i < Sizes.Length; i++)
        {
            worst = Math.Max(worst, panel.Areas[i].Error / Math.Max(Sizes[i], double.Epsilon));
        }

        return worst;
    }

    private double BreakOf(Distribution other, double logit)
    {
        double position = other.Family.Support.Carry(other.AtHazard(HazardAt(logit)), outer.Family.Support);
        return outer.LogCdf(position) - outer.LogSurvival(position);
    }

    private Panel Integrate(double from, double to)
    {
        double half = (to - from) / 2;
        double[] logits = Array.ConvertAll(Rule.Offsets, offset => from + half + (half * offset)),
            positions = Array.ConvertAll(logits, HazardAt),
            density = [.. logits.Zip(positions, (logit, hazard) => half * Math.Exp(logit - (2 * hazard)))];
        outer.Family.Invert(outer.Parameters, positions);
        double[] weights = [.. Rule.Kronrod.Zip(density, (weight, each) => weight * each)];
        return new(from, to, logits, positions, weights,
            Array.ConvertAll(functions(positions, logits), values => Sum(density, values)));
    }

    public readonly record struct Area(double Size, double Error);

    public sealed record Panel(
        double From, double To, double[] Logits, double[] Positions, double[] Weights, Area[] Areas);
}
