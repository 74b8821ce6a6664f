namespace StressStrength.Statistics.Families;

/// <summary><see cref="Units"/> in formulas, so that one compiled formula serves every unit.</summary>
internal sealed record UnitVariables(Expr Origin, Expr Size)
{
    public static UnitVariables In(Variables variables) => new(variables.Next(), variables.Next(positive: true));

    public Expr Standardise(Expr value) => (value - Origin) / Size;

    public Expr Restore(Expr standard) => Origin + (standard * Size);

    public Expr Restore(Parameter parameter, Expr standard) =>
        parameter.IsLocation ? Restore(standard)
        : parameter.IsLog ? standard + Expr.Log(Size)
        : standard * Expr.Power(Size, parameter.UnitPower);
}
