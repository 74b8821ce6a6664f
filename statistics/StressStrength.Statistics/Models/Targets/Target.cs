namespace StressStrength.Statistics.Models;

/// <summary>
/// What is to be estimated. Fits and general methods know it only by its link and its range. Its formulas are in the
/// unit's origin and size, then each side's parameters, and then its roots.
/// </summary>
/// <param name="Name">Its key in a study and a result.</param>
/// <param name="Range">The values that it can take.</param>
/// <param name="Link">Null for the R of independent sides, which a model works out.</param>
internal sealed record Target(string Name, TargetRange Range, Expr? Link)
{
    public static Target Reliability { get; } = new("R", TargetRange.Probability, null);

    /// <summary>The integrals in its link, which has them as sums over the table with each one's number.</summary>
    public Means[] Means { get; init; } = [];

    /// <summary>The quantiles in it that have no formula: each one's side and cumulative hazard.</summary>
    public (int Side, double Hazard)[] Roots { get; init; } = [];

    /// <summary>A model's targets, if it has no other.</summary>
    public Target[] Alone => field ??= [this];

    private Tape Tape => field ??= new(Link!);

    /// <summary>The values of its formulas' variables.</summary>
    public static Expr[] Arguments(UnitVariables units, PerSide<Expr[]> parameters, IEnumerable<Expr> roots) =>
        [units.Origin, units.Size, .. parameters.Values.SelectMany(each => each), .. roots];

    public double[] RootsAt(PerSide<Distribution> sides) =>
        Array.ConvertAll(Roots, root => sides[root.Side].AtHazard(root.Hazard));

    /// <summary>A table of nodes for each of its <see cref="Means"/>, or null if one diverges.</summary>
    public double[][][]? NodesAt(PerSide<Distribution> sides, Units units, double tolerance = Overlap.Tolerance)
    {
        double[] variables = Variables(sides, units);
        double[][][] tables = [.. Means.Select(means => means.Nodes(sides, variables, tolerance)).OfType<double[][]>()];
        return tables.Length == Means.Length ? tables : null;
    }

    /// <summary>NaN if an integral diverges, or if its value is outside its range.</summary>
    public double LinkAt(
        PerSide<Distribution> sides, Units units, Redundancy? system, double tolerance = Overlap.Tolerance) =>
        Link is null ? Overlap.Logit(sides, system, tolerance)
        : NodesAt(sides, units, tolerance) is { } nodes ? Tape.Evaluate(Variables(sides, units), nodes)[0]
        : double.NaN;

    private double[] Variables(PerSide<Distribution> sides, Units units) =>
        [units.Origin, units.Size, .. sides.Values.SelectMany(side => side.Parameters), .. RootsAt(sides)];
}
