using MathNet.Numerics;

namespace StressStrength.Statistics.Fitting;

/// <summary>
/// Trapezoid rules for a mean over a distribution, with nodes evenly spaced in its normal score. There the integrand of
/// R is close to a normal density, for which the rule's error falls faster than exponentially as the step shrinks.
/// </summary>
internal static class NormalNodes
{
    /// <summary>That of the <see cref="Rules"/>.</summary>
    public const int Count = 6;

    /// <summary>
    /// The first serves most pairs with an R from 0.001 to 0.999, and the last an R of 1e-290. The fine ones stop at 7,
    /// past which a formula that takes its tail from 1 is only rounding.
    /// </summary>
    private static readonly (double Step, int NodesEachWay)[] Rules =
    [
        (1.0 / 2, 13),
        (1.0 / 4, 28),
        (1.0 / 8, 56),
        (1.0 / 4, 56),
        (1.0 / 32, 224),
        (1.0 / 16, 592),
    ];

    public static Table<T> Create<T>(int rule) where T : unmanaged, ILanes<T>
    {
        var (step, each) = Rules[rule];
        var table = new Table<T>(NodeColumn.Count);
        table.Resize((2 * each) + 1);
        for (int node = 0; node < table.Rows; node++)
        {
            double score = (node - each) * step,
                weight = step * Scalar.Exp((-score * score / 2) - Constants.LogSqrt2Pi).Value,
                ripple = node % 2 == 0 ? weight : -weight;
            double[] row =
            [
                weight,
                ripple,
                ripple * score / 2,
                node % (2 * each) == 0 ? weight : 0,
                -Special.LogPhi<Scalar>(-score).Value,
            ];
            for (int column = 0; column < row.Length; column++)
            {
                Lane.Of(ref table[column][node]).Fill(row[column]);
            }
        }

        return table;
    }

    /// <summary>Fills in a parent's position and log density at each node.</summary>
    public static void Place<T>(Table<T> table, Distribution parent) where T : unmanaged, ILanes<T>
    {
        double[] positions = [.. table[NodeColumn.Hazard].ToArray().Select(hazards => Lane.Get(hazards, 0))];
        parent.Family.Invert(parent.Parameters, positions);
        foreach (var (node, logDensity) in parent.Logs(Term.Density, positions).Index())
        {
            // Far out a formula may have no value. The node is then given no weight.
            bool sound = double.IsFinite(logDensity);
            Lane.Of(ref table[NodeColumn.Position][node]).Fill(positions[sound ? node : positions.Length / 2]);
            Lane.Of(ref table[NodeColumn.LogDensity][node]).Fill(sound ? logDensity : double.PositiveInfinity);
        }
    }
}
