namespace StressStrength.Statistics.Models;

/// <summary>A valid analysis, or one valid scenario, in standard units.</summary>
internal sealed record Design
{
    public required Model Model { get; init; }
    public required Units Units { get; init; }

    /// <summary>The probability that an interval leaves out at each end that it has.</summary>
    public required double Tail { get; init; }

    /// <summary>Whether only lower limits are wanted, so that every upper one is 1.</summary>
    public bool OneSided { get; init; }

    /// <summary>The root of every random stream.</summary>
    public required StreamKey Key { get; init; }

    /// <summary>How each sample came about; null for censored data whose plan is not given.</summary>
    public Pair<Plan?> Plans { get; init; }

    /// <summary>An analysis's data.</summary>
    public Pair<Sample>? Samples { get; init; }

    /// <summary>How many of an analysis's values lie past their plan's stop.</summary>
    public Pair<long> PastStop { get; init; }

    /// <summary>The distributions that the study gives.</summary>
    public Pair<Distribution>? Truth { get; init; }

    /// <summary>Whether there are samples, given or to be drawn, and not just two distributions.</summary>
    public bool HasSamples => Samples is not null || Plans.Strength is not null;

    /// <summary>That of the data, or of the samples to be drawn.</summary>
    public Pair<Layout> Layouts =>
        Samples?.Select(Layout.Of) ?? Plans.Select(plan => plan!.Layout);

    public TargetRange Range => Model.Target.Range;

    /// <summary>The most rows that the two samples, or their resamples, can have together.</summary>
    public long Rows => RowsOf(0) + RowsOf(1);

    /// <summary>A log-likelihood in the user's unit. Each density has its reciprocal as a factor.</summary>
    public double Restore(double logLikelihood, Pair<Sample> samples) => logLikelihood
        - (samples.Strength.Rows.Concat(samples.Stress.Rows).Sum(row => row.Failures) * Math.Log(Units.Size));

    /// <summary>The items of a life test or of data.</summary>
    public double ItemsOf(int side) =>
        Samples?[side] is { } sample ? sample.Failures + sample.Survivors : Plans[side]?.Items ?? 0;

    private long RowsOf(int side) => Math.Max(
        Plans[side]?.MostRows ?? (long)Math.Min(ItemsOf(side), Limits.SimulatedUnits), Samples?[side].Rows.Length ?? 0);
}
