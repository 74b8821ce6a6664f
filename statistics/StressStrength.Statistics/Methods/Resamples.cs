namespace StressStrength.Statistics.Methods;

/// <summary>
/// A kind of resample that a method can ask a trial to carry: how one is drawn, and what is kept of it. Methods that
/// ask for equal kinds share their resamples.
/// </summary>
/// <param name="Stream">Sets its random numbers apart from those of every other kind.</param>
/// <param name="Columns">The figures kept for each resample; NaN where it has no estimate.</param>
/// <param name="Fits">The fits that each takes.</param>
internal abstract record Resamples(int Stream, int Columns, int Fits)
{
    /// <summary>
    /// Whether a sample that has no plan, or in a simulation any that can, is drawn as <see cref="FieldData"/>.
    /// </summary>
    public bool IsConditional { get; init; }

    /// <summary>What fits the samples, and then each resample.</summary>
    public Estimator Estimator { get; init; } = Estimator.Mle;

    public Batch BatchFor(Design design) => Batch.For(design, LayoutsFor(design), Estimator);

    public virtual PerSide<Layout> LayoutsFor(Design design) =>
        design.Plans.Select(
            (plan, side) => IsFieldData(design, side) ? FieldData.LayoutFor(design.Layouts[side]) : plan!.Layout);

    public bool IsFieldData(Design design, int side) => IsConditional && !design.Model.IsGiven[side]
        && (design.Model.PairsSide is null || side > 1)
        && (design.Plans[side] is null
            || (design.Samples is null && design.Plans[side] is { IsLifeTest: true, Layout.IsPlain: true }));

    public double[][] Table(int count) => [.. Enumerable.Range(0, Columns).Select(_ => new double[count])];

    /// <summary>Fills a table with a trial's resamples, numbered from <paramref name="first"/>.</summary>
    public void Fill(Trial trial, Batch batch, long first, double[][] table)
    {
        if (trial.EstimateOf(Estimator, 0).Exists)
        {
            Fill(trial, batch, trial.Design.KeysOf(trial.Key.With("resamples").With(Stream)), first, table);
        }
    }

    /// <summary>The plans that stand in for the design's.</summary>
    public PerSide<Plan?> PlansFor(Trial trial) =>
        trial.Design.Plans.Select<Plan?>(
            (_, side) => IsFieldData(trial.Design, side) ? new FieldData(trial.Samples[side]) : null);

    protected abstract void Fill(Trial trial, Batch batch, PerSide<StreamKey> keys, long first, double[][] table);
}

/// <summary>How many resamples of a kind are wanted.</summary>
internal readonly record struct ResampleNeed(Resamples Kind, int Count);
