namespace StressStrength.Statistics.Methods;

/// <summary>Resamples that are simply fitted. Each leaves its link and the standard error of that.</summary>
internal sealed record BootstrapResamples(Resampling Scheme) : Resamples((int)Scheme, Columns: 2, Fits: 1)
{
    public bool IsFromFit => Scheme is Resampling.Parametric or Resampling.Conditional;

    public override Pair<Layout> LayoutsFor(Design design) => IsFromFit
        ? base.LayoutsFor(design)
        : design.Layouts.Select(layout => layout.With(layout) with { Failures = FailureCounts.Any });

    /// <summary>Up to this many of a trial's. A partial result has fewer than were asked for.</summary>
    public ReadOnlySpan<double> Links(Trial trial, int most) =>
        trial.Table(this)[0].AsSpan(0, Math.Min(most, trial.Table(this)[0].Length));

    public ReadOnlySpan<double> Errors(Trial trial) => trial.Table(this)[1];

    [MethodImpl(AggressiveOptimization)]
    protected override void Fill(Trial trial, Batch batch, Pair<StreamKey> keys, long first, double[][] table)
    {
        if (IsFromFit)
        {
            batch.DrawFrom(trial.Fitted, PlansFor(trial));
        }
        else
        {
            batch.ResampleFrom(trial.Fitted, trial.Samples.Select(sample => new Resampler(sample, Scheme)));
        }

        for (int done = 0; done < table[0].Length; done += batch.Width)
        {
            batch.Draw(keys, first + done);
            batch.Fit(table[0].AsSpan(done), table[1].AsSpan(done));
        }
    }
}
