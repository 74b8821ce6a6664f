namespace StressStrength.Statistics.Models;

/// <summary>
/// The strength of a whole system. With it, a system's R is P(Y &lt; X) like any other. It is never fitted; its
/// components are.
/// </summary>
internal sealed class SystemFamily : Family
{
    private static readonly Cache<(Family, Redundancy), SystemFamily> Known = new();

    private readonly Family component;
    private readonly Tape logitOfCdf;

    private SystemFamily(Family component, Redundancy system)
        : base(component.Definition)
    {
        (this.component, Formulas) = (component, system.Strength(component.Formulas));
        logitOfCdf = Redundancy.Map(logit =>
        {
            Formulas whole = system.Strength(new Formulas(0, -Expr.Log1pExp(logit), -Expr.Log1pExp(-logit), null));
            return whole.LogCdf - whole.LogSurvival;
        });
    }

    public override Formulas Formulas { get; }
    public override Multiplier? Multiplier => null;

    public override bool SearchesTypedFormula => false;

    public static SystemFamily Of(Family component, Redundancy system) =>
        Known.Get((component, system), () => new(component, system));

    public override void Invert(double[] parameters, Span<double> hazards)
    {
        foreach (ref double hazard in hazards)
        {
            double logit = Redundancy.Invert(
                at => Redundancy.At(logitOfCdf, at), hazard + Special.Log1mExp<Scalar>(hazard).Value);
            hazard = Special.Log1pExp<Scalar>(logit).Value;
        }

        component.Invert(parameters, hazards);
    }
}
