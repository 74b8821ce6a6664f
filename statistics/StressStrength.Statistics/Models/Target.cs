namespace StressStrength.Statistics.Models;

/// <summary>What is to be estimated. Fits and general methods know it only by its link and its range.</summary>
/// <param name="Range">The values that it can take.</param>
/// <param name="Formula">Its value, given each side's parameters; null for R, which a model works out.</param>
internal sealed record Target(TargetRange Range, Func<Pair<Expr[]>, Expr>? Formula)
{
    public static Target Reliability { get; } = new(TargetRange.Probability, null);

    public Expr Link(Expr value) =>
        Range.HasLowEnd ? Expr.Log(value) - (Range.HasHighEnd ? Expr.Log(1 - value) : 0) : value;
}
