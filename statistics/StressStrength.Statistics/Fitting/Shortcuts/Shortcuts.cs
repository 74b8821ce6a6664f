namespace StressStrength.Statistics.Fitting;

/// <summary>A fit written by hand for one baseline, several times quicker than compiled Newton steps.</summary>
internal enum Shortcut
{
    None,
    WeibullSeries,
    RayleighProducts,
}

/// <summary>
/// Two sides with one free baseline parameter between them: that, their log multipliers, and the variance of logit R in
/// the lanes that have arrived.
/// </summary>
internal struct CommonFit<T>
    where T : unmanaged, ILanes<T>
{
    public T Baseline, Strength, Stress, Variance, Arrived;

    /// <summary>
    /// For steps of the baseline of one unit: its profile information, and how fast each log multiplier falls.
    /// </summary>
    public T Unit, Information, StrengthTilt, StressTilt;

    /// <summary>That of any function with these three derivatives.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly T VarianceOf(T inBaseline, T inStrength, T inStress, in PerSide<LaneSample<T>> samples)
    {
        T along = (inBaseline * Unit) - (inStrength * StrengthTilt) - (inStress * StressTilt),
            m = samples.Strength.FailureCount, n = samples.Stress.FailureCount;
        return ((along * along * m * n)
            + (Information * ((inStrength * inStrength * n) + (inStress * inStress * m)))) / (Information * m * n);
    }
}

/// <summary>
/// The one place where a formula is treated as special. A short cut goes from the distributions that samples were just
/// drawn from to their fit. The lanes in which it does not arrive are climbed from wherever it leaves them.
/// </summary>
internal static class Shortcuts
{
    /// <summary>A family is known by its formula, so one that is typed takes the short cut too.</summary>
    public static Shortcut For(Model model, PerSide<Layout> layouts) =>
        layouts.Any(layout => !layout.IsPlain) ? Shortcut.None :
        model
            is not
            {
                CommonBaseline: not null,
                Free.Count: 3,
                FreeIndices.Strength.Length: 2,
                System: null, Families.Count: 2
            }
            ? Shortcut.None
        : Form(model.Families.Strength) == Form(FamilyCatalog.Weibull) ? Shortcut.WeibullSeries
        : Form(model.Families.Strength) == Form(FamilyCatalog.Rayleigh)
            && layouts.All(layout => layout.Failures != FailureCounts.Any) ? Shortcut.RayleighProducts
        : Shortcut.None;

    [MethodImpl(AggressiveInlining)]
    public static void Fit<T>(this Shortcut shortcut, PerSide<LaneSample<T>> samples, ref CommonFit<T> fit)
        where T : unmanaged, ILanes<T>
    {
        if (shortcut == Shortcut.WeibullSeries)
        {
            WeibullSeries.Fit(samples, ref fit);
        }
        else
        {
            RayleighProducts.Fit(samples, T.Min(samples.Strength.FirstFailure, samples.Stress.FirstFailure), ref fit);
        }
    }

    /// <summary>The survival function with its multiplier second, and its other parameter's domain.</summary>
    private static (Expr, Domain, Support, bool) Form(Family family)
    {
        Multiplier multiplier = family.Multiplier!;
        Expr[] variables = [Expr.Variable(1 - multiplier.Index), Expr.Variable(multiplier.Index), 1];
        return (multiplier.Form.LogSurvival.With(variables), family.Parameters[1 - multiplier.Index].Domain,
            family.Parameters[1 - multiplier.Index].Range,
            family.Support.Stretched);
    }
}
