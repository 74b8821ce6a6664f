namespace StressStrength.Statistics.Models;

/// <summary>A valid analysis, or one valid scenario, in standard units.</summary>
internal sealed record Design
{
    public required Model Model { get; init; }
    public Units Units => Model.Units;

    /// <summary>False if the study names no family. The model then only gives the samples an axis.</summary>
    public bool HasModel { get; init; } = true;

    /// <summary>The probability that an interval leaves out at each end that it has.</summary>
    public required double Tail { get; init; }

    /// <summary>Whether only lower limits are wanted, so that every upper one is 1.</summary>
    public bool OneSided { get; init; }

    /// <summary>The root of every random stream.</summary>
    public required StreamKey Key { get; init; }

    /// <summary>How each sample came about; null for censored data whose plan is not given.</summary>
    public PerSide<Plan?> Plans { get; init; }

    /// <summary>An analysis's data.</summary>
    public PerSide<Sample>? Samples { get; init; }

    /// <summary>How many of an analysis's values lie past their plan's stop.</summary>
    public PerSide<long> PastStop { get; init; }

    /// <summary>The distributions that the study gives.</summary>
    public PerSide<Distribution>? Truth { get; init; }

    /// <summary>The model's targets, in the families of the <see cref="Truth"/>.</summary>
    public Target[] TrueTargets { get; init; } = [];

    /// <summary>Whether there are samples, given or to be drawn, and not just two distributions.</summary>
    public bool HasSamples => Samples is not null || Plans.Strength is not null;

    /// <summary>That of the data, or of the samples to be drawn.</summary>
    public PerSide<Layout> Layouts =>
        Samples?.Select((sample, side) => Layout.Of(sample) with { HasMarks = side == Model.PairsSide })
            ?? Plans.Select(plan => plan!.Layout);

    /// <summary>The most rows that the samples, or their resamples, can have together.</summary>
    public long Rows => Enumerable.Range(0, Model.Families.Count).Sum(RowsOf);

    /// <summary>A key for each side, from one for all.</summary>
    public PerSide<StreamKey> KeysOf(StreamKey key) => Model.Families.Select((_, side) => key.With(side));

    /// <summary>A target at the <see cref="Truth"/>. One that has no value there is refused.</summary>
    public TargetValue TrueValue(int target)
    {
        Target own = TrueTargets[target];
        double link = own.LinkAt(Truth!.Value, Units, Model.System);
        if (own.Link is not null && (double.IsNaN(link) || (double.IsInfinity(link) && !own.Range.HasHighEnd)))
        {
            throw StudyException.At(target == 0 ? "pairs" : $"targets.{Wording.Printable(own.Name)}",
                own.NodesAt(Truth.Value, Units) is null
                    ? "has a mean whose integral diverges, or has no value, at these parameters. Use a "
                        + "quantile, or other parameters."
                    : $"has no finite {own.Range.Name} value at these parameters. Correct its formula, or its range.");
        }

        return own.Range.At(link);
    }

    /// <summary>A log-likelihood in the user's unit. Each density has its reciprocal as a factor.</summary>
    public double Restore(double logLikelihood, PerSide<Sample> samples) => logLikelihood
        - (Model.Sampled.SelectMany(side => samples[side].Rows).Sum(row => row.Failures) * Math.Log(Units.Size));

    /// <summary>The items of a life test or of data.</summary>
    public double ItemsOf(int side) =>
        Samples?[side] is { } sample ? sample.Failures + sample.Survivors : Plans[side]?.Items ?? 0;

    private long RowsOf(int side) => Math.Max(
        Plans[side]?.MostRows ?? (long)Math.Min(ItemsOf(side), Limits.SimulatedUnits), Samples?[side].Rows.Length ?? 0);
}
