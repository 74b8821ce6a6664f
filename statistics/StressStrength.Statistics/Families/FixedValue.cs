namespace StressStrength.Statistics.Families;

/// <summary>A fixed load or strength, as a distribution that is all at one point. It is never fitted.</summary>
internal sealed class FixedValue : Family
{
    private FixedValue()
        : base(new FamilyDefinition("fixed", new Parameter("value", Domain.Real, 1)) { Support = Support.Line })
    {
        Expr value = Expr.Variable(0), below = Expr.Column(0, 0) < value, never = double.NegativeInfinity;
        Formulas = new(never, Expr.Select(below, 0, never), Expr.Select(below, never, 0), Inverse: value);
    }

    public static FixedValue Family { get; } = new();

    public override Formulas Formulas { get; }

    public override Multiplier? Multiplier => null;

    /// <summary>The logit of the chance that the other side lies above a value.</summary>
    public static Expr LogitAbove(Expr value, Family other, IReadOnlyList<Expr> parameters)
    {
        Formulas formulas = other.Formulas.With(parameters);
        return (formulas.LogSurvival - formulas.LogCdf).At(other.Support.Position(value));
    }
}
