namespace StressStrength.Statistics.Fitting;

/// <summary>
/// The coordinates in which an <see cref="Ascent{T}"/> moves some of a model's free parameters: those of their
/// <see cref="Bounds"/>. In them a ridge that leads to a limit is most often straight.
/// </summary>
/// <param name="model">Any of its shape.</param>
/// <param name="indices">The free parameters.</param>
/// <param name="spreads">Where each one's samples lie.</param>
internal sealed class Coordinates(Model model, int[] indices, Spread[] spreads)
{
    /// <summary>
    /// At a limit, a target that still moves by this share of its standard error has no limit of its own.
    /// </summary>
    public const double MostDrift = 0.05;

    /// <summary>In a logarithm, a longer step is rarely right.</summary>
    private const double LongestLogStep = 4;

    /// <summary>Otherwise, the longest step as a share of the parameter's own scale.</summary>
    private const double LongestShare = 0.6;

    /// <summary>One more step of a logarithm from here still leaves a double.</summary>
    private const double FarthestLog = 400;

    private readonly Bounds[] bounds =
        [.. indices.Select((index, i) => model.Free[index].Parameter.BoundsGiven(spreads[i]))];

    public double[] Most => Array.ConvertAll(bounds, each => each.Most);

    public double[] Farthest =>
        Array.ConvertAll(bounds, each => each.IsLogarithmic ? FarthestLog : Support.FarthestOnLine);

    /// <summary>
    /// Between two peaks, where a third may hide: at the geometric mean of their step scales. It keeps its digits
    /// however close that is to either.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static T Between<T>(T one, T itsScale, T other, T othersScale)
        where T : IReal<T> =>
        ((one * T.Sqrt(othersScale)) + (other * T.Sqrt(itsScale))) / (T.Sqrt(itsScale) + T.Sqrt(othersScale));

    /// <summary>The parameters at a point.</summary>
    public Expr[] Values(Expr[] point) => [.. bounds.Zip(point, (each, u) => each.Value(u))];

    /// <summary>The point that has these parameters, or that is on the closed ends which they pass.</summary>
    public Expr[] PointOf(Expr[] values) => [.. bounds.Zip(values, (each, value) =>
        each.Closed.Any ? Expr.Min(each.Most, Expr.Max(0, each.Coordinate(value))) : each.Coordinate(value))];

    /// <param name="point">Where the step starts.</param>
    /// <param name="parameters">Each side's, there.</param>
    /// <param name="bends">The second derivative in each coordinate.</param>
    public Expr[] LongestSteps(Expr[] point, PerSide<Expr[]> parameters, Expr[] bends) =>
    [
        .. indices.Select((index, i) =>
        {
            var (parameter, owners) = model.Free[index];
            Expr size = Expr.Abs(point[i]);
            return bounds[i].IsLogarithmic ? Expr.Max(LongestLogStep, 0.5 * size)
                : bounds[i].Most == 1 ? LongestShare
                : model.StepScaleOf(index) is { } hint ? LongestShare * spreads[i].Apply(hint, parameters[owners[0]])
                : parameter.Domain != Domain.Bounded ? LongestShare * (size + (4 * spreads[i].Deviation))
                : (LongestShare * size) + (10 / Expr.Apply(Op.Sqrt, Expr.Abs(bends[i]) + 1e-100));
        }),
    ];
}
