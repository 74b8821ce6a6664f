namespace StressStrength.Statistics.Models;

/// <summary>
/// The columns of a table of nodes. Beside the weights, lanes have two sets that alternate in sign, and so measure the
/// error at twice the step whatever its phase, and one that picks out the two ends. The last two columns are those of
/// the distribution for which the nodes were placed.
/// </summary>
internal static class NodeColumn
{
    public const int Weight = 0, Ripple = 1, TiltedRipple = 2, Edge = 3, Hazard = 4, Position = 5, LogDensity = 6,
        Count = 7;
}

/// <summary>The means over one side that a target has.</summary>
/// <param name="Side">The side that they are over.</param>
/// <param name="Others">The sides whose functions they take at its value.</param>
/// <param name="Integrands">Formulas of a column of its positions.</param>
/// <param name="Terms">Each of them at a node, to be summed with the nodes' weights.</param>
internal sealed record Means(int Side, int[] Others, Expr[] Integrands, Expr[] Terms)
{
    /// <summary>The logit up to which a tail is followed. A mean that converges does not overflow before it.</summary>
    private const double Reach = 600;

    /// <summary>Past this logit, about one in ten million, a formula may have no value.</summary>
    private const double Body = 16;

    /// <summary>
    /// A mean diverges if this share of it is still in doubt, or lies at its last node that has a value.
    /// </summary>
    private const double Unsettled = 1e-6;

    private Tape Tape => field ??= new(Integrands);

    /// <summary>
    /// With an inverse, a node is a quantile of the distribution at hand. Without, it stays where it was placed, and is
    /// weighted by the ratio of the densities.
    /// </summary>
    public static Expr TermOf(Expr integrand, Formulas outer, int table)
    {
        Expr placed = Expr.Column(table, NodeColumn.Position);
        return outer.Inverse is { } inverse
            ? integrand.At(inverse.At(Expr.Column(table, NodeColumn.Hazard, positive: true)))
            : integrand.At(placed) * Expr.Exp(outer.LogDensity.At(placed) - Expr.Column(table, NodeColumn.LogDensity));
    }

    /// <summary>The nodes that matter, as a table; null if a mean diverges.</summary>
    public double[][]? Nodes(PerSide<Distribution> sides, double[] variables, double tolerance)
    {
        List<(double Logit, double[] Values)> sound = [];
        double[][] At(double[] positions, double[] logits)
        {
            double[] all = new double[Integrands.Length * positions.Length];
            Tape.Map(variables, positions, all);
            double[][] values = [.. all.Chunk(positions.Length)];
            foreach (var (node, logit) in logits.Index())
            {
                if (values.All(each => double.IsFinite(each[node])))
                {
                    sound.Add((logit, Array.ConvertAll(values, each => each[node])));
                }
                else if (Math.Abs(logit) > Body)
                {
                    Array.ForEach(values, each => each[node] = 0);
                }
            }

            return values;
        }

        Distribution outer = sides[Side];
        var rule = new PanelRule(outer, Array.ConvertAll(Others, side => sides[side]), At);
        rule.Cover(Reach, tolerance);
        bool HasDiedOut((double Logit, double[] Values) end) =>
            end.Values.Zip(rule.Sizes)
                .All(each => Math.Abs(each.First) * Math.Exp(-Math.Abs(end.Logit)) <= Unsettled * each.Second);
        if (!outer.HasSoundQuantiles || !rule.Sizes.All(double.IsFinite)
            || !(rule.Error < Math.Max(Unsettled, tolerance))
            || !HasDiedOut(sound.MinBy(node => node.Logit)) || !HasDiedOut(sound.MaxBy(node => node.Logit)))
        {
            return null;
        }

        HashSet<double> valued = [.. sound.Select(node => node.Logit)];
        var nodes = rule.Panels.Where(panel => Integrands.Index().Any(each => rule.Matters(panel, each.Index)))
            .SelectMany(panel => panel.Logits.Zip(panel.Positions, panel.Weights))
            .Where(node => node.Third > 0 && valued.Contains(node.First))
            .ToArray();
        double[][] table = new double[NodeColumn.Count][];
        table[NodeColumn.Weight] = Array.ConvertAll(nodes, node => node.Third);
        table[NodeColumn.Hazard] = Array.ConvertAll(nodes, node => PanelRule.HazardAt(node.First));
        table[NodeColumn.Position] = Array.ConvertAll(nodes, node => node.Second);
        table[NodeColumn.LogDensity] = outer.Logs(Term.Density, table[NodeColumn.Position]);
        return table;
    }
}
