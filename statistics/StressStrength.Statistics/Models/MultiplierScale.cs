namespace StressStrength.Statistics.Models;

/// <summary>
/// R as a rising function of one <em>contrast</em> in the log multipliers, which is what the exact methods and Bayes by
/// quadrature work in. With a common baseline it is one component's logit R. Against a fixed value it is, but for its
/// sign, the log of the other side's exposure at that value.
/// </summary>
internal sealed record MultiplierScale(Multiplier Multiplier, int? FixedSide, Redundancy? System)
{
    /// <summary>Against a fixed value: 1 if R is 1 − exp(−exposure), and −1 if it is exp(−exposure).</summary>
    private double Sign => (FixedSide == 1) == Multiplier.Reversed ? 1 : -1;

    public static MultiplierScale? Of(Model model) =>
        model.Families.Count > 2 ? null
        : model.CommonBaseline is { } common ? new(common, null, model.System)
        : model is { FixedSide: { } side, System: null } && model.MultiplierIndex(1 - side) >= 0
            ? new(model.Families[1 - side].Multiplier!, side, null)
        : null;

    /// <summary>logit R at a contrast, and its derivative in that.</summary>
    public (double Logit, double Slope) LogitOf(double contrast)
    {
        if (FixedSide is null)
        {
            return System?.LogitAt(contrast, Multiplier.Reversed) ?? (contrast, 1);
        }

        double log = Math.Min(Sign * contrast, Support.FarthestStretched),
            logOther = Special.Log1mExpExp<Scalar>(log).Value;
        return (Sign * (Math.Exp(log) + logOther), Math.Exp(log - logOther));
    }

    /// <summary>The inverse of <see cref="LogitOf"/>.</summary>
    public double ContrastOf(double logit) =>
        FixedSide is not null ? Sign * Math.Log(Special.Log1pExp<Scalar>(Sign * logit).Value)
        : System is null ? logit
        : Redundancy.Invert(LogitOf, logit);
}
