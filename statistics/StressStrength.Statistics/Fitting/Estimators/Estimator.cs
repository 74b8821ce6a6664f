namespace StressStrength.Statistics.Fitting;

/// <summary>
/// A way to fit a model. Each arranges a sample into the rows of its own objective, which the one fitter then climbs.
/// </summary>
internal class Estimator(string name, Criterion criterion = Criterion.Likelihood)
{
    public static Estimator Mle { get; } = new("mle");

    public static IReadOnlyList<Estimator> All { get; } = [Mle, new Spacings(), .. Distance.Each];

    public string Name => name;

    public Criterion Criterion => criterion;

    /// <summary>Why it cannot take a design's samples, if it cannot.</summary>
    public virtual string? Lack(Design design) => null;

    /// <summary>That of the rows which it makes.</summary>
    public virtual Layout LayoutFor(Layout given) => given;

    /// <summary>Fills in each side's rows. What a lane gets does not depend on the others.</summary>
    public virtual void Arrange<T>(PerSide<LaneSample<T>> given, PerSide<LaneSample<T>> arranged)
        where T : unmanaged, ILanes<T>
    { }

    /// <summary>By the plain fitter.</summary>
    public Fit Fit(Model model, PerSide<Sample> samples)
    {
        if (this == Mle || samples.Any(sample => sample.IsOutsideSupport))
        {
            return PlainFitter.Fit(model, samples);
        }

        var given = samples.Select(sample => new LaneSample<Scalar>(Layout.Of(sample)));
        var arranged = given.Select(sample => new LaneSample<Scalar>(LayoutFor(sample.Layout)));
        Array.ForEach(model.Sampled, side => given[side].Load(samples[side].Rows));
        Arrange(given, arranged);
        return PlainFitter.Fit(model.By(criterion), arranged.Select(sample => sample.Extract(0)));
    }
}
