using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Lanes;

namespace StressStrength.Statistics.Formulas;

/// <summary>
/// Trapezoid nodes for the smaller of R and 1 − R, as the mean of one side's tail over the other. They stand at centre
/// + width · sinh u, about where a parent pair's integrand lies, so each halving of the step about squares the error.
/// </summary>
internal sealed class OverlapNodes<T>
    where T : unmanaged, ILanes<T>
{
    public const double FirstStep = 0.25;

    /// <summary>Nodes on each side of the centre at the first step: out to some 35 standard deviations.</summary>
    private const int FirstNodes = 14;

    private readonly Pair<Family> families;
    private readonly Support axis;
    private readonly double centre,
        width;
    private readonly List<(T[] Outer, T[] Inner, double[] LogWeights)> levels = [];

    public OverlapNodes(Pair<Distribution> parent)
    {
        families = parent.Select(side => side.Family);

        // Across the narrower distribution, the other's tail is smooth.
        var spreads = parent.Select(side => side.Quantile(0.75) - side.Quantile(0.25));
        Outer = spreads.Strength < spreads.Stress ? 0 : 1;

        // Where the family's own axis has an end, the rule runs over a stretched one.
        Support own = families[Outer].Support;
        axis = own with { Stretched = own.Stretched || double.IsFinite(own.Low) };
        var rough = new OverlapRule(parent[Outer], parent[1 - Outer], tolerance: 1e-2);
        Cdf = rough.MeanCdf < rough.MeanSurvival;
        double Tail(double position) =>
            Math.Exp(Cdf ? parent[1 - Outer].LogCdf(position) : parent[1 - Outer].LogSurvival(position));
        var masses = rough
            .NodesFor(Cdf)
            .Select(at => (At: own.Carry(at.Outer, axis), Mass: at.Weight * Tail(at.Inner)))
            .Where(at => at.Mass > 0)
            .ToArray();
        double total = masses.Sum(at => at.Mass);
        LogNegligible = Math.Log(1e-11 * total);
        centre = masses.Sum(at => at.Mass * at.At) / total;
        width = 2 * Math.Sqrt(masses.Sum(at => at.Mass * (at.At - centre) * (at.At - centre)) / total);
    }

    /// <summary>The log of a weight too small to matter to the integral, whatever the tail is there.</summary>
    public double LogNegligible { get; }

    /// <summary>The side that the mean is over.</summary>
    public int Outer { get; }

    /// <summary>Whether the other side's tail is its cdf, and not its survival function.</summary>
    public bool Cdf { get; }

    /// <summary>The nodes that a halving adds to those before it.</summary>
    public (T[] Outer, T[] Inner, double[] LogWeights) Of(int level)
    {
        if (level == levels.Count)
        {
            int reach = FirstNodes << level;
            double[] us =
            [
                .. Enumerable
                    .Range(-reach, (2 * reach) + 1)
                    .Where(i => level == 0 || i % 2 != 0)
                    .Select(i => i * FirstStep / (1 << level)),
            ];
            double[] positions = Array.ConvertAll(us, u => centre + (width * Math.Sinh(u)));
            levels.Add(
                (
                    Lane.Broadcast<T>([.. positions.Select(t => axis.Carry(t, families[Outer].Support))]),
                    Lane.Broadcast<T>([.. positions.Select(t => axis.Carry(t, families[1 - Outer].Support))]),
                    [.. us.Zip(positions, (u, t) => Math.Log(width * Math.Cosh(u)) + axis.LogJacobian<Scalar>(t).Value)]
                )
            );
        }

        return levels[level];
    }
}
