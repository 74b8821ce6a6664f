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
    public virtual Pair<Layout> LayoutsFor(Design design) => design.Plans.Select(plan => Layout.Of(plan!));

    public double[][] Table(int count) => [.. Enumerable.Range(0, Columns).Select(_ => new double[count])];

    /// <summary>Fills a table with a trial's resamples, numbered from <paramref name="first"/>.</summary>
    public void Fill(Trial trial, Batch batch, long first, double[][] table)
    {
        StreamKey key = trial.Key.With("resamples").With(Stream);
        Fill(trial, batch, new(key.With(0), key.With(1)), first, table);
    }

    protected abstract void Fill(Trial trial, Batch batch, Pair<StreamKey> keys, long first, double[][] table);
}

/// <summary>How many resamples of a kind are wanted.</summary>
internal readonly record struct ResampleNeed(Resamples Kind, int Count);
