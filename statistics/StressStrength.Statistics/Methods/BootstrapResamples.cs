namespace StressStrength.Statistics.Methods;

/// <summary>
/// Resamples that are simply fitted. Each leaves every target's link, and the standard error of that.
/// </summary>
internal sealed record BootstrapResamples(Resampling Scheme, int Targets = 1)
    : Resamples((int)Scheme, Columns: 2 * Targets, Fits: 1)
{
    public bool IsFromFit => Scheme is Resampling.Parametric or Resampling.Conditional;

    public override PerSide<Layout> LayoutsFor(Design design) =>
        IsFromFit
            ? base.LayoutsFor(design)
            : design.Layouts.Select(layout => layout.With(layout) with { Failures = FailureCounts.Any });

    /// <summary>Up to this many of a trial's. A partial result has fewer than were asked for.</summary>
    public ReadOnlySpan<double> Links(Trial trial, int target, int most) =>
        trial.Table(this)[2 * target].AsSpan(0, Math.Min(most, trial.Table(this)[0].Length));

    public ReadOnlySpan<double> Errors(Trial trial, int target) => trial.Table(this)[(2 * target) + 1];

    [MethodImpl(AggressiveOptimization)]
    protected override void Fill(Trial trial, Batch batch, PerSide<StreamKey> keys, long first, double[][] table)
    {
        if (IsFromFit)
        {
            batch.DrawFrom(trial.FittedBy(Estimator), PlansFor(trial));
        }
        else
        {
            // A pair's two values stay together.
            batch.ResampleFrom(trial.FittedBy(Estimator), trial.Samples.Select((sample, side) =>
                new Resampler(sample, side == trial.Design.Model.PairsSide ? Resampling.Units : Scheme)));
        }

        for (int done = 0; done < table[0].Length; done += batch.Width)
        {
            batch.Draw(keys, first + done);
            batch.Fit(Math.Min(batch.Width, table[0].Length - done));
            for (int target = 0; target < Targets; target++)
            {
                batch.GetEstimates(target, table[2 * target].AsSpan(done), table[(2 * target) + 1].AsSpan(done));
            }
        }
    }
}
